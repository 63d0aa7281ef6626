package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** All the cohorts that are alive at one time, on one grid of birth times. */
final class CohortHosts {
  private static final int MOST_EXPOSURE_CUTS = 6;

  /** Hosts born from one time to another, with a cohort for each kind of sanitation. */
  private static final class Generation {
    final double birth;
    final double lastBirth;
    final Cohort[] cohorts;

    /** Its c(a), and the time until which that holds. */
    double exposure;

    double exposedUntil;

    Generation(double firstBirth, double lastBirth, Cohort[] cohorts) {
      birth = (firstBirth + lastBirth) / 2;
      this.lastBirth = lastBirth;
      this.cohorts = cohorts;
    }
  }

  private final CohortTheory village;
  private final CohortAges ages;
  private final Attendance.Kinds attendance;
  private final double[] birthCuts;
  private final int parts;
  private final int nodes;
  private final double bend;

  /** Bit i of a cohort's place says whether it has the i-th of these. */
  private final List<CohortTheory.Sanitation> exposureCuts;

  private final double[] sanitationShares;
  private final Deque<Generation> generations = new ArrayDeque<>();
  private final Cohort[] elders;
  private final DoubleUnaryOperator contributionBelow;
  private long born;
  private double now;
  private long work;

  /** Starts at the burdens that a reservoir sustains, on a grid that each level halves. */
  CohortHosts(
      CohortTheory village,
      CohortAges ages,
      Attendance attendance,
      double[] birthCuts,
      int level,
      int headStart,
      double reservoir) {
    this.village = village;
    this.ages = ages;
    this.attendance =
        attendance.kinds(Math.min(village.rounds.size() / 2 + 4 + level, 6 + 2 * level));
    contributionBelow = ages.contributionBelow();
    this.birthCuts = birthCuts;
    parts = 1 << (level + headStart);
    nodes = 5 + level;
    bend = bend(village.worms.sexes().withMean(1));
    exposureCuts = village.sanitation.stream().filter(each -> each.exposureCut() > 0).toList();
    if (exposureCuts.size() > MOST_EXPOSURE_CUTS) {
      throw new AccuracyException(
          "it takes at most " + MOST_EXPOSURE_CUTS + " kinds of sanitation that cut exposure");
    }
    sanitationShares = new double[1 << exposureCuts.size()];
    Arrays.setAll(sanitationShares, this::sanitationShare);
    elders = cohorts(reservoir * village.contact.exposure(ages.oldest()));
    addGenerations(0, reservoir);
  }

  /** The generating function of a negative binomial is singular at Λ = −k. */
  private static double bend(Sexes atMeanOne) {
    return 1 / Math.max(1, atMeanOne.burdenVariance() - 1);
  }

  private double sanitationShare(int place) {
    double share = 1;
    for (int i = 0; i < exposureCuts.size(); i++) {
      share *= has(place, i) ? exposureCuts.get(i).coverage() : 1 - exposureCuts.get(i).coverage();
    }
    return share;
  }

  private static boolean has(int place, int sanitation) {
    return (place >> sanitation & 1) == 1;
  }

  private Cohort[] cohorts(double mean) {
    return Stream.generate(() -> new Cohort(mean, attendance.shares()))
        .limit(sanitationShares.length)
        .toArray(Cohort[]::new);
  }

  private double cut(long index) {
    int coarse = (int) (index / parts);
    return index % parts == 0
        ? birthCuts[coarse]
        : birthCuts[coarse]
            + (birthCuts[coarse + 1] - birthCuts[coarse]) * (double) (index % parts) / parts;
  }

  private void addGenerations(double until, double reservoir) {
    for (; born < (birthCuts.length - 1L) * parts && cut(born) < until; born++) {
      double from = cut(born);
      double to = cut(born + 1);
      generations.add(
          new Generation(from, to, cohorts(reservoir * ages.steadyBurden(-(from + to) / 2))));
    }
  }

  /** Returns the classes handled so far, as a measure of the time taken. */
  long work() {
    return work;
  }

  /** Moves on to a time, facing a reservoir that is held until then. This is exact. */
  void advance(double to, double reservoir) {
    addGenerations(to, 0);
    while (!generations.isEmpty() && to - generations.getFirst().lastBirth >= ages.elderAge()) {
      generations.removeFirst();
    }
    double surviving = exp(-(to - now) / village.lifespan);
    double[] faced = sanitationFactors((now + to) / 2, CohortTheory.Sanitation::exposureCut);
    Arrays.setAll(faced, place -> faced[place] * reservoir);
    double perContact = (1 - surviving) * village.trend.heldOver(now, to, village.lifespan);
    for (Generation generation : generations) {
      turnOver(generation.cohorts, surviving, gain(generation, to, surviving, perContact), faced);
    }
    turnOver(elders, surviving, village.contact.exposure(ages.oldest()) * perContact, faced);
    now = to;
  }

