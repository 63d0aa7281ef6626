package org.dioecy.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves the cohort theory on ever finer grids, until they agree.
 *
 * <p>Each level halves the cohorts' width and the time step, both of which err at second order, and
 * keeps more classes and kinds of attendance. The last two levels are extrapolated.
 */
final class CohortRefinement {

  private static final int MOST_LEVELS = 12;
  private static final int MOST_HEAD_START = 3;

  /** Classes handled at one level. This is some seconds, and the same on every machine. */
  private static final long MOST_WORK = 1_000_000_000;

  /** How far a mean may be off: by a share of itself, and by a share of its peak over the times. */
  private record Tolerance(double relative, double ofPeak) {
    static final Tolerance EXPOSURE = new Tolerance(1e-4, 1e-7);

    /** A collapse to extinction magnifies every error, so only its timing can be asked for. */
    static final Tolerance TRANSMISSION = new Tolerance(1e-3, 1e-4);

    double of(double value, double peak) {
      return relative * value + ofPeak * peak + CohortExpectation.NEGLIGIBLE;
    }
  }

  /** What a step or a reading costs beside its classes. */
  private static final long OVERHEAD = 300;

  private final CohortTheory village;
  private final double[] times;
  private final double[] stops;
  private final CohortAges ages;
  private final double[] birthCuts;
  private final Attendance attendance;
  private final MeanTable allHosts;
  private final MeanTable testedHosts;
  private final Tolerance tolerance;
  private final Map<Double, List<CohortTheory.Round>> rounds;
  private final Map<Double, List<CohortTheory.Control>> controls;
  private long work;

  /** T, the level that the present worms would sustain. */
  private double target;

  CohortRefinement(CohortTheory village, double[] times) {
    this.village = village;
    this.times = times;
    double end = times[times.length - 1];
    rounds = village.rounds.stream().collect(Collectors.groupingBy(round -> round.time() + 0.0));
    controls =
        village.controls.stream().collect(Collectors.groupingBy(control -> control.time() + 0.0));
    stops =
        Stream.of(
                DoubleStream.of(0),
                Arrays.stream(times),
                DoubleStream.of(village.trend.from(), village.trend.until())
                    .filter(time -> time > 0),
                rounds.keySet().stream().mapToDouble(time -> time),
                controls.keySet().stream().mapToDouble(time -> time),
                village.sanitation.stream()
                    .flatMapToDouble(each -> DoubleStream.of(each.from(), each.until())))
            .flatMapToDouble(some -> some)
            .filter(time -> time <= end)
            .map(time -> time + 0.0)
            .sorted()
            .distinct()
            .toArray();
    ages = new CohortAges(village);
    birthCuts = ages.birthCuts(end);
    attendance =
        new Attendance(
            village.rounds.stream().map(CohortTheory.Round::coverage).toList(),
            village.correlation,
            village.neverTreated);
    allHosts = new MeanTable(mean -> HostMeans.at(mean, village.worms, null));
    testedHosts = new MeanTable(mean -> HostMeans.at(mean, village.worms, village.stool));
    tolerance = village.isTransmission() ? Tolerance.TRANSMISSION : Tolerance.EXPOSURE;
  }

  List<Expectation> solve() {
    List<MeanTable.Average> coarse = solveAt(0);
    List<MeanTable.Average> earlier = List.of();
    for (int level = 1; level < MOST_LEVELS && 2 * work < MOST_WORK; level++) {
      List<MeanTable.Average> fine = solveAt(level);
      var extrapolated = new ArrayList<MeanTable.Average>();
      for (int i = 0; i < fine.size(); i++) {
        extrapolated.add(fine.get(i).extrapolatedFrom(coarse.get(i)));
      }
      if (agree(extrapolated, coarse) || (level > 1 && agree(extrapolated, earlier))) {
        return expectations(extrapolated);
      }
      coarse = fine;
      earlier = extrapolated;
    }
    throw outOfReach();
  }

  private AccuracyException outOfReach() {
    return new AccuracyException(
        "a relative error of "
            + (village.isTransmission() ? "1e-3" : "1e-4")
            + " is out of reach in a few seconds");
  }

