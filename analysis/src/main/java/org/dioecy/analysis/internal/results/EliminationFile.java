package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.ChartedQuantity;
import org.dioecy.analysis.internal.report.PointDifferences;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.analysis.internal.report.SweepLayout;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.BurnIn;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Importation;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * {@code elimination.csv}: how often the worms were gone. Points are compared, and never pooled.
 */
final class EliminationFile implements ResultFile {
  private static final int MOST_THRESHOLDS = 3;

  private final Map<Integer, ShareOfRuns> charted = new HashMap<>();

  /** The first two years in which runs end. */
  private final Set<Double> lastYears = new LinkedHashSet<>();

  private final boolean countsWormFree;
  private int wormFree;
  private long allWormFree;
  private int outcomes;
  private int eliminated;
  private long unbounded;
  private long points;
  private boolean hasImports;
  private boolean hasBurnIn;
  private @Nullable ShareOfRuns least;
  private @Nullable ShareOfRuns most;

  EliminationFile(SweepPlan plan) {
    countsWormFree = plan.totals().contains(ScenarioFacts.WORM_FREE);
  }

  @Override
  public String name() {
    return "elimination.csv";
  }

  @Override
  public List<String> columns() {
    List<String> always = List.of("replicates", "eliminated", "probability", "low", "high");
    return countsWormFree
        ? Stream.concat(always.stream(), Stream.of(ScenarioFacts.WORM_FREE)).toList()
        : always;
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    outcomes += run.hasFailed() || run.startedWormFree() ? 0 : 1;
    wormFree += run.startedWormFree() ? 1 : 0;
    eliminated += run.isEliminated() ? 1 : 0;
    unbounded += run.status() == RunRecord.Status.UNBOUNDED ? 1 : 0;
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    var share = new ShareOfRuns(at.point(), eliminated, outcomes);
    String cells = share.cells() + (countsWormFree ? "," + wormFree : "");
    allWormFree += wormFree;
    hasBurnIn |= wormFree > 0 && BurnIn.isOn(at.point());
    wormFree = 0;
    outcomes = 0;
    eliminated = 0;
    if (!at.assembly().recording().hasTotal(Transmission.ELIMINATED_SINCE)) {
      return;
    }
    rows.add(1, csv -> csv.append(at.prefix()).append(cells).append('\n'));
    if (at.isCharted()) {
      charted.put(at.point().index(), share);
    }
    if (share.outcomes() > 0) {
      keepIfExtreme(share);
    }
  }

  private void keepIfExtreme(ShareOfRuns share) {
    points++;
    hasImports |= share.point().get(Importation.IMPORTED) > 0;
    if (lastYears.size() < 2) {
      lastYears.add(Clock.of(share.point()).start() + share.point().get(Runs.YEARS));
    }
    if (least == null || share.chance().value() < least.chance().value()) {
      least = share;
    }
    if (most == null || share.chance().value() > most.chance().value()) {
      most = share;
    }
  }

  private ShareOfRuns at(Point point) {
    return requireNonNull(charted.get(point.index()));
  }

  @Override
  public void tell(Report report) {
    SweepCharts charts = report.charts(point -> charted.containsKey(point.index()));
    boolean differs =
        least != null && most != null && least.chance().value() < most.chance().value();
    Report.Place place = report.timeLeads() ? Report.Place.FIRST : Report.Place.ANSWER;
    report.show(
        differs ? place : Report.Place.LAST,
        charts.figures(
            "The chance of elimination",
            "The share of replicates that end with no mated worm and a spent reservoir, with Wilson's 95% interval.",
            List.of(
                ChartedQuantity.observedOnly(
                    "elimination",
                    Scale.upTo("probability of elimination", 1),
                    point -> at(point).chance()))));
    report.tabulate(
        "eliminated",
        point ->
            Optional.ofNullable(charted.get(point.index()))
                .filter(share -> share.outcomes() > 0)
                .map(ShareOfRuns::inBrief)
                .orElse(""));
    if (allWormFree > 0) {
      report.say(
          Report.Rank.FINDING,
          Numbers.count(allWormFree, "run")
              + (hasBurnIn
                  ? " had no worms left when the burn-in ended, or no equilibrium to start at."
                  : " had no equilibrium, since R0 was below its critical value, and started worm-free.")
              + " The chance of elimination leaves such runs out; all other results hold them.");
    }
    if (least == null || most == null) {
      return;
    }
    // Where no run was cleared, what became of the burden is the better answer.
    Report.Rank rank = most.count() > 0 ? Report.Rank.ANSWER : Report.Rank.FINDING;
    List<SweepLayout.Series> lines =
        report.design(point -> charted.containsKey(point.index())).series();
    if (lines.size() <= MOST_THRESHOLDS) {
      lines.stream()
          .filter(line -> line.points().size() > 2)
          .forEach(
              line ->
                  EliminationThreshold.along(line, this::at)
                      .ifPresent(sentence -> report.say(rank, sentence)));
    }
    report.say(rank, headline(report.scenario(), least, most));
    if (hasImports) {
      report.say(Report.Rank.CAVEAT, "Where infection is imported, no run counts as eliminated.");
    }
    if (unbounded > 0) {
      report.say(
          Report.Rank.FINDING,
          "In "
              + Numbers.count(unbounded, "run")
              + " the burden grew without bound, and the run stopped. That counts as not eliminated.");
    }
  }

  private String headline(Scenario scenario, ShareOfRuns least, ShareOfRuns most) {
    String when =
        lastYears.size() == 1
            ? "By year " + Numbers.year(lastYears.iterator().next())
            : "By the end of a run";
    String opening = when + " the worms were eliminated in ";
    if (scenario.size() == 1) {
      return opening + least.inWords() + ".";
    }
    if (points == 1) {
      return opening + placed(scenario, least) + ".";
    }
    String which =
        allWormFree > 0 ? " that had worms under transmission" : " with runs under transmission";
    String all = "the " + Numbers.count(points, "point") + (points < scenario.size() ? which : "");
    if (most.count() == 0) {
      return opening + "no run, at any of " + all + ".";
    }
    if (least.count() == least.outcomes()) {
      return opening + "every run, at each of " + all + ".";
    }
    if (least.chance().value() == most.chance().value()) {
      return opening
          + ShareOfRuns.percent(least.chance().value())
          + "% of the runs, at each of "
          + all
          + ".";
    }
    String doubt =
        DifferencesFile.appliesTo(scenario)
            ? " The intervals overlap" + PointDifferences.SEE_PAIRS
            : " The intervals overlap, so it takes more replicates to be sure of a difference.";
    boolean overlap = least.chance().high() >= most.chance().low();
    return when
        + " elimination ranged from "
        + placed(scenario, least)
        + " to "
        + placed(scenario, most)
        + "."
        + (overlap ? doubt : "");
  }

  private static String placed(Scenario scenario, ShareOfRuns share) {
    return share.inWords() + " with " + PointNames.orNumber(scenario, share.point());
  }
}