  /**
   * Returns the worms that a unit reservoir gives from age a to a′. With no trend that is Q(a′) −
   * e^(−σΔ)Q(a).
   *
   * @param perContact what it gives at a contact of 1 throughout
   */
  private double gain(Generation generation, double to, double surviving, double perContact) {
    if (to <= generation.exposedUntil) {
      return generation.exposure * perContact;
    }
    double later = to - generation.birth;
    if (later >= 0) {
      generation.exposure = village.contact.exposure(later);
      generation.exposedUntil = generation.birth + village.contact.nextChange(later);
    }
    if (village.trend.decline() != 0) {
      return gainBandByBand(generation.birth, to);
    }
    return Math.max(
        0, ages.steadyBurden(later) - surviving * ages.steadyBurden(now - generation.birth));
  }

  /** Under a trend it matters when hosts are born, or reach an age of other contact. */
  private double gainBandByBand(double birth, double to) {
    double worms = 0;
    for (double age = Math.max(0, now - birth), next; age < to - birth; age = next) {
      next = Math.min(to - birth, village.contact.nextChange(age));
      double surviving = exp(-(next - age) / village.lifespan);
      double trend = village.trend.heldOver(birth + age, birth + next, village.lifespan);
      worms = worms * surviving + village.contact.exposure(age) * trend * (1 - surviving);
    }
    return worms;
  }

  private void turnOver(Cohort[] cohorts, double surviving, double gain, double[] faced) {
    for (int place = 0; place < faced.length; place++) {
      cohorts[place].turnOver(surviving, gain * faced[place]);
      work += 4 + cohorts[place].classes();
    }
  }

  private double[] sanitationFactors(double time, ToDoubleFunction<CohortTheory.Sanitation> cut) {
    double[] factors = new double[sanitationShares.length];
    for (int place = 0; place < factors.length; place++) {
      factors[place] = 1;
      for (int i = 0; i < exposureCuts.size(); i++) {
        if (has(place, i) && exposureCuts.get(i).worksAt(time)) {
          factors[place] *= 1 - cut.applyAsDouble(exposureCuts.get(i));
        }
      }
    }
    return factors;
  }

  void treat(CohortTheory.Round round) {
    for (Generation generation : generations) {
      treat(generation.cohorts, now - generation.birth, round);
    }
    treat(elders, ages.oldest(), round);
  }

  private void treat(Cohort[] cohorts, double age, CohortTheory.Round round) {
    if (age >= round.fromAge() && age < round.toAge()) {
      double[] chances = requireNonNull(attendance.chances().get(round.coverage()));
      for (Cohort cohort : cohorts) {
        cohort.treat(chances, round.efficacy(), bend, nodes);
        work += (long) cohort.classes() * cohort.classes() * (4 + chances.length) / 4;
      }
    } else {
      for (Cohort cohort : cohorts) {
        cohort.thin(bend, nodes);
      }
    }
  }

  /** Returns the mean of ρP·d(n), with the sanitation that works at some time. */
  double contribution(MeanTable table, double time) {
    double[] shares = sanitationFactors(time, CohortTheory.Sanitation::contributionCut);
    Arrays.setAll(shares, place -> shares[place] * sanitationShares[place]);
    addAll(table, contributionBelow, shares);
    double reaching = 1;
    // Sanitation that leaves exposure alone is independent of the worms, and needs no cohorts.
    for (CohortTheory.Sanitation each : village.sanitation) {
      reaching *=
          each.exposureCut() == 0 && each.worksAt(time)
              ? 1 - each.coverage() * each.contributionCut()
              : 1;
    }
    return Math.max(0, reaching * table.takeSum(Moment.FERTILIZED));
  }

  /** Returns the means over some hosts, from their share below each age. */
  MeanTable.Average average(MeanTable table, DoubleUnaryOperator hostsBelow) {
    addAll(table, hostsBelow, sanitationShares);
    return table.takeAverage(hostsBelow.applyAsDouble(Double.POSITIVE_INFINITY));
  }

  /** Adds each cohort with the exact weight of its ages, from the weight below each age. */
  private void addAll(MeanTable table, DoubleUnaryOperator weightBelow, double[] shares) {
    double above = weightBelow.applyAsDouble(ages.elderAge());
    add(table, elders, weightBelow.applyAsDouble(Double.POSITIVE_INFINITY) - above, shares);
    for (Generation generation : generations) {
      double below =
          weightBelow.applyAsDouble(Math.min(ages.elderAge(), now - generation.lastBirth));
      add(table, generation.cohorts, above - below, shares);
      above = below;
    }
  }

  private void add(MeanTable table, Cohort[] cohorts, double weight, double[] shares) {
    for (int place = 0; place < shares.length && weight > 0; place++) {
      cohorts[place].addTo(table, weight * shares[place]);
      work += 4 + cohorts[place].classes();
    }
  }
}
