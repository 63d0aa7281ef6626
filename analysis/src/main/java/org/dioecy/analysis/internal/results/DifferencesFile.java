package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.Plan;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.section.Runs;
import org.dioecy.config.internal.section.Target;
import org.dioecy.config.key.Key;

/**
 * {@code differences.csv}: each programme less the first one in the same setting, replicate by
 * replicate. Runs that share their draws differ by little else, so the interval is tight.
 */
final class DifferencesFile implements ResultFile {
  private static final int MOST_SENTENCES = 4;
  private static final int MOST_PAIRS = 10_000;

  /** First programmes are kept for so many runs in all, the oldest going first. */
  private static final int MOST_KEPT = 100_000;

  private record Baseline(Point point, Map<Integer, double[]> byReplicate) {}

  private record Difference(Point point, Point baseline, List<Estimate> outcomes) {}

  private final Outcomes outcomes;
  private final List<Key<?>> programmeKeys;
  private final List<Key<?>> settingKeys;
  private final Map<List<String>, Baseline> baselines = new LinkedHashMap<>();
  private final List<Difference> first = new ArrayList<>();
  private Map<Integer, double[]> current = new TreeMap<>();
  private long kept;
  private long differences;

  DifferencesFile(Plan plan) {
    outcomes = new Outcomes(plan);
    List<Key<?>> varied = plan.scenario().differingKeys();
    programmeKeys = varied.stream().filter(Outcomes::isOfProgramme).toList();
    settingKeys = varied.stream().filter(key -> !Outcomes.isOfProgramme(key)).toList();
  }

  static boolean appliesTo(Scenario scenario) {
    boolean sharesDraws = scenario.uncertainty().isOn() || scenario.point(0).get(Runs.PAIRED);
    return sharesDraws
        && scenario.size() > 1
        && scenario.differingKeys().stream().anyMatch(Outcomes::isOfProgramme);
  }

  @Override
  public String name() {
    return "differences.csv";
  }

  @Override
  public List<String> columns() {
    return List.of("baseline_point", "outcome", "pairs", "difference", "low", "high");
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, Rows rows) {
    if (current.size() < MOST_PAIRS) {
      current.put(run.replicate(), outcomes.of(run));
    }
  }

  @Override
  public void finish(CurrentPoint at, Rows rows) {
    Map<Integer, double[]> own = current;
    current = new TreeMap<>();
    List<String> setting = settingKeys.stream().map(at.point()::text).toList();
    Baseline baseline = baselines.get(setting);
    if (baseline == null) {
      keep(setting, new Baseline(at.point(), own));
      return;
    }
    var estimates = new ArrayList<Estimate>();
    List<String> names = outcomes.names();
    for (int outcome = 0; outcome < names.size(); outcome++) {
      SummaryStatistics gaps = gaps(own, baseline, outcome);
      Estimate gap = Estimate.ofMean(gaps);
      estimates.add(gap);
      String row =
          at.prefix()
              + baseline.point().number()
              + ","
              + names.get(outcome)
              + ","
              + gaps.getN()
              + ","
              + gap.cells()
              + "\n";
      rows.add(1, csv -> csv.append(row));
    }
    if (differences++ < MOST_SENTENCES) {
      first.add(new Difference(at.point(), baseline.point(), estimates));
    }
  }

  private void keep(List<String> setting, Baseline baseline) {
    baselines.put(setting, baseline);
    kept += baseline.byReplicate().size();
    for (Iterator<Baseline> oldest = baselines.values().iterator();
        kept > MOST_KEPT;
        oldest.remove()) {
      kept -= oldest.next().byReplicate().size();
    }
  }

  private static SummaryStatistics gaps(
      Map<Integer, double[]> own, Baseline baseline, int outcome) {
    var gaps = new SummaryStatistics();
    own.forEach(
        (replicate, values) -> {
          double[] others = baseline.byReplicate().get(replicate);
          if (others != null && Double.isFinite(values[outcome] - others[outcome])) {
            gaps.addValue(values[outcome] - others[outcome]);
          }
        });
    return gaps;
  }

  @Override
  public void tell(Report report) {
    if (differences > MOST_SENTENCES) {
      report.say(
          Report.Rank.CAVEAT,
          "differences.csv sets each programme against the first in its setting, replicate by replicate.");
      return;
    }
    for (Difference difference : first) {
      Point point = difference.point();
      String main = Outcomes.main(point);
      Estimate change = difference.outcomes().get(outcomes.names().indexOf(main));
      if (!Double.isNaN(change.value())
          && !report.scenario().uncertainty().hasFewHistories(point)) {

        String baseline =
            report.scenario().isLabelled()
                ? PointNames.of(report.scenario(), difference.baseline())
                : PointNames.of(programmeKeys, difference.baseline());
        report.sayOf(
            Target.isOn(point) ? Report.Rank.CAVEAT : Report.Rank.ANSWER,
            point,
            "set against "
                + baseline
                + (report.scenario().uncertainty().isSharedBy(point, difference.baseline())
                    ? " on the same draws"
                    : "")
                + ", the "
                + Outcomes.inWords(main, point)
                + " changes by "
                + change.inWords(3)
                + elimination(difference)
                + ".");
      }
    }
  }

  private String elimination(Difference difference) {
    int place = outcomes.names().indexOf(Outcomes.ELIMINATED);
    Estimate gap = place < 0 ? Estimate.NONE : difference.outcomes().get(place);
    if (Double.isNaN(gap.value()) || (gap.value() == 0 && !(gap.high() > 0))) {
      return "";
    }
    String interval =
        gap.high() > gap.low()
            ? " ("
                + points(Math.max(-1, gap.low()))
                + " to "
                + points(Math.min(1, gap.high()))
                + ")"
            : "";
    return " and the chance of elimination by "
        + points(gap.value())
        + interval
        + " percentage points";
  }

  private static String points(double share) {
    return Numbers.rounded(100 * share, 2);
  }
}
