package org.dioecy.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The ages that need cohorts of their own, and their weights.
 *
 * <p>Some lifespans past the last age at which contact or eligibility changes, a host's worms no
 * longer tell its age. All older hosts are one cohort, the elders. Hosts that do not age are all
 * elders.
 */
final class CohortAges {
  /** So many lifespans leave under 10⁻⁶ of the worms. */
  private static final double LIFESPANS_TO_FORGET = 14;

  private static final int MOST_COHORTS = 200_000;

  private final CohortTheory village;
  private final @Nullable AgeProfile profile;
  private final double oldest;
  private final double elderAge;

  CohortAges(CohortTheory village) {
    this.village = village;
    Demography demography = village.demography;
    profile =
        demography == null ? null : AgeProfile.of(demography, village.contact, village.lifespan);
    oldest = demography == null ? 0 : demography.ageAt(1 - 1e-9);

    double lastChange =
        DoubleStream.concat(
                Arrays.stream(village.contact.bounds()),
                village.rounds.stream().flatMapToDouble(CohortAges::bounds))
            .filter(age -> age < oldest)
            .max()
            .orElse(0);
    elderAge = Math.min(oldest, lastChange + LIFESPANS_TO_FORGET * village.lifespan);
  }

  private static DoubleStream bounds(CohortTheory.Round round) {
    return DoubleStream.of(round.fromAge(), round.toAge());
  }

  /** Returns the age from which hosts are elders. */
  double elderAge() {
    return elderAge;
  }

  /** Returns an age at which contact and eligibility are the elders'. */
  double oldest() {
    return oldest;
  }

  /** Returns ∫p da up to each age, over the hosts with from ≤ age &lt; to. */
  DoubleUnaryOperator hostsBelow(double from, double to) {
    return weightBelow(new double[] {from, to}, age -> age >= from && age < to ? 1 : 0);
  }

  /** Returns ∫pρ da up to each age. */
  DoubleUnaryOperator contributionBelow() {
    return weightBelow(village.contact.bounds(), village.contact::contribution);
  }

  private DoubleUnaryOperator weightBelow(double[] bounds, DoubleUnaryOperator weight) {
    return profile == null
        ? age -> age > 0 ? 1 : 0
        : new AgeWeights(profile.demography(), bounds, weight)::below;
  }

  /** Returns Q(a), which is 0 before birth. */
  double steadyBurden(double age) {
    return profile == null ? 1 : profile.burdenAt(age);
  }

  /** Returns ∫pQ da. */
  double meanSteadyBurden() {
    return profile == null ? 1 : profile.meanBurden();
  }

  /** Returns K = ∫pρQ da. */
  double meanContribution() {
    return profile == null ? 1 : profile.meanContribution();
  }

  /**
   * Returns the rising times of birth that part the coarsest cohorts. No round's age limit runs
   * through a cohort, and none is wide beside the life of a worm or a host.
   */
  double[] birthCuts(double end) {
    if (profile == null) {
      return new double[0];
    }
    double shortest = Math.min(Math.min(village.lifespan, 2), 1 / profile.demography().density(0));
    double width = Math.scalb(1.0, Math.getExponent(shortest / 2));
    if ((elderAge + end) / width + 2.0 * village.rounds.size() > MOST_COHORTS) {
      throw new AccuracyException("it would need more than " + MOST_COHORTS + " cohorts");
    }
    double[] cuts =
        DoubleStream.concat(
                LongStream.rangeClosed(
                        (long) Math.floor(-elderAge / width), (long) Math.ceil(end / width))
                    .mapToDouble(i -> i * width),
                village.rounds.stream()
                    .flatMapToDouble(round -> bounds(round).map(age -> round.time() - age))
                    .filter(birth -> birth > -elderAge && birth < end))
            .sorted()
            .toArray();
    return IntStream.range(0, cuts.length)
        .filter(i -> i == 0 || cuts[i] - cuts[i - 1] > 1e-9)
        .mapToDouble(i -> cuts[i])
        .toArray();
  }
}
