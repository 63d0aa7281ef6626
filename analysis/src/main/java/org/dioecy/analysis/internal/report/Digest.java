package org.dioecy.analysis.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.model.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What the report needs of a sweep, gathered as results stream by. Its size does not grow with the
 * sweep.
 */
public final class Digest {
  private static final int WORST_KEPT = 3;

  /** A charted point's last comparisons and its chance of elimination. */
  record Ending(
      Point point,
      Map<Quantity, Comparison> last,
      Estimate elimination,
      int eliminated,
      int outcomes) {}

  final Plan plan;
  final Map<Integer, Ending> endings = new TreeMap<>();
  final Map<Integer, Course> courses = new TreeMap<>();
  final List<Comparison> worst = new ArrayList<>();
  private final Map<Quantity, Map<Verdict, Long>> verdicts = new EnumMap<>(Quantity.class);
  private final Selection charted;
  private final Selection followed;
  long failed;
  long unbounded;
  private long runs;
  long transmissionPoints;
  long withoutTheory;
  long unsolved;
  boolean dependsOnStep;
  @Nullable Ending leastEliminated;
  @Nullable Ending mostEliminated;

  /** The first two lengths of a run under transmission, in years. */
  final Set<Double> runLengths = new HashSet<>();

  String firstFailure = "";

  public Digest(Plan plan) {
    this.plan = plan;
    charted = Selection.forSweepCharts(plan.scenario());
    followed = Selection.forTimeCharts(plan.scenario());
  }

  public void add(Point point, Run run) {
    if (run.status() == Run.Status.FAILED && failed++ == 0) {
      firstFailure =
          "point " + point.number() + ", replicate " + run.replicate() + ": " + run.reason();
    }
    unbounded += run.status() == Run.Status.UNBOUNDED ? 1 : 0;
    runs++;
    dependsOnStep |= point.isTransmission() || point.hasAges();
    if (!point.isSnapshot() && followed.holds(point.index())) {
      courses.computeIfAbsent(point.index(), index -> new Course(point)).add(run);
    }
  }

  /** Takes a point whose runs are all in, before its comparisons. */
  public void add(PointTally tally) {
    Point point = tally.point();
    var ending =
        new Ending(
            point,
            new EnumMap<>(Quantity.class),
            tally.elimination(),
            tally.eliminated(),
            tally.outcomes());
    if (charted.holds(point.index()) || endings.isEmpty()) {
      endings.put(point.index(), ending);
    }
    Optional.ofNullable(courses.get(point.index())).ifPresent(Course::finish);
    if (point.isTransmission() && tally.outcomes() > 0) {
      addElimination(ending);
    }
  }

  private void addElimination(Ending ending) {
    transmissionPoints++;
    if (runLengths.size() < 2) {
      runLengths.add(ending.point().get(Keys.RUN_YEARS));
    }
    double chance = ending.elimination().value();
    if (leastEliminated == null || chance < leastEliminated.elimination().value()) {
      leastEliminated = ending;
    }
    if (mostEliminated == null || chance > mostEliminated.elimination().value()) {
      mostEliminated = ending;
    }
  }

  /** Returns the number of runs so far. */
  public long runs() {
    return runs;
  }

  public boolean isPartial() {
    return runs < plan.runs();
  }

  public void add(Comparison row) {
    verdicts
        .computeIfAbsent(row.quantity(), quantity -> new EnumMap<>(Verdict.class))
        .merge(row.verdict(), 1L, Long::sum);
    withoutTheory +=
        row.verdict() == Verdict.INCONCLUSIVE && Double.isNaN(row.expected() + row.standardError())
            ? 1
            : 0;
    boolean solved = row.verdict() == Verdict.APPROXIMATE && !row.point().hasAgesOrTreatment();
    unsolved += solved && !Double.isFinite(row.expected()) ? 1 : 0;
    Ending ending = endings.get(row.point().index());
    if (ending != null
        && (row.point().isSnapshot() || row.point().stepAt(row.time()) == row.point().steps())) {
      ending.last().put(row.quantity(), row);
    }
    Course course = courses.get(row.point().index());
    if (course != null) {
      course.add(row);
    }
    if (row.verdict() == Verdict.DISAGREES) {
      worst.add(row);
      worst.sort(Comparator.comparingDouble(each -> -Math.abs(each.zScore())));
      worst.subList(Math.min(WORST_KEPT, worst.size()), worst.size()).clear();
    }
  }

  long count(Quantity quantity, Verdict verdict) {
    return verdicts.getOrDefault(quantity, Map.of()).getOrDefault(verdict, 0L);
  }

  public long count(Verdict verdict) {
    return verdicts.keySet().stream().mapToLong(quantity -> count(quantity, verdict)).sum();
  }

  public long failed() {
    return failed;
  }

  Ending ending(Point point) {
    return requireNonNull(endings.get(point.index()));
  }

  Estimate last(Point point, Quantity quantity) {
    Comparison row = ending(point).last().get(quantity);
    return row == null ? Estimate.NONE : row.observed();
  }

  SweepCharts charts(Predicate<Point> which) {
    return new SweepCharts(
        plan.scenario(),
        endings.values().stream().map(Ending::point).filter(which).toList(),
        /* simulated= */ true);
  }

  Measure elimination() {
    return Measure.observedOnly(
        "elimination",
        Scale.upTo("probability of elimination", 1),
        point -> ending(point).elimination());
  }
}
