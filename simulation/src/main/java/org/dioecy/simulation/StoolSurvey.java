package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log1p;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;

/**
 * What a stool survey would find on average. A sample's egg count is negative binomial with mean
 * λ₀(P + f(F − P))·d(n) and shape k, where f is 0 unless {@link #seeingUnfertilized} sets it, and a
 * host's samples are independent. No random number is drawn.
 */
public final class StoolSurvey {
  private static final int MOST_REMEMBERED = 8;

  /** A thread's runs mostly have the same test, and so share what has been worked out for it. */
  private static final ThreadLocal<Map<Threshold, Chances>> RECENT =
      ThreadLocal.withInitial(HashMap::new);

  /** At least so many eggs, in all of a host's samples. */
  private record Threshold(double k, int samples, double eggs) {
    double chanceAt(double meanEggs) {
      return eggs == 1
          ? -expm1(-samples * k * log1p(meanEggs / k))
          : Beta.regularizedBeta(meanEggs / (meanEggs + k), eggs, samples * k);
    }
  }

  private final double k;
  private final int samples;
  private final AgeRange ages;
  private final double unfertilized;

  private StoolSurvey(double k, int samples, AgeRange ages, double unfertilized) {
    Check.share("the share of unfertilized eggs", unfertilized);
    Check.that(samples >= 1, "a host gives at least one sample");
    this.k = Check.positive("the stool test's k", k);
    this.samples = samples;
    this.ages = ages;
    this.unfertilized = unfertilized;
  }

  /** Returns a survey of these ages, with so many samples from each host. */
  public static StoolSurvey of(double k, int samples, AgeRange ages) {
    return new StoolSurvey(k, samples, ages, 0);
  }

  /** Returns the same test of other ages. */
  public StoolSurvey among(AgeRange others) {
    return new StoolSurvey(k, samples, others, unfertilized);
  }

  /** Returns the same test, but that it also counts a share f of the eggs of unmated layers. */
  public StoolSurvey seeingUnfertilized(double share) {
    return new StoolSurvey(k, samples, ages, share);
  }

  private double meanCount(Population population, Host host) {
    double fertilized = population.fertilizedEggs(host);
    return unfertilized == 0
        ? fertilized
        : fertilized + unfertilized * (population.eggs(host) - fertilized);
  }

  /** Returns the chance of finding any egg in one host's samples. */
  public double chanceOfEggs(Population population, Host host) {
    return atLeast(1).at(meanCount(population, host));
  }

  /** Returns the mean count in one sample, or NaN if nobody is of the surveyed ages. */
  public double eggCount(Population population) {
    return average(population, eggs -> eggs);
  }

  /** Returns the mean chance of finding any egg, or NaN if nobody is of the surveyed ages. */
  public double eggPrevalence(Population population) {
    return average(population, atLeast(1)::at);
  }

  /**
   * Returns the mean chance of an average count of at least so many eggs a sample, or NaN if nobody
   * is surveyed.
   */
  public double heavyPrevalence(Population population, double eggsPerSample) {
    double total =
        Math.max(
            1,
            Math.ceil(
                samples * Check.positive("the heavy threshold", eggsPerSample) * (1 - 1e-12)));
    return average(population, atLeast(total)::at);
  }

  private Chances atLeast(double eggs) {
    Map<Threshold, Chances> recent = RECENT.get();
    if (recent.size() > MOST_REMEMBERED) {
      recent.clear();
    }
    return recent.computeIfAbsent(new Threshold(k, samples, eggs), Chances::new);
  }

  /** A host without worms adds nothing but itself. */
  private double average(Population population, DoubleUnaryOperator ofEggs) {
    Host[] surveyed = population.village().lives.aged(ages);
    double sum = 0;
    for (Host host : surveyed) {
      if (host.females() > 0) {
        sum += ofEggs.applyAsDouble(meanCount(population, host));
      }
    }
    return sum / surveyed.length;
  }

  /**
   * The chance of at least so many eggs in all. Hosts share few egg outputs, so recent ones are
   * remembered.
   */
  private static final class Chances {
    private static final int BITS = 13;

    private final Threshold threshold;
    private final double[] outputs = new double[1 << BITS];
    private final double[] values = new double[1 << BITS];

    Chances(Threshold threshold) {
      this.threshold = threshold;
    }

    double at(double eggs) {
      int slot = (int) (Streams.hash(0, Double.doubleToRawLongBits(eggs)) >>> (64 - BITS));
      if (outputs[slot] != eggs) {
        outputs[slot] = eggs;
        values[slot] = eggs > 0 ? threshold.chanceAt(eggs) : 0;
      }
      return values[slot];
    }
  }
}
