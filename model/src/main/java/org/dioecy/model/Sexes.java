package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The joint distribution of a host's F females and M males.
 *
 * <p>Every case is a sum of independent {@linkplain Part parts}, so the generating function is H(x,
 * y) = ∏ Gᵢ(αᵢx + βᵢy).
 */
public final class Sexes {
  /**
   * A group of worms that is independent of the others.
   *
   * @param burden how many worms the group has
   * @param femaleFraction the chance of each to be female
   */
  public record Part(Burden burden, double femaleFraction) {}

  /** A kind of host, by its share of all hosts, its burden, and how that burden splits by sex. */
  record Stratum(double weight, Burden burden, Split split) {}

  private final double mean;
  private final double femaleFraction;
  private final List<Part> parts;
  private final List<Stratum> strata;

  private Sexes(double mean, double femaleFraction, List<Part> parts, List<Stratum> strata) {
    this.mean = mean;
    this.femaleFraction = femaleFraction;
    this.parts = parts;
    this.strata = strata;
  }

  /** The sexes together: W follows the burden, and F is Binomial(W, α). H = G(αx + βy). */
  public static Sexes together(Burden burden, double femaleFraction) {
    return single(burden, requireFraction(femaleFraction));
  }

  /** Worms that all lay eggs: F = W, M = 0 and α = 1. */
  public static Sexes hermaphrodites(Burden burden) {
    return single(burden, 1);
  }

  private static Sexes single(Burden burden, double alpha) {
    return new Sexes(
        Require.positive("the mean burden", burden.mean()),
        alpha,
        List.of(new Part(burden, alpha)),
        List.of(new Stratum(1, burden, new BinomialSplit(alpha))));
  }

  /**
   * The sexes separate: F and M are independent, from the burden's family with (αm, αk) and (βm,
   * βk), each with its own zero inflation.
   *
   * @param burden a Poisson, a negative binomial or one of their zero-inflated forms
   */
  public static Sexes separate(Burden burden, double femaleFraction) {
    double alpha = requireFraction(femaleFraction);
    double beta = 1 - alpha;
    if (burden instanceof BaseFamily base) {
      return new Sexes(
          base.mean(),
          alpha,
          List.of(new Part(base.portion(alpha), 1), new Part(base.portion(beta), 0)),
          List.of(new Stratum(1, base, separateSplit(base, alpha))));
    }
    if (burden instanceof ZeroInflated inflated) {
      BaseFamily base = inflated.base();
      double never = inflated.zeroProbability();
      double exposed = 1 - never;
      return new Sexes(
          inflated.mean(),
          alpha,
          List.of(new Part(inflated.portion(alpha), 1), new Part(inflated.portion(beta), 0)),
          List.of(
              new Stratum(exposed * exposed, base, separateSplit(base, alpha)),
              new Stratum(exposed * never, base.portion(alpha), new BinomialSplit(1)),
              new Stratum(exposed * never, base.portion(beta), new BinomialSplit(0))));
    }
    throw new IllegalArgumentException(
        "only Poisson, negative binomial and zero-inflated burdens divide into separate sexes; give each sex its own burden with separate(females, males)");
  }

  /** The sexes separate, each with a distribution of its own. H = G_F(x)·G_M(y). */
  public static Sexes separate(Burden females, Burden males) {
    double mean =
        Require.positive("the mean of females", females.mean())
            + Require.positive("the mean of males", males.mean());
    var sum = new IndependentSum(females, males);
    return new Sexes(
        mean,
        females.mean() / mean,
        List.of(new Part(females, 1), new Part(males, 0)),
        List.of(new Stratum(1, sum, sum)));
  }

  /**
   * The sexes partly together: NB(τm, τk) worms are together, and an independent NB((1 − τ)m, (1 −
   * τ)k) are separate. W is NB(m, k) for every togetherness τ from 0 to 1.
   */
  public static Sexes partial(NegativeBinomial burden, double femaleFraction, double togetherness) {
    double tau = Require.share("the togetherness", togetherness);
    double alpha = requireFraction(femaleFraction);
    if (tau == 0 || tau == 1) {
      return tau == 0 ? separate(burden, alpha) : together(burden, alpha);
    }
    return new Sexes(
        burden.mean(),
        alpha,
        List.of(
            new Part(burden.portion(tau), alpha),
            new Part(burden.portion((1 - tau) * alpha), 1),
            new Part(burden.portion((1 - tau) * (1 - alpha)), 0)),
        List.of(new Stratum(1, burden, new DirichletSplit(alpha, burden.k(), tau))));
  }

