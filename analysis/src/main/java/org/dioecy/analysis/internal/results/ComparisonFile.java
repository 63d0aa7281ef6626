package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.report.ChartedQuantity;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointDifferences;
import org.dioecy.analysis.internal.report.SweepCharts;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * {@code comparison.csv}: the agents beside the theory, and the charts of both at the runs' end.
 */
final class ComparisonFile implements ResultFile {
  private static final int TIMES_PER_TASK = 250;
  private static final int MOST_FINALS = 10_000;
  private static final String AGAINST_THEORY =
      "Lines are the theory, and points the agents with their 95% intervals, which can be smaller than the symbols.";

  /**
   * A charted point's last comparisons.
   *
   * @param hasCurve whether its theory is exact, and quick enough to draw between the points
   * @param outcomes its runs that did not fail
   */
  private record Ending(boolean hasCurve, int outcomes, Map<String, Comparison> rows) {}

  private final SweepPlan plan;
  private final VerdictRule verdictRule;
  private final Consumer<Comparison> listener;
  private final VerdictTally verdicts = new VerdictTally();
  private final TheoriesUsed theories = new TheoriesUsed();
  private final Map<Integer, Ending> endings = new HashMap<>();
  private final Set<Integer> hadWorms = new HashSet<>();

  /** The main outcome of each draw, if there is one point. */
  private final List<Double> finals = new ArrayList<>();

  private @Nullable PointTally current;

  /** Takes a listener that hears every row, in order. */
  ComparisonFile(SweepPlan plan, Consumer<Comparison> listener) {
    this.plan = plan;
    this.listener = listener;
    verdictRule = new VerdictRule(plan);
  }

  @Override
  public String name() {
    return "comparison.csv";
  }

  @Override
  public List<String> columns() {
    return Comparison.COLUMNS;
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    if (current == null) {
      current = new PointTally(plan.scenario(), at.point());
    }
    current.add(run);
    if (at.isCharted() && !run.startedWormFree()) {
      hadWorms.add(at.point().index());
    }
    if (plan.scenario().size() == 1
        && plan.scenario().uncertainty().isOn()
        && finals.size() < MOST_FINALS) {
      run.last().ifPresent(seen -> finals.add(seen.get(RunOutcomes.main(at.point()))));
    }
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    PointTally tally = requireNonNull(current);
    current = null;
    if (at.isCharted()) {
      endings.put(
          at.point().index(),
          new Ending(
              at.assembly().isCovered() && !Infection.isTransmission(at.point()),
              tally.outcomes(),
              new LinkedHashMap<>()));
    }
    boolean mayTakeLong = !at.assembly().isCovered() && plan.scenario().wantsCohortTheory();
    for (int start = 0; start < tally.times(); start += TIMES_PER_TASK) {
      int from = start;
      int to = Math.min(tally.times(), from + TIMES_PER_TASK);
      rows.add(
          mayTakeLong ? RowWriter.PER_TASK : (to - from) * RowWriter.PER_TASK / TIMES_PER_TASK,
          csv -> written(tally.compare(verdictRule, from, to), at, csv),
          compared -> keep(at, tally.theory(), compared));
    }
  }

  private static List<Comparison> written(
      List<Comparison> compared, CurrentPoint at, StringBuilder csv) {
    for (Comparison row : compared) {
      row.appendTo(csv.append(at.prefix()));
      csv.append('\n');
    }
    return compared;
  }

  private void keep(CurrentPoint at, BestTheory theory, List<Comparison> compared) {
    verdicts.add(compared);
    theories.add(at, theory, compared);
    compared.forEach(listener);
    if (at.isCharted()) {
      Clock clock = at.clock();
      compared.stream()
          .filter(row -> clock.isSnapshot() || clock.stepAt(row.time()) == clock.steps())
          .forEach(row -> ending(at.point()).rows().put(row.quantity(), row));
    }
  }

  long disagreements() {
    return verdicts.count(Verdict.DISAGREES);
  }

  private Ending ending(Point point) {
    return requireNonNull(endings.get(point.index()));
  }

  private Estimate last(Point point, Quantity quantity) {
    Comparison row = ending(point).rows().get(Comparison.name(quantity));
    return row == null ? Estimate.NONE : row.observed();
  }

  @Override
  public void tell(Report report) {
    Point first = report.charted().get(0);
    verdicts.tell(report);
    tellOutcome(report, first);
    theories.tell(report);
    if (!report.timeLeads() || report.followed() > 2) {
      showSweep(report);
    }
    if (report.figures().isEmpty()
        && Infection.isSnapshot(first)
        && !plan.scenario().uncertainty().isOn()) {
      report.show(Report.Place.MIDDLE, List.of(lonePoint(first)));
    }
    if (plan.exactRows() == 0 || !report.leadsWithTheory()) {
      List<Quantity> ofSnapshots =
          plan.scenario().differingKeys().size() > 1
              ? List.of(Quantity.PHI)
              : List.of(Quantity.PSI, Quantity.PHI);
      List<Quantity> listed =
          Infection.isSnapshot(first) ? ofSnapshots : List.of(Quantity.MEAN_BURDEN);
      listed.forEach(
          quantity ->
              report.tabulate(
                  RunOutcomes.inWords(Comparison.name(quantity), first),
                  point -> cell(point, quantity)));
    } else {
      report.tabulate(plan.scenario().size() == 1 ? lastRows(first) : verdicts.table());
    }
    if (plan.exactRows() == 0) {
      return;
    }
    report.note(
        "Each row is tested with the variance that the theory implies. Under a true theory, at most 1% of commands report any disagreement, however many rows they compare. So a row can agree though its 95% interval misses the theory, as one in twenty should.");
  }

