package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.AffectedPoints;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * {@code differences.csv}: each programme less the first one in the same setting, replicate by
 * replicate. Runs that share their draws differ by little else, so the interval is tight.
 */
final class DifferencesFile implements ResultFile {
  private static final int MOST_SENTENCES = 4;
  private static final int MOST_RUNS_IN_MEMORY = 100_000;

  /** The first programme of a setting, and where its runs are kept. */
  private static final class Baseline {
    private final int point;
    private final long firstRow;
    private int replicates;
    private boolean isCompared;

    Baseline(int point, long firstRow) {
      this.point = point;
      this.firstRow = firstRow;
    }
  }

  private record Difference(Point point, Point baseline, List<Estimate> outcomes) {}

  private final Scenario scenario;
  private final RunOutcomes outcomes;
  private final ProgrammeKeys programmes;
  private final Map<String, Baseline> baselines = new LinkedHashMap<>();
  private final NumberRows baselineRuns;
  private final List<Difference> first = new ArrayList<>();

  /**
   * The baseline of the point that is streaming by, and that point's gaps to it in each outcome.
   */
  private @Nullable Baseline current;

  private List<SummaryStatistics> gaps = List.of();
  private long differences;

  DifferencesFile(SweepPlan plan) {
    scenario = plan.scenario();
    outcomes = new RunOutcomes(plan);
    programmes = ProgrammeKeys.of(scenario);
    baselineRuns = new NumberRows(outcomes.names().size(), MOST_RUNS_IN_MEMORY);
  }

  static boolean appliesTo(Scenario scenario) {
    boolean sharesDraws = scenario.uncertainty().isOn() || scenario.point(0).get(Runs.PAIRED);
    return sharesDraws
        && scenario.size() > 1
        && !ProgrammeKeys.of(scenario).programmeKeys().isEmpty();
  }

  /**
   * Returns the mean of the gaps between two points' runs, with an interval for what they are
   * worth.
   */
  static Estimate meanGap(SummaryStatistics gaps, Point one, Point other) {
    return Estimate.ofMean(
        gaps,
        Math.max(Uncertainty.runsPerIndependentRun(one), Uncertainty.runsPerIndependentRun(other)));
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
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    if (current == null) {
      current =
          baselines.computeIfAbsent(
              programmes.settingOf(at.point()),
              setting -> new Baseline(at.point().index(), baselineRuns.size()));
      gaps = outcomes.names().stream().map(name -> new SummaryStatistics()).toList();
    }
    double[] own = outcomes.of(run);
    if (current.point == at.point().index()) {
      keep(current, run.replicate(), own);
    } else if (run.replicate() <= current.replicates) {
      double[] others = baselineRuns.get(current.firstRow + run.replicate() - 1);
      for (int outcome = 0; outcome < own.length; outcome++) {
        if (Double.isFinite(own[outcome] - others[outcome])) {
          gaps.get(outcome).addValue(own[outcome] - others[outcome]);
        }
      }
    }
  }

  /** A partial merge may lack some replicates, whose rows then hold no number. */
  private void keep(Baseline baseline, int replicate, double[] values) {
    while (++baseline.replicates < replicate) {
      baselineRuns.add(DoubleStream.generate(() -> Double.NaN).limit(values.length).toArray());
    }
    baselineRuns.add(values);
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    Baseline baseline = requireNonNull(current);
    current = null;
    if (baseline.point == at.point().index()) {
      return;
    }
    baseline.isCompared = true;
    Point other = scenario.point(baseline.point);
    var estimates = new ArrayList<Estimate>();
    List<String> names = outcomes.names();
    for (int outcome = 0; outcome < names.size(); outcome++) {
      Estimate gap = meanGap(gaps.get(outcome), at.point(), other);
      estimates.add(gap);
      String row =
          at.prefix()
              + other.number()
              + ","
              + names.get(outcome)
              + ","
              + gaps.get(outcome).getN()
              + ","
              + gap.cells()
              + "\n";
      rows.add(1, csv -> csv.append(row));
    }
    if (differences++ < MOST_SENTENCES) {
      first.add(new Difference(at.point(), other, estimates));
    }
  }

  @Override
  public void finishAll(RowWriter rows) {
    baselineRuns.discard();
  }

  private void tellOfLonePoints(Report report) {
    var alone = new AffectedPoints();
    baselines.values().stream()
        .filter(baseline -> !baseline.isCompared)
        .forEach(baseline -> alone.add(scenario.point(baseline.point)));
    String setting =
        programmes.settingKeys().stream().map(Key::name).collect(Collectors.joining(", "));
    alone
        .opening(scenario)
        .ifPresent(
            where ->
                report.say(
                    Report.Rank.FINDING,
                    where
                        + "programme is not in differences.csv, since no other was run"
                        + (setting.isEmpty() ? "." : " with the same " + setting + ".")));
  }

  @Override
  public void tell(Report report) {
    tellOfLonePoints(report);
    if (differences > MOST_SENTENCES) {
      report.say(
          Report.Rank.CAVEAT,
          "differences.csv sets each programme against the first in its setting, replicate by replicate.");
      return;
    }
    for (Difference difference : first) {
      Point point = difference.point();
      String main = RunOutcomes.main(point);
      Estimate change = difference.outcomes().get(outcomes.names().indexOf(main));
      if (!Double.isNaN(change.value()) && !Uncertainty.hasFewHistories(point)) {
        report.sayOf(
            Target.isOn(point) ? Report.Rank.CAVEAT : Report.Rank.ANSWER,
            point,
            "set against "
                + programmes.nameOf(scenario, difference.baseline())
                + (report.scenario().uncertainty().isSharedBy(point, difference.baseline())
                    ? " on the same draws"
                    : "")
                + ", the "
                + RunOutcomes.inWords(main, point)
                + " changes by "
                + change.inWords(3)
                + elimination(difference)
                + ".");
      }
    }
  }

  private String elimination(Difference difference) {
    int place = outcomes.names().indexOf(RunOutcomes.ELIMINATED);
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