  private boolean agree(List<MeanTable.Average> these, List<MeanTable.Average> those) {
    int series = village.stool == null ? 1 : 2;
    for (int first = 0; first < series; first++) {
      for (ToDoubleFunction<double[]> mean : reported(first == 1)) {
        double peak = 0;
        for (int i = first; i < these.size(); i += series) {
          peak = Math.max(peak, mean.applyAsDouble(these.get(i).means()));
        }
        for (int i = first; i < these.size(); i += series) {
          double value = mean.applyAsDouble(these.get(i).means());
          if (Math.abs(value - mean.applyAsDouble(those.get(i).means()))
              > tolerance.of(value, peak)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The means per host that are reported, or whose ratios are. */
  private List<ToDoubleFunction<double[]>> reported(boolean ofTested) {
    var means = new ArrayList<ToDoubleFunction<double[]>>();
    List<Quantity> counted =
        ofTested
            ? List.of(Quantity.FERTILIZED_EGGS)
            : List.of(
                Quantity.MEAN_BURDEN,
                Quantity.PREVALENCE,
                Quantity.MATED_FEMALES,
                Quantity.EGGS,
                Quantity.FERTILIZED_EGGS);
    counted.forEach(quantity -> means.add(all -> HostMeans.value(all, quantity)));
    if (ofTested && village.stool != null) {
      if (village.stool.unfertilized() > 0) {
        means.add(all -> HostMeans.value(all, Quantity.EGGS));
      }
      IntStream.range(0, village.stool.thresholds().size())
          .forEach(i -> means.add(all -> all[HostMeans.STOOL + 2 * i]));
    }
    return means;
  }

  private List<Expectation> expectations(List<MeanTable.Average> averages) {
    var expectations = new ArrayList<Expectation>();
    for (Iterator<MeanTable.Average> next = averages.iterator(); next.hasNext(); ) {
      MeanTable.Average all = next.next();
      Expectation tested =
          village.stool == null
              ? null
              : new CohortExpectation(
                  village.worms, next.next(), tolerance.relative(), village.stool, null);
      expectations.add(
          new CohortExpectation(village.worms, all, tolerance.relative(), null, tested));
    }
    return expectations;
  }

  /** Returns at each time the average over all hosts, and then that over any tested ones. */
  private List<MeanTable.Average> solveAt(int level) {
    double start = village.worms.sexes().mean() / ages.meanSteadyBurden();
    double imported = village.imported / ages.meanSteadyBurden();
    double held = village.startsSteady ? Math.max(0, start - imported) : start;
    var hosts =
        new CohortHosts(
            village,
            ages,
            attendance,
            birthCuts,
            level,
            headStart(),
            village.startsEmpty ? 0 : start);
    var reservoir = new CohortReservoir(held, village.reservoirDecay, village.maturation);
    DoubleUnaryOperator allAges = ages.hostsBelow(0, Double.POSITIVE_INFINITY);
    DoubleUnaryOperator testedAges = ages.hostsBelow(village.testedFrom, village.testedTo);
    var averages = new ArrayList<MeanTable.Average>();
    int read = 0;
    double steps = 0;
    for (int stop = 0; ; stop++) {
      double now = stops[stop];
      for (; read < times.length && times[read] <= now; read++) {
        averages.add(hosts.average(allHosts, allAges));
        if (village.stool != null) {
          averages.add(hosts.average(testedHosts, testedAges));
        }
      }
      if (read == times.length) {
        return averages;
      }
      rounds.getOrDefault(now, List.of()).forEach(hosts::treat);
      controls
          .getOrDefault(now, List.of())
          .forEach(control -> reservoir.scale(1 - control.efficacy()));
      double next = stops[stop + 1];
      double count = village.isTransmission() ? Math.ceil((next - now) * stepsPerYear() - 1e-9) : 1;
      steps += count * (1 << level);
      requireAffordable(hosts.work() + OVERHEAD * steps);
      if (village.isTransmission()) {
        transmit(hosts, reservoir, imported, now, next, Math.max(1, (int) count) << level);
      } else {
        hosts.advance(next, held + imported);
      }
      work = hosts.work() + (long) (OVERHEAD * steps);
    }
  }

  /**
   * Frequent readings make even the coarsest steps short, and the cohorts then start narrow too.
   */
  private int headStart() {
    double end = times[times.length - 1];
    double stopsPerStep = (stops.length - 1) / (end * stepsPerYear());
    return village.isTransmission() && stopsPerStep > 1
        ? Math.min(MOST_HEAD_START, Math.getExponent(stopsPerStep) + 1)
        : 0;
  }

  private void requireAffordable(double handled) {
    if (handled > MOST_WORK) {
      throw outOfReach();
    }
  }

  /** At the coarsest level: short beside the reservoir's life, and beside the fastest rebound. */
  private double stepsPerYear() {
    double turnover = 1 / village.lifespan;
    return Math.max(
        village.reservoirDecay / 2,
        4 * Math.max(turnover, Math.sqrt(turnover * village.reservoirDecay * village.r0)));
  }

  private void transmit(
      CohortHosts hosts,
      CohortReservoir reservoir,
      double imported,
      double from,
      double to,
      int steps) {
    double middle = (from + to) / 2;
    double perContribution =
        village.r0 / (village.worms.sexes().femaleFraction() * ages.meanContribution());
    boolean jumps =
        from == 0
            || rounds.containsKey(from)
            || village.sanitation.stream()
                .anyMatch(each -> each.from() == from || each.until() == from);
    if (jumps) {
      target = perContribution * hosts.contribution(allHosts, middle);
    }
    double begin = from;
    for (int step = 1; step <= steps; step++) {
      double end = step == steps ? to : from + (to - from) * step / steps;
      if (end > begin) {
        hosts.advance(end, reservoir.beginStep(begin, end, target) + imported);
        target = perContribution * hosts.contribution(allHosts, middle);
        reservoir.endStep(begin, end, target);
        requireAffordable((double) hosts.work());
      }
      begin = end;
    }
  }
}
