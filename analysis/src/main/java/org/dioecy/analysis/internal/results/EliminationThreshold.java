package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.SweepLayout;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Uncertainty;

/**
 * Brackets the value at which the chance of elimination passes one half, between a point that is
 * surely below and one that is surely above. Exact binomial tests share the 5% of doubt over the
 * line, so no shape of the response is assumed.
 */
final class EliminationThreshold {
  private static final double DOUBT = 0.05;

  private EliminationThreshold() {}

  /** Returns a sentence, if the runs support one. */
  static Optional<String> along(SweepLayout.Series line, Function<Point, ShareOfRuns> eliminated) {
    double doubtPerTail = DOUBT / (2 * line.points().size());
    var brackets = new ArrayList<String>();
    Point lastSure = null;
    int lastSide = 0;
    for (Point point : line.points()) {
      int side = sideOfHalf(eliminated.apply(point), doubtPerTail);
      if (side == 0) {
        continue;
      }
      if (lastSure != null && side != lastSide) {
        brackets.add(
            (side > 0 ? "rises above" : "falls below")
                + " one half between "
                + PointNames.of(List.of(line.x().key()), lastSure)
                + " and "
                + PointNames.value(line.x().key(), point));
      }
      lastSure = point;
      lastSide = side;
    }
    if (brackets.isEmpty()) {
      return Optional.empty();
    }
    String subject =
        line.label().isEmpty()
            ? "The chance of elimination "
            : "With " + line.label() + ", the chance of elimination ";
    return Optional.of(
        brackets.size() == 1
            ? subject + brackets.get(0) + ", with 95% confidence."
            : subject
                + "goes up and down with "
                + Labels.inSentence(line.x().label())
                + ", so it has no one threshold.");
  }

  /** Returns −1 if the chance is surely below one half, 1 if surely above, and else 0. */
  private static int sideOfHalf(ShareOfRuns share, double doubt) {
    int persisted = share.outcomes() - share.count();
    // Runs that repeat one another count for what they are worth, rounded against being sure.
    double repeats = Uncertainty.runsPerIndependentRun(share.point());
    int rarer = (int) Math.ceil(Math.min(share.count(), persisted) / repeats);
    double tail =
        new BinomialDistribution(null, (int) (share.outcomes() / repeats), 0.5)
            .cumulativeProbability(rarer);
    return tail <= doubt ? Integer.signum(share.count() - persisted) : 0;
  }
}
