package org.dioecy.calibration.internal;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A few of a site's weighted draws, which stand for them all. Each is kept with a chance, and its
 * weight is divided by that chance, so every weighted sum keeps its mean (Horvitz and Thompson).
 */
final class ThinnedDraws {
  /**
   * This share of them is chosen by the site's own weights, so that other centres can be judged
   * too.
   */
  private static final double UNAIMED = 0.25;

  /** The places of those that are kept, and their weights. */
  final int[] places;

  final double[] weights;

  /**
   * Keeps about so many at most.
   *
   * @param aim weights that say which draws will matter most
   */
  ThinnedDraws(
      ImportanceWeights own, ImportanceWeights aim, int most, UniformRandomProvider random) {
    var kept = IntStream.builder();
    var scaled = DoubleStream.builder();
    double due = random.nextDouble();
    for (int draw = 0; draw < own.size(); draw++) {
      double chance =
          Math.min(1, most * (UNAIMED * own.share(draw) + (1 - UNAIMED) * aim.share(draw)));
      due -= chance;
      if (due < 0) {
        due++;
        kept.add(draw);
        scaled.add(own.share(draw) / chance);
      }
    }
    places = kept.build().toArray();
    weights = scaled.build().toArray();
  }
}
