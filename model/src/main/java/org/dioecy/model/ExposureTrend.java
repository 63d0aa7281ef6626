package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log1p;

/**
 * A steady change in every host's exposure, imports included. It is multiplied by (1 − decline)^s,
 * where s is the time passed since {@code from}, up to {@code until}. It then stays at that level.
 *
 * @param decline the share by which exposure falls in a year, below 1; negative for a rise
 * @param from years from the start of a run; negative if the trend began before it
 * @param until years from the start of a run, or infinity
 */
public record ExposureTrend(double decline, double from, double until) {
  /** Leaves exposure as it is. */
  public static final ExposureTrend NONE = new ExposureTrend(0, 0, 0);

  /** A rise stops at e to this power, so that no larvae times the factor are still none. */
  private static final double LARGEST_EXPONENT = 300;

  /** Checks the decline and the times. */
  public ExposureTrend {
    Require.that(
        decline < 1 && Double.isFinite(decline), "a trend's decline must be finite and below 1");
    Require.that(Double.isFinite(from), "a trend's start must be finite");
    Require.that(until >= from, "a trend cannot end before it starts");
  }

  /** Returns the factor on exposure at a time. */
  public double at(double time) {
    double passed = Math.max(0, Math.min(time, until) - from);
    return exp(Math.min(LARGEST_EXPONENT, passed * log1p(-decline)));
  }

  /**
   * Returns the one factor that, held from one time to a later one, leaves as many worms at the end
   * as the trend does. It is the mean of {@link #at}, with each moment weighted by the chance that
   * a worm gained then is alive at the end.
   *
   * @param lifespan the mean life of a worm in years
   */
  public double heldOver(double begin, double end, double lifespan) {
    if (decline == 0 || end <= from || begin >= until || end <= begin) {
      return at(end);
    }
    double bend = begin < from ? from : Math.min(until, end);
    if (bend < end) {
      double laterShare = expm1(-(end - bend) / lifespan) / expm1(-(end - begin) / lifespan);
      return (1 - laterShare) * heldOver(begin, bend, lifespan)
          + laterShare * heldOver(bend, end, lifespan);
    }
    double turnover = (end - begin) / lifespan;
    double net = turnover + (end - begin) * log1p(-decline);
    // The weighted factor is an exponential. Taken from its larger end, it cannot overflow.
    double largest = net >= 0 ? at(end) : at(begin) * exp(-turnover);
    return largest * meanOfDecay(Math.abs(net)) / meanOfDecay(turnover);
  }

  /** Returns the mean of e^(−x) for x from 0 to a limit. */
  private static double meanOfDecay(double limit) {
    return limit == 0 ? 1 : -expm1(-limit) / limit;
  }
}
