package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log1p;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;

/**
 * What a stool survey would find on average. A sample's egg count is negative binomial with mean
 * λ₀P·d(n) and shape k, and a host's samples are independent. No random number is drawn.
 *
 * <p>An instance is for one thread.
 */
public final class StoolSurvey {
  private final double k;
  private final int samples;
  private final AgeRange ages;
  private final Chances anyEgg;
  private final Map<Double, Chances> byLeastEggs;

  private StoolSurvey(StoolSurvey test, AgeRange ages) {
    k = test.k;
    samples = test.samples;
    this.ages = ages;
    anyEgg = test.anyEgg;
    byLeastEggs = test.byLeastEggs;
  }

  private StoolSurvey(double k, int samples, AgeRange ages) {
    Check.that(samples >= 1, "a host gives at least one sample");
    this.k = Check.positive("the stool test's k", k);
    this.samples = samples;
    this.ages = ages;
    byLeastEggs = new HashMap<>();
    anyEgg = new Chances(eggs -> -expm1(-samples * k * log1p(eggs / k)));
  }

  /** Returns a survey of these ages, with so many samples from each host. */
  public static StoolSurvey of(double k, int samples, AgeRange ages) {
    return new StoolSurvey(k, samples, ages);
  }

  /** Returns the same test of other ages, for the same thread. */
  public StoolSurvey among(AgeRange others) {
    return new StoolSurvey(this, others);
  }

  /** Returns the chance of finding any egg in one host's samples. */
  public double chanceOfEggs(Population population, Host host) {
    return anyEgg.at(population.fertilizedEggs(host));
  }

  /** Returns the mean count in one sample, or NaN if nobody is of the surveyed ages. */
  public double eggCount(Population population) {
    return average(population, eggs -> eggs);
  }

  /** Returns the mean chance of finding any egg, or NaN if nobody is of the surveyed ages. */
  public double eggPrevalence(Population population) {
    return average(population, anyEgg::at);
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
    Chances heavy =
        byLeastEggs.computeIfAbsent(
            total,
            least ->
                new Chances(eggs -> Beta.regularizedBeta(eggs / (eggs + k), least, samples * k)));
    return average(population, heavy::at);
  }

  private double average(Population population, DoubleUnaryOperator ofEggs) {
    double sum = 0;
    int surveyed = 0;
    for (Host host : population.hosts()) {
      if (ages.holds(population, host)) {
        sum += ofEggs.applyAsDouble(population.fertilizedEggs(host));
        surveyed++;
      }
    }
    return sum / surveyed;
  }

  /**
   * The chance of at least so many eggs in all. Hosts share few egg outputs, so recent ones are
   * remembered.
   */
  private static final class Chances {
    private static final int BITS = 11;

    private final DoubleUnaryOperator formula;
    private double[] outputs = new double[0];
    private double[] values = new double[0];

    Chances(DoubleUnaryOperator formula) {
      this.formula = formula;
    }

    double at(double eggs) {
      if (outputs.length == 0) {
        outputs = new double[1 << BITS];
        values = new double[1 << BITS];
      }
      int slot = (int) (Streams.hash(0, Double.doubleToRawLongBits(eggs)) >>> (64 - BITS));
      if (outputs[slot] != eggs) {
        outputs[slot] = eggs;
        values[slot] = eggs > 0 ? formula.applyAsDouble(eggs) : 0;
      }
      return values[slot];
    }
  }
}
