package org.dioecy.analysis.internal.results;

import java.util.Locale;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.tables.internal.text.Numbers;

/** So many of a point's runs, out of those that did not fail. */
record ShareOfRuns(Point point, int count, int outcomes) {
  Estimate chance() {
    return Estimate.wilson(count, outcomes, Uncertainty.runsPerIndependentRun(point));
  }

  /** Returns the cells {@code replicates, count, probability, low, high}. */
  String cells() {
    return outcomes + "," + count + "," + chance().cells();
  }

  String inWords() {
    Estimate chance = chance();
    return String.format(
        Locale.ROOT,
        "%,d of %s (%s%%; 95%% interval %s to %s%%)",
        count,
        Numbers.count(outcomes, "run"),
        percent(chance.value()),
        percent(chance.low()),
        percent(chance.high()));
  }

  /** Returns it as a table's cell. */
  String inBrief() {
    return count + " of " + outcomes;
  }

  String asPercent() {
    Estimate chance = chance();
    return percent(chance.value())
        + "% (95% interval "
        + percent(chance.low())
        + " to "
        + percent(chance.high())
        + "%)";
  }

  /** Two digits, or as many as keep a share short of 1 from reading as 100. */
  static String percent(double share) {
    int digits = 2;
    while (share < 1 && Numbers.rounded(100 * share, digits).equals("100")) {
      digits++;
    }
    return Numbers.rounded(100 * share, digits);
  }
}
