package org.dioecy.analysis.internal.results;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.tables.internal.text.Numbers;

/** The means of the totals that plugins record, at the charted points. */
final class PluginTotals {
  private static final int MOST_SHOWN = 12;

  /** Each point's finite values, by total. A run that did not finish has no whole totals. */
  private final Map<Integer, Map<String, SummaryStatistics>> byPoint = new HashMap<>();

  private final Map<Integer, Integer> runs = new HashMap<>();
  private final Set<String> names = new LinkedHashSet<>();

  void add(CurrentPoint at, RunRecord run) {
    if (!at.isCharted()) {
      return;
    }
    Map<String, SummaryStatistics> own =
        byPoint.computeIfAbsent(at.point().index(), index -> emptyTotals(at));
    runs.merge(at.point().index(), 1, Integer::sum);
    own.forEach(
        (name, values) -> {
          if (run.status() == RunRecord.Status.FINISHED && Double.isFinite(run.total(name))) {
            values.addValue(run.total(name));
          }
        });
  }

  private Map<String, SummaryStatistics> emptyTotals(CurrentPoint at) {
    Set<String> plugins =
        at.point().catalogue().plugins().stream().map(Plugin::name).collect(Collectors.toSet());
    var totals = new HashMap<String, SummaryStatistics>();
    for (Recording.Reading total : at.assembly().recording().totals()) {
      // The year of elimination has a file and sentences of its own.
      if (plugins.contains(total.owner()) && !total.name().equals(Transmission.ELIMINATED_SINCE)) {
        names.add(total.name());
        totals.put(total.name(), new SummaryStatistics());
      }
    }
    return totals;
  }

  void tell(Report report) {
    names.stream()
        .limit(MOST_SHOWN)
        .forEach(name -> report.tabulateTotal(name, point -> cell(point, name)));
    if (names.size() > MOST_SHOWN) {
      report.say(
          Report.Rank.CAVEAT,
          "Only the first "
              + MOST_SHOWN
              + " of the plugins' "
              + names.size()
              + " totals are shown. runs.csv has them all.");
    }
  }

  private String cell(Point point, String name) {
    SummaryStatistics values = byPoint.getOrDefault(point.index(), Map.of()).get(name);
    if (values == null || values.getN() == 0) {
      return "missing";
    }
    Estimate mean = Estimate.ofMean(values, Uncertainty.runsPerIndependentRun(point));
    String words =
        values.getMin() == values.getMax()
            ? Numbers.rounded(mean.value(), 4)
            : (values.getMin() >= 0 ? mean.atLeastZero() : mean).inWords(3);
    int all = runs.getOrDefault(point.index(), 0);
    return values.getN() < all ? words + " in " + values.getN() + " of " + all + " runs" : words;
  }
}
