package org.dioecy.charts.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A histogram's bins of whole numbers, from 0. */
public record HistogramBins(int width, int count) {
  private static final int MOST = 32;

  /** Returns bins that hold all the numbers below an end. */
  public static HistogramBins below(int end) {
    int width = (end + MOST - 1) / MOST;
    return new HistogramBins(width, (end + width - 1) / width);
  }

  /** Returns the first number past the last bin. */
  public int end() {
    return width * count;
  }

  /** Adds up the amounts of the numbers 0, 1, … in each bin, and sets them at its middle. */
  public List<Mark.Datum> sum(double[] amounts) {
    return IntStream.range(0, count)
        .mapToObj(
            bin ->
                new Mark.Datum(
                    bin * width + (width - 1) / 2.0,
                    Arrays.stream(amounts, bin * width, (bin + 1) * width).sum()))
        .toList();
  }
}
