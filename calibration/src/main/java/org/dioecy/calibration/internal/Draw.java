package org.dioecy.calibration.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.uncertain.Prior;

/**
 * Values from the priors and a seed, and so one whole history of a village, with what it showed.
 */
final class Draw {
  /** For each prior, the standard normal variable that has the value's rank. */
  final double[] scores;

  final double[] values;
  final long seed;

  /** Σ nₛqₛ/prior, over the proposals qₛ from which nₛ draws were made. */
  double proposed;

  private double[] shown = new double[0];
  private double[] logs = new double[0];

  Draw(double[] scores, List<Prior> priors, long seed) {
    this.scores = scores;
    this.seed = seed;
    values =
        IntStream.range(0, scores.length)
            .mapToDouble(i -> priors.get(i).quantile(rank(i)))
            .toArray();
  }

  /** Returns the share of a prior that lies below the value. */
  double rank(int prior) {
    return Erf.erfc(-scores[prior] / Math.sqrt(2)) / 2;
  }

  /** Takes its run. What the run did not reach is NaN. */
  void show(RunRecord run, int readings) {
    int width = SurveyedGroup.VALUES.size();
    shown = new double[width * readings];
    Arrays.setAll(
        shown,
        i ->
            i / width < run.observations().size()
                ? run.observations().get(i / width).get(SurveyedGroup.VALUES.get(i % width))
                : Double.NaN);
    logs = new double[2 * readings];
    for (int reading = 0; reading < readings; reading++) {
      logs[2 * reading] = FastMath.log(shown(reading, SurveyedGroup.EGGS));
      logs[2 * reading + 1] = FastMath.log1p(-shown(reading, SurveyedGroup.EGGS));
    }
  }

  double shown(int reading, int value) {
    return shown[SurveyedGroup.VALUES.size() * reading + value];
  }

  /** Returns ln of pʸ(1 − p)ⁿ⁻ʸ for the egg prevalence p. Thousands of sites may ask for it. */
  double logChance(int reading, int positive, int negative) {
    return (positive == 0 ? 0 : positive * logs[2 * reading])
        + (negative == 0 ? 0 : negative * logs[2 * reading + 1]);
  }
}