  private static Split separateSplit(BaseFamily base, double alpha) {
    return base instanceof NegativeBinomial aggregated
        ? new DirichletSplit(alpha, aggregated.k(), 0)
        : new BinomialSplit(alpha);
  }

  private static double requireFraction(double alpha) {
    return Require.checked(
        alpha > 0 && alpha < 1, "the female fraction", "above 0 and below 1", alpha);
  }

  /** Returns the mean burden m = E[F + M]. */
  public double mean() {
    return mean;
  }

  /** Returns α = E[F]/m. */
  public double femaleFraction() {
    return femaleFraction;
  }

  /** Returns the independent groups of worms whose sum a host carries. */
  public List<Part> parts() {
    return parts;
  }

  /** The kinds of host that can carry worms. The rest, if any, are worm-free. */
  List<Stratum> strata() {
    return strata;
  }

  /**
   * Returns the same predispositions with another mean burden.
   *
   * @throws IllegalArgumentException unless the burden is a {@link MixedPoisson}
   */
  public Sexes withMean(double newMean) {
    Require.positive("the mean burden", newMean);
    List<Part> scaled =
        parts.stream()
            .map(part -> new Part(scaled(part.burden(), newMean), part.femaleFraction()))
            .toList();
    if (strata.get(0).burden() instanceof IndependentSum) {
      return separate(scaled.get(0).burden(), scaled.get(1).burden());
    }
    return new Sexes(
        newMean,
        femaleFraction,
        scaled,
        strata.stream()
            .map(s -> new Stratum(s.weight(), scaled(s.burden(), newMean), s.split()))
            .toList());
  }

  private Burden scaled(Burden burden, double newMean) {
    if (burden instanceof MixedPoisson mixed) {
      return mixed.withMean(newMean * (burden.mean() / mean));
    }
    throw new IllegalArgumentException("only a MixedPoisson burden can change its mean");
  }

  /** Returns Pr(W &gt; 0). */
  public double prevalence() {
    double prevalence = 0;
    for (Part part : parts) {
      prevalence += (1 - prevalence) * part.burden().prevalence();
    }
    return Math.min(1, prevalence);
  }

  /** Returns Pr(W = 0), …, Pr(W = count − 1). */
  public double[] burdenProbabilities(int count) {
    double[] total = new double[count];
    for (Stratum stratum : strata) {
      double[] p = stratum.burden().probabilities(count);
      Arrays.setAll(total, n -> n == 0 ? wormFree() : total[n] + stratum.weight() * p[n]);
    }
    return total;
  }

  double wormFree() {
    return parts.stream()
        .mapToDouble(part -> part.burden().probability(0))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns Pr(F = f | W = worms) for f = 0, …, worms. */
  public double[] femalesAmong(int worms) {
    Require.that(worms >= 0, "a burden cannot be negative");
    double[] logShares =
        strata.stream()
            .mapToDouble(
                stratum ->
                    strata.size() == 1
                        ? 0
                        : log(stratum.weight()) + stratum.burden().logProbability(worms))
            .toArray();
    double largest = Arrays.stream(logShares).max().orElseThrow();
    double total = Arrays.stream(logShares).map(share -> exp(share - largest)).sum();
    double[] chances = new double[worms + 1];
    for (int s = 0; s < logShares.length; s++) {
      double share = exp(logShares[s] - largest) / total;
      Split.Row row = strata.get(s).split().row(worms);
      for (int i = 0; i < row.size(); i++) {
        chances[row.first() + i] += share * row.chance(i);
      }
    }
    return chances;
  }

  /** Returns Var W. */
  public double burdenVariance() {
    return thinnedVariance(part -> 1);
  }

  /** Returns Var F. */
  public double femaleVariance() {
    return thinnedVariance(Part::femaleFraction);
  }

  /** Returns Var M. */
  public double maleVariance() {
    return thinnedVariance(part -> 1 - part.femaleFraction());
  }

  /** Keeping each worm with chance a gives the variance a²·Var W + a(1 − a)m. */
  private double thinnedVariance(ToDoubleFunction<Part> kept) {
    double variance = 0;
    for (Part part : parts) {
      double a = kept.applyAsDouble(part);
      variance += a * a * part.burden().variance() + a * (1 - a) * part.burden().mean();
    }
    return variance;
  }
}
