package org.dioecy.analysis.internal.results;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.charts.internal.Mark;
import org.dioecy.tables.internal.text.Numbers;

/** What became of one point's worms through time, in words. */
final class TimeCourseWords {
  /** A low point is mentioned if it is under this share of both the start and the end. */
  private static final double DIP = 0.8;

  private TimeCourseWords() {}

  static List<String> of(TimeSeries series) {
    return Stream.of("mean_burden", "egg_prevalence")
        .flatMap(column -> of(series, column).stream())
        .toList();
  }

  private static Optional<String> of(TimeSeries series, String column) {
    List<Mark.Datum> means =
        series.observed(column).stream().filter(mean -> Double.isFinite(mean.y())).toList();
    if (means.size() < 2) {
      return Optional.empty();
    }
    Mark.Datum first = means.get(0);
    Mark.Datum last = means.get(means.size() - 1);
    Mark.Datum lowest = Collections.min(means, Comparator.comparingDouble(Mark.Datum::y));
    String opening = "The " + Labels.inSentence(Labels.ofColumn(column, series.point()));
    if (lowest.y() < DIP * Math.min(first.y(), last.y())) {
      return Optional.of(
          opening
              + " falls from "
              + at(first)
              + " to "
              + at(lowest)
              + ", and rebounds to "
              + at(last)
              + ".");
    }
    return Optional.of(opening + " goes from " + at(first) + " to " + at(last) + ".");
  }

  private static String at(Mark.Datum mean) {
    return new Estimate(mean.y(), mean.low(), mean.high()).atLeastZero().inWords(3)
        + " in year "
        + Numbers.year(mean.x());
  }
}
