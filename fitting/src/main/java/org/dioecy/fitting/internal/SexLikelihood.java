package org.dioecy.fitting.internal;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.log1p;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.special.Beta;
import org.dioecy.config.internal.mechanisms.BurdenDistribution;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Sexes;
import org.dioecy.tables.internal.read.Counts;

/**
 * The joint likelihood of females and males under a negative binomial with togetherness τ.
 *
 * <p>The split of a burden by sex does not depend on m, so m is the sample's mean for every k, α
 * and τ.
 */
final class SexLikelihood {
  private static final double LARGEST_LOGIT = 20;

  /** The parameters on the scales on which they are searched. */
  record Parameters(double logK, double logitAlpha, double togetherness) {
    double k() {
      return BurdenLikelihood.k(logK);
    }

    double alpha() {
      return 1 / (1 + exp(-Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, logitAlpha))));
    }

    Parameters plus(double[] step) {
      return new Parameters(
          logK + step[0],
          logitAlpha + step[1],
          Math.max(0, Math.min(1, togetherness + (step.length > 2 ? step[2] : 0))));
    }
  }

  record Top(Parameters parameters, double logLikelihood) {}

  private final WeightedHosts sample;
  private final Parameters together;
  private final Collection<List<Integer>> cellsByBurden;
  private final Map<Double, Top> profile = new HashMap<>();

  SexLikelihood(WeightedHosts sample) {
    this.sample = sample;
    together = together(sample);
    cellsByBurden =
        IntStream.range(0, sample.cells.size())
            .boxed()
            .collect(Collectors.groupingBy(cell -> sample.cells.get(cell).burden()))
            .values();
  }

  /** With the sexes together, k is that of the burdens and α the sample's share of females. */
  static Parameters together(WeightedHosts sample) {
    return new Parameters(
        log(new BurdenLikelihood(sample, BurdenDistribution.NEGATIVE_BINOMIAL).maximum().k()),
        log(sample.females / (sample.worms - sample.females)),
        1);
  }

  /** Returns the maximum over k and α. */
  Top atTogetherness(double tau) {
    return profile.computeIfAbsent(tau, this::search);
  }

  private Top search(double tau) {
    var best =
        new AtomicReference<>(at(new Parameters(together.logK(), together.logitAlpha(), tau)));
    if (tau < 1) {
      try {
        new BOBYQAOptimizer(6, 0.1, 1e-5)
            .optimize(
                new MaxEval(400),
                GoalType.MAXIMIZE,
                new InitialGuess(
                    new double[] {Math.min(together.logK(), 4), together.logitAlpha()}),
                new SimpleBounds(
                    new double[] {log(BurdenLikelihood.SMALLEST_K), -2 * LARGEST_LOGIT},
                    new double[] {log(BurdenLikelihood.LARGEST_K), 2 * LARGEST_LOGIT}),
                new ObjectiveFunction(
                    x -> {
                      Top tried = at(new Parameters(x[0], x[1], tau));
                      best.updateAndGet(
                          known -> tried.logLikelihood() > known.logLikelihood() ? tried : known);
                      return tried.logLikelihood();
                    }));
      } catch (MathIllegalStateException e) {
        // On the flat ridge where k has no bound the search stalls, and the best point seen is the
        // top.
      }
    }
    return requireNonNull(best.get());
  }

  private Top at(Parameters parameters) {
    double[] cells = perCell(parameters);
    return new Top(
        parameters,
        IntStream.range(0, cells.length)
            .mapToDouble(cell -> sample.weights[cell] * cells[cell])
            .sum());
  }

  /** Returns ln Pr(F, M) for each of the sample's cells. */
  double[] perCell(Parameters parameters) {
    var burden = NegativeBinomial.of(sample.mean(), parameters.k());
    double alpha = parameters.alpha();
    Sexes sexes = Sexes.partial(burden, alpha, parameters.togetherness());
    double[] logs = new double[sample.cells.size()];
    if (parameters.togetherness() == 1) {
      Arrays.setAll(
          logs,
          i ->
              burden.logProbability(sample.cells.get(i).burden())
                  + logBinomial(sample.cells.get(i), alpha));
    } else if (parameters.togetherness() == 0) {
      Arrays.setAll(
          logs,
          i ->
              sexes.parts().get(0).burden().logProbability(sample.cells.get(i).females())
                  + sexes.parts().get(1).burden().logProbability(sample.cells.get(i).males()));
    } else {
      cellsByBurden.parallelStream()
          .forEach(
              cells -> {
                int worms = sample.cells.get(cells.get(0)).burden();
                double[] split = sexes.femalesAmong(worms);
                double logBurden = burden.logProbability(worms);
                cells.forEach(
                    i ->
                        logs[i] =
                            logBurden
                                + log(Math.max(1e-300, split[sample.cells.get(i).females()])));
              });
    }
    return logs;
  }

  private static double logBinomial(Counts.Worms worms, double alpha) {
    return worms.females() * log(alpha)
        + worms.males() * log1p(-alpha)
        - log(worms.burden() + 1)
        - Beta.logBeta(worms.females() + 1, worms.males() + 1);
  }
}
