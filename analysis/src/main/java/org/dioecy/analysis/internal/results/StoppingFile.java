package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.ChartedQuantity;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.FirstStop;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Csv;
import org.jspecify.annotations.Nullable;

/** {@code stopping.csv}: how often a survey stopped treatment, and how often that was right. */
final class StoppingFile implements ResultFile {
  private static final int MOST_SENTENCES = 3;

  /** One point's runs. The last two count only those that stopped. */
  private static final class Stops {
    private final Point point;
    private int outcomes;
    private int stops;
    private int returns;
    private int eliminations;

    Stops(Point point) {
      this.point = point;
    }

    void add(RunRecord run) {
      outcomes += run.hasFailed() ? 0 : 1;
      if (!Double.isNaN(run.total(FirstStop.YEAR))) {
        stops++;
        returns += run.total(FirstStop.CAME_BACK) == 1 ? 1 : 0;
        eliminations += run.isEliminated() && run.total(FirstStop.CAME_BACK) == 0 ? 1 : 0;
      }
    }

    ShareOfRuns stopped() {
      return new ShareOfRuns(point, stops, outcomes);
    }

    ShareOfRuns cameBack() {
      return new ShareOfRuns(point, returns, stops);
    }

    ShareOfRuns stayedAway() {
      return new ShareOfRuns(point, stops - returns, stops);
    }
  }

  private final Map<Integer, Stops> charted = new TreeMap<>();
  private @Nullable Stops current;
  private long points;
  private @Nullable Stops safest;
  private @Nullable Stops riskiest;

  @Override
  public String name() {
    return "stopping.csv";
  }

  @Override
  public List<String> columns() {
    return List.of(
        "replicates", "stopped", "came_back", "eliminated", "predictive_value", "low", "high");
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    if (current == null) {
      current = new Stops(at.point());
    }
    current.add(run);
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    Stops stops = requireNonNull(current);
    current = null;
    if (!at.assembly().recording().hasTotal(FirstStop.YEAR) || stops.outcomes == 0) {
      return;
    }
    Estimate value = stops.stayedAway().chance();
    String cells =
        Csv.numbers(
            stops.outcomes,
            stops.stops,
            stops.returns,
            stops.eliminations,
            value.value(),
            value.low(),
            value.high());
    rows.add(1, csv -> csv.append(at.prefix()).append(cells).append('\n'));
    points++;
    if (at.isCharted()) {
      charted.put(at.point().index(), stops);
    }
    if (stops.stops > 0) {
      safest =
          safest == null || value.value() > safest.stayedAway().chance().value() ? stops : safest;
      riskiest =
          riskiest == null || value.value() < riskiest.stayedAway().chance().value()
              ? stops
              : riskiest;
    }
  }

  private Stops at(Point point) {
    return requireNonNull(charted.get(point.index()));
  }

  @Override
  public void tell(Report report) {
    if (points == 0) {
      return;
    }
    if (safest == null || riskiest == null) {
      report.say(Report.Rank.ANSWER, "No survey stopped treatment, in any run.");
      return;
    }
    if (points == charted.size() && points <= MOST_SENTENCES) {
      charted
          .values()
          .forEach(stops -> report.sayOf(Report.Rank.ANSWER, stops.point, inWords(stops)));
    } else {
      report.say(Report.Rank.ANSWER, range(report.scenario(), safest, riskiest));
    }
    report.say(
        Report.Rank.CAVEAT,
        "The worms count as back after a stop unless their burden had fallen by half at a restart, or else at the end. So run on for some years past the last survey.");
    report.tabulate("stopped", point -> cell(point, Stops::stopped));
    report.tabulate("came back", point -> cell(point, Stops::cameBack));
    report.show(
        Report.Place.ANSWER,
        report
            .charts(point -> charted.containsKey(point.index()))
            .figures(
                "Is it safe to stop?",
                "Shares of runs, with Wilson's 95% intervals. One minus the risk is the threshold's predictive value.",
                List.of(
                    ChartedQuantity.observedOnly(
                        "rebound",
                        Scale.upTo("risk that worms come back after a stop", 1),
                        point -> at(point).cameBack().chance()),
                    ChartedQuantity.observedOnly(
                        "stopped",
                        Scale.upTo("share of runs that stop", 1),
                        point -> at(point).stopped().chance()))));
  }

  private String cell(Point point, Function<Stops, ShareOfRuns> which) {
    return Optional.ofNullable(charted.get(point.index()))
        .map(which)
        .map(ShareOfRuns::inBrief)
        .orElse("");
  }

  private static String inWords(Stops stops) {
    if (stops.stops == 0) {
      return "no survey stopped treatment.";
    }
    return "a survey stopped treatment in "
        + stops.stopped().inWords()
        + ". The worms then came back in "
        + stops.returns
        + " of those, so the threshold's predictive value is "
        + stops.stayedAway().asPercent()
        + ".";
  }

  private static String range(Scenario scenario, Stops safest, Stops riskiest) {
    if (safest.cameBack().chance().value() == riskiest.cameBack().chance().value()) {
      return "At every point where a survey stopped treatment, the worms came back after "
          + ShareOfRuns.percent(safest.cameBack().chance().value())
          + "% of the stops.";
    }
    return "A stop's predictive value, the chance that the worms do not come back, ranged from "
        + riskiest.stayedAway().asPercent()
        + " with "
        + PointNames.orNumber(scenario, riskiest.point)
        + " to "
        + safest.stayedAway().asPercent()
        + " with "
        + PointNames.orNumber(scenario, safest.point)
        + ".";
  }
}