  private void tellOutcome(Report report, Point first) {
    Quantity main = Infection.isSnapshot(first) ? Quantity.PHI : Quantity.MEAN_BURDEN;
    String name = RunOutcomes.inWords(Comparison.name(main), first);
    Mark.Datum spread = Mark.Datum.spreadOf(0, finals.stream().mapToDouble(Double::doubleValue));
    if (finals.size() > 1 && Double.isFinite(spread.y())) {
      report.say(
          Report.Rank.OUTCOME,
          "Over the draws, the "
              + RunOutcomes.inWords(RunOutcomes.main(first), first)
              + " has the median "
              + Numbers.rounded(spread.y(), 3)
              + ", and 95% of the runs lie from "
              + Numbers.rounded(spread.low(), 3)
              + " to "
              + Numbers.rounded(spread.high(), 3)
              + ".");
    }
    if (plan.scenario().size() > 1) {
      new PointDifferences(
              report.design(point -> true),
              name,
              point -> sharp(point, main),
              DifferencesFile.appliesTo(plan.scenario()))
          .sentences()
          .forEach(sentence -> report.say(Report.Rank.OUTCOME, sentence));
    } else if (Infection.isSnapshot(first) && !Double.isNaN(last(first, main).value())) {
      report.say(
          Report.Rank.OUTCOME,
          (plan.scenario().uncertainty().isOn() ? "On average over the draws, the " : "The ")
              + name
              + " is "
              + last(first, main).inWords(3)
              + ", and the "
              + RunOutcomes.inWords("psi", first)
              + " is "
              + last(first, Quantity.PSI).inWords(3)
              + ".");
    }
  }

  /**
   * Returns the last value, without its interval if too few hosts or histories carry it. A point
   * that never had worms has none.
   */
  private Estimate sharp(Point point, Quantity quantity) {
    if (!hadWorms.contains(point.index())) {
      return Estimate.NONE;
    }
    Comparison row = ending(point).rows().get(Comparison.name(quantity));
    return row != null
            && (row.verdict() == Verdict.INCONCLUSIVE || Uncertainty.hasFewHistories(point))
        ? new Estimate(row.observed().value(), Double.NaN, Double.NaN)
        : last(point, quantity);
  }

  private void showSweep(Report report) {
    SweepCharts exact = report.charts(point -> ending(point).hasCurve());
    String caption =
        AGAINST_THEORY
            + (report.followed() == 0 ? "" : " Runs through time are shown at their end.");
    report.show(
        Report.Place.MIDDLE,
        exact.figures("Crowding and fertilization", caption, measures(Quantity.PSI, Quantity.PHI)));
    report.show(
        Report.Place.MIDDLE,
        exact.figures(
            "Mating and fertilized eggs",
            caption,
            measures(Quantity.MATING_PROBABILITY, Quantity.FERTILIZED_EGGS)));
    var burden =
        ChartedQuantity.observedOnly(
            "final-burden",
            Labels.scale(Quantity.MEAN_BURDEN),
            point -> last(point, Quantity.MEAN_BURDEN));
    report.show(
        report.timeLeads() ? Report.Place.LAST : Report.Place.MIDDLE,
        report
            .charts(point -> !ending(point).hasCurve())
            .figures(
                "The burden at the end",
                "The mean over replicates, with its 95% interval. A point is left out if a replicate stopped as unbounded.",
                List.of(burden)));
  }

  private List<ChartedQuantity> measures(Quantity... quantities) {
    return Arrays.stream(quantities)
        .map(
            quantity ->
                ChartedQuantity.atEndOfRuns(
                    quantity, plan.scenario(), point -> last(point, quantity)))
        .toList();
  }

  /** A point with no curve to stand on, such as an empirical burden. */
  private Figure lonePoint(Point point) {
    Reproduction worms = Theory.reproduction(plan.scenario().comparedWith(point));
    var theory = new ArrayList<Mark.Datum>();
    var agents = new ArrayList<Mark.Datum>();
    for (Quantity share : VerdictRule.SHARES) {
      theory.add(new Mark.Datum(theory.size(), VerdictRule.valueOf(share, worms)));
      agents.add(SweepCharts.datum(agents.size(), last(point, share)));
    }
    var panel =
        new Panel(
            "",
            Scale.named("", List.of("crowding ψ", "fertilized φ", "mated Φ", "infected")),
            Scale.upTo("share", 1),
            List.of(new Mark.Bars("theory", 1, theory), new Mark.Dots(0, "agents", agents)));
    return new Figure(
        "shares",
        "Agents and theory",
        "Bars are the theory, and points the agents with their 95% intervals.",
        List.of(panel));
  }

  private String cell(Point point, Quantity quantity) {
    if (ending(point).outcomes() == 0) {
      return "failed";
    }
    if (!hadWorms.contains(point.index())) {
      return "starts worm-free";
    }
    return ending(point).rows().isEmpty() ? "unbounded" : last(point, quantity).inWords(3);
  }

  private TextTable lastRows(Point point) {
    List<List<String>> rows =
        ending(point).rows().values().stream()
            .map(
                row ->
                    List.of(
                        row.quantity(),
                        row.observed().inWords(),
                        Numbers.brief(row.expected()),
                        row.verdict().word()))
            .toList();
    return new TextTable(
        List.of(
            Infection.isSnapshot(point) ? "quantity" : "at the end",
            "observed (95%)",
            "expected",
            "verdict"),
        rows);
  }
}
