package org.dioecy.config.internal.mechanisms;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.dioecy.model.Burden;
import org.dioecy.model.Hurdle;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Poisson;
import org.dioecy.model.ZeroInflated;

/** The words that {@code burden.distribution} takes, with each one's parameters. */
public enum BurdenDistribution {
  /** Worms at random. */
  POISSON,
  /** Aggregated worms. */
  NEGATIVE_BINOMIAL,
  /** Poisson with extra zeros. */
  ZERO_INFLATED_POISSON,
  /** Negative binomial with extra zeros. */
  ZERO_INFLATED_NEGATIVE_BINOMIAL,
  /** Poisson above zero, with a free share of zeros. */
  HURDLE_POISSON,
  /** Negative binomial above zero, with a free share of zeros. */
  HURDLE_NEGATIVE_BINOMIAL,
  /** A count file's own frequencies. */
  EMPIRICAL;

  private static final Map<String, BurdenDistribution> BY_WORD =
      Arrays.stream(values())
          .collect(Collectors.toUnmodifiableMap(BurdenDistribution::word, each -> each));

  static BurdenDistribution of(String word) {
    return requireNonNull(BY_WORD.get(word));
  }

  /** Returns the word in a scenario. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether it takes {@code burden.k}. */
  public boolean hasK() {
    return name().endsWith("NEGATIVE_BINOMIAL");
  }

  /** Returns whether it takes {@code burden.zero_probability}. */
  public boolean hasZeroProbability() {
    return isHurdle() || name().startsWith("ZERO");
  }

  /** Returns whether infection through time can give it. */
  boolean isMixedPoisson() {
    return !isHurdle() && this != EMPIRICAL;
  }

  /** Returns whether it is a hurdle form. */
  public boolean isHurdle() {
    return name().startsWith("HURDLE");
  }

  /**
   * Returns the burden, ignoring the parameters that it does not take. {@link #EMPIRICAL} has none.
   */
  public Burden burden(double mean, double k, double zeroProbability) {
    return switch (this) {
      case POISSON -> Poisson.of(mean);
      case NEGATIVE_BINOMIAL -> NegativeBinomial.of(mean, k);
      case ZERO_INFLATED_POISSON -> ZeroInflated.poisson(mean, zeroProbability);
      case ZERO_INFLATED_NEGATIVE_BINOMIAL ->
          ZeroInflated.negativeBinomial(mean, k, zeroProbability);
      case HURDLE_POISSON -> Hurdle.poisson(mean, zeroProbability);
      case HURDLE_NEGATIVE_BINOMIAL -> Hurdle.negativeBinomial(mean, k, zeroProbability);
      case EMPIRICAL -> throw new IllegalStateException("an empirical burden comes from a file");
    };
  }
}
