package org.dioecy.analysis.internal.results;

import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Target;
import org.dioecy.config.internal.mechanisms.Totals;
import org.dioecy.config.internal.point.Point;
import org.dioecy.tables.internal.text.Numbers;

/**
 * When a point meets its target for good.
 *
 * @param year the first from which it holds to the end or, if there is none, the last in which it
 *     came nearest
 * @param then the runs that are under the level in that year
 * @param rounds the mean number of rounds given before that year
 */
record TargetAnswer(
    boolean isMet, double year, ShareOfRuns then, double rounds, ShareOfRuns atEnd) {
  Point point() {
    return then.point();
  }

  /** Says what the target is. */
  String goal() {
    return Labels.inSentence(Labels.ofColumn(point().get(Target.QUANTITY), point()))
        + " below "
        + Numbers.brief(point().get(Target.BELOW))
        + " in "
        + Numbers.brief(100 * point().get(Target.CONFIDENCE))
        + "% of runs";
  }

  /** Continues a sentence that has begun with "the target". */
  String inWords() {
    Clock clock = Clock.of(point());
    if (isMet) {
      return year == clock.start()
          ? "holds from the start"
          : "holds from year "
              + Numbers.year(year)
              + ", after "
              + roundsInWords()
              + (Totals.sinceInWords(point()).isEmpty()
                  ? ""
                  : ", counted" + Totals.sinceInWords(point()));
    }
    String opening = "is not met by year " + Numbers.year(clock.end());
    if (then.count() == 0) {
      return opening + ": no run is under the level in any observed year";
    }
    boolean heldOnce = then.chance().value() >= point().get(Target.CONFIDENCE);
    if (heldOnce) {
      return "is reached but not kept: it holds in year "
          + Numbers.year(year)
          + ", and by year "
          + Numbers.year(clock.end())
          + " in only "
          + atEnd.inWords();
    }
    return opening + ". It comes nearest in year " + Numbers.year(year) + ", in " + then.inWords();
  }

  private String roundsInWords() {
    return rounds == Math.rint(rounds)
        ? Numbers.count((long) rounds, "round")
        : Numbers.rounded(rounds, 3) + " rounds on average";
  }

  String cell() {
    return isMet ? Numbers.year(year) : "not met";
  }

  /** Returns whether even a share of 100% among so few runs would not show the confidence. */
  boolean hasTooFewRuns() {
    return new ShareOfRuns(point(), then.outcomes(), then.outcomes()).chance().low()
        < Math.min(0.99, point().get(Target.CONFIDENCE));
  }
}
