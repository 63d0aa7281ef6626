package org.dioecy.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.model.Expectation;
import org.dioecy.model.Quantity;
import org.dioecy.model.SamplingError;

/** Sets a point's pooled observations of one time beside its theory. It is for one thread. */
final class TimeComparer {
  private final Point point;
  private final Clock clock;
  private final BestTheory theory;
  private final VerdictRule verdictRule;
  private final Map<Double, Double> studentQuantiles = new HashMap<>();
  private double testedPerRun = Double.NaN;

  TimeComparer(Point point, BestTheory theory, VerdictRule verdictRule) {
    this.point = point;
    this.theory = theory;
    this.verdictRule = verdictRule;
    clock = Clock.of(point);
  }

  /** What is observed of a quantity, and how any theory gives it. */
  private record Seen(
      String name,
      double value,
      double scatter,
      double samples,
      boolean isShare,
      ToDoubleFunction<Expectation> expected) {
    double in(Optional<Expectation> theory) {
      return theory
          .map(known -> VerdictRule.orMissing(() -> expected.applyAsDouble(known)))
          .orElse(Double.NaN);
    }
  }

  List<Comparison> compare(PooledObservations pool, int index) {
    Optional<Expectation> expected = theory.at(index);
    Optional<Expectation> shortcut = theory.shortcut(pool.ratio(Quantity.MEAN_BURDEN));
    if (theory.kind() == BestTheory.Kind.EXACT) {
      return expected.map(exact -> tested(pool, exact, shortcut)).orElse(List.of());
    }
    var rows = new ArrayList<Comparison>();
    Optional<Expectation> best = theory.kind() == BestTheory.Kind.SHORTCUT ? shortcut : expected;
    for (Quantity quantity : PooledObservations.QUANTITIES) {
      Seen seen = seen(pool, quantity);
      rows.add(
          approximate(
              pool,
              seen,
              quantity == Quantity.MEAN_BURDEN ? theory.meanBurden(index) : seen.in(best),
              shortcut));
    }
    for (StoolTest.Finding finding : pool.findings()) {
      Seen seen = seen(pool, finding);
      rows.add(approximate(pool, seen, seen.in(best), shortcut));
    }
    return rows;
  }

  private static Seen seen(PooledObservations pool, Quantity quantity) {
    return new Seen(
        Comparison.name(quantity),
        pool.ratio(quantity),
        pool.scatter(quantity),
        (double) pool.count(),
        VerdictRule.SHARES.contains(quantity),
        known -> known.value(quantity));
  }

  private static Seen seen(PooledObservations pool, StoolTest.Finding finding) {
    return new Seen(
        finding.name(),
        pool.mean(finding),
        pool.scatter(finding),
        pool.count(finding),
        finding.isShare(),
        finding::expected);
  }

  /** The error is the replicates' own scatter, widened where they repeat one another. */
  private Comparison approximate(
      PooledObservations pool, Seen seen, double expected, Optional<Expectation> shortcut) {
    double repeats = Uncertainty.runsPerIndependentRun(point);
    double t = studentQuantiles.computeIfAbsent(seen.samples() / repeats, Estimate::student95);
    double standardError = seen.scatter() * Estimate.widening(seen.samples(), repeats);
    return row(
        pool,
        seen,
        expected,
        new VerdictRule.Ruling(standardError, Verdict.APPROXIMATE),
        t,
        shortcut);
  }

  private List<Comparison> tested(
      PooledObservations pool, Expectation exact, Optional<Expectation> shortcut) {
    var rows = new ArrayList<Comparison>();
    double hosts = (double) point.get(Runs.HOSTS) * pool.count();
    SamplingError error = VerdictRule.orUnknown(exact::samplingError);
    for (Quantity quantity : PooledObservations.QUANTITIES) {
      Seen seen = seen(pool, quantity);
      double expected = seen.in(Optional.of(exact));
      double gap = VerdictRule.gap(seen.value(), expected, exact) * pool.meanDenominator(quantity);
      rows.add(
          row(
              pool,
              seen,
              expected,
              verdictRule.test(error, quantity, hosts, gap),
              Estimate.Z95,
              shortcut));
    }
    for (StoolTest.Finding finding : pool.findings()) {
      Seen seen = seen(pool, finding);
      double expected = seen.in(Optional.of(exact));
      VerdictRule.Ruling ruling =
          Double.isNaN(expected + seen.value())
              ? VerdictRule.Ruling.UNKNOWN
              : testStool(finding, seen, expected, exact.tested());
      rows.add(row(pool, seen, expected, ruling, Estimate.Z95, shortcut));
    }
    return rows;
  }

  private VerdictRule.Ruling testStool(
      StoolTest.Finding finding, Seen seen, double expected, Expectation tested) {
    double hosts = seen.samples() * testedPerRun(tested.shareOfHosts());
    if (finding.isShare()) {
      return verdictRule.testChances(
          expected,
          tested.stoolVariance(finding.threshold()),
          hosts,
          VerdictRule.gap(seen.value(), expected, tested));
    }
    double unit = finding.multiplier();
    VerdictRule.Ruling perSample =
        verdictRule.test(
            VerdictRule.orUnknown(tested::stoolEggsError),
            Quantity.EGGS,
            hosts,
            VerdictRule.gap(seen.value() / unit, expected / unit, tested));
    return new VerdictRule.Ruling(unit * perSample.standardError(), perSample.verdict());
  }

  /**
   * A run's mean is over a binomial number n of hosts, so its variance goes as E[1/n], for n > 0.
   */
  private double testedPerRun(double share) {
    if (Double.isNaN(testedPerRun)) {
      int hosts = Math.toIntExact(point.get(Runs.HOSTS));
      if (share > 1 - 1e-9 || hosts * share > 200) {
        testedPerRun = hosts * share - (1 - share);
      } else {
        var counts = new BinomialDistribution(null, hosts, share);
        double inverse =
            IntStream.rangeClosed(1, Math.min(hosts, 400))
                .mapToDouble(n -> counts.probability(n) / n)
                .sum();
        testedPerRun = (1 - counts.probability(0)) / inverse;
      }
    }
    return testedPerRun;
  }

  private Comparison row(
      PooledObservations pool,
      Seen seen,
      double expected,
      VerdictRule.Ruling ruling,
      double multiple,
      Optional<Expectation> shortcut) {
    double half = multiple * ruling.standardError();
    var interval =
        new Estimate(
            seen.value(),
            Math.max(0, seen.value() - half),
            seen.isShare() ? Math.min(1, seen.value() + half) : seen.value() + half);
    boolean isTheMeanItself = seen.name().equals(Comparison.name(Quantity.MEAN_BURDEN));
    return new Comparison(
        point,
        clock.timeAt(pool.step()),
        seen.name(),
        interval,
        ruling.standardError(),
        expected,
        ruling.verdict(),
        theory.kind(),
        isTheMeanItself ? Double.NaN : seen.in(shortcut));
  }
}
