package org.dioecy.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Averages the {@link HostMeans} over many classes of hosts, each with its own mean Λ.
 *
 * <p>The means are cubics in Λ on the cells of each octave, which are halved until they meet exact
 * values between their nodes. A class then only adds its weight times 1, u, u² and u³ to its cell,
 * for its place u in that cell.
 */
final class MeanTable {
  private static final int LOWEST_OCTAVE = -100;
  private static final int HIGHEST_OCTAVE = 20;
  private static final int QUARTERS = 4;
  private static final int MOST_CELLS = 1024;
  private static final int OUTLINED_OCTAVES = 14;

  /**
   * The means over some hosts.
   *
   * @param weight their share of all hosts
   * @param outline the shares of them at each quarter of an octave of Λ, from {@code firstOctave}
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and there is one for each time.
  record Average(double[] means, double weight, int firstOctave, float[] outline) {
    void forEachLevel(BiConsumer<Double, Double> meanAndShare) {
      for (int i = 0; i < outline.length; i++) {
        if (Math.abs(outline[i]) > 1e-12) {
          meanAndShare.accept(
              Math.scalb(1 + (double) (i % QUARTERS) / QUARTERS, firstOctave + i / QUARTERS),
              (double) outline[i]);
        }
      }
    }

    /** Richardson's step, for an error that falls to a quarter from a coarser average to this. */
    Average extrapolatedFrom(Average coarser) {
      double[] better = new double[means.length];
      Arrays.setAll(better, i -> Math.max(0, means[i] + (means[i] - coarser.means[i]) / 3));
      return new Average(better, weight, firstOctave, outline);
    }
  }

  private final class Octave {
    private final int exponent;
    private int cells = QUARTERS;

    /** At 4·cell + j, the factors of uʲ in each mean. */
    private double[][] factors = new double[0][];

    private final double[] sums;
    private boolean isUsed;

    Octave(int exponent) {
      this.exponent = exponent;
      while (!fit()) {
        cells *= 2;
        if (cells > MOST_CELLS) {
          throw new AccuracyException(
              "the theory is too uneven near a mean burden of " + Math.scalb(1.0, exponent));
        }
      }
      sums = new double[4 * cells];
    }

    private double[] exactAt(double cell) {
      return exact.apply(Math.scalb(1 + cell / cells, exponent));
    }

    private boolean fit() {
      factors = new double[4 * cells][size];
      double[] start = exactAt(0);
      for (int cell = 0; cell < cells; cell++) {
        double[] third = exactAt(cell + 1 / 3.0);
        double[] twoThirds = exactAt(cell + 2 / 3.0);
        double[] end = exactAt(cell + 1);
        double[] check = exactAt(cell + 1 / 8.0);
        for (int i = 0; i < size; i++) {
          factors[4 * cell][i] = start[i];
          factors[4 * cell + 1][i] = -5.5 * start[i] + 9 * third[i] - 4.5 * twoThirds[i] + end[i];
          factors[4 * cell + 2][i] =
              9 * start[i] - 22.5 * third[i] + 18 * twoThirds[i] - 4.5 * end[i];
          factors[4 * cell + 3][i] = 4.5 * (end[i] - start[i]) + 13.5 * (third[i] - twoThirds[i]);
          double fitted =
              start[i]
                  + factors[4 * cell + 1][i] / 8
                  + factors[4 * cell + 2][i] / 64
                  + factors[4 * cell + 3][i] / 512;
          if (HostMeans.isReported(i) && !(Math.abs(fitted - check[i]) <= 5e-6 * check[i] + 1e-9)) {
            return false;
          }
        }
        start = end;
      }
      return true;
    }

    void add(double mantissa, double weight) {
      double position = (mantissa - 1) * cells;
      int cell = (int) position;
      double u = position - cell;
      sums[4 * cell] += weight;
      sums[4 * cell + 1] += weight * u;
      sums[4 * cell + 2] += weight * u * u;
      sums[4 * cell + 3] += weight * u * u * u;
      isUsed = true;
    }

    /** Shares each cell's weight between the two nearest quarters, so as to keep its mean. */
    void outline(float[] outline, int offset, double total) {
      int perQuarter = cells / QUARTERS;
      for (int cell = 0; cell < cells; cell++) {
        double upper = (sums[4 * cell] * (cell % perQuarter) + sums[4 * cell + 1]) / perQuarter;
        outline[offset + cell / perQuarter] += (float) ((sums[4 * cell] - upper) / total);
        outline[offset + cell / perQuarter + 1] += (float) (upper / total);
      }
    }

    void clear() {
      Arrays.fill(sums, 0);
      isUsed = false;
    }
  }

  private final DoubleFunction<double[]> exact;
  private final double[] atZero;
  private final int size;
  private final @Nullable Octave[] octaves = new Octave[HIGHEST_OCTAVE - LOWEST_OCTAVE + 1];
  private double weightAtZero;

  MeanTable(DoubleFunction<double[]> exact) {
    this.exact = exact;
    atZero = exact.apply(0);
    size = atZero.length;
  }

  /** Adds a class of hosts to the next average. Its weight may be negative. */
  void add(double mean, double weight) {
    int exponent = Math.getExponent(mean);
    if (exponent < LOWEST_OCTAVE) {
      weightAtZero += weight;
      return;
    }
    if (exponent > HIGHEST_OCTAVE) {
      throw new AccuracyException("the burden grows without bound");
    }
    Octave octave = octaves[exponent - LOWEST_OCTAVE];
    if (octave == null) {
      octave = new Octave(exponent);
      octaves[exponent - LOWEST_OCTAVE] = octave;
    }
    octave.add(mantissa(mean), weight);
  }

  private static double mantissa(double value) {
    return Double.longBitsToDouble(
        (Double.doubleToRawLongBits(value) & ((1L << 52) - 1)) | (1023L << 52));
  }

  private List<Octave> used() {
    var used = new ArrayList<Octave>();
    for (Octave octave : octaves) {
      if (octave != null && octave.isUsed) {
        used.add(octave);
      }
    }
    return used;
  }

  private double sum(List<Octave> used, int place) {
    double sum = weightAtZero * atZero[place];
    for (Octave octave : used) {
      for (int term = 0; term < octave.sums.length; term++) {
        sum += octave.sums[term] * octave.factors[term][place];
      }
    }
    return sum;
  }

  private void clear(List<Octave> used) {
    used.forEach(Octave::clear);
    weightAtZero = 0;
  }

  /** Returns the weighted sum of one mean over the classes that were added, and forgets them. */
  double takeSum(int place) {
    List<Octave> used = used();
    double sum = sum(used, place);
    clear(used);
    return sum;
  }

  /** Returns the average of the classes that were added, whose weights make this total. */
  Average takeAverage(double total) {
    List<Octave> used = used();
    double[] means = new double[size];
    Arrays.setAll(means, place -> sum(used, place) / total);
    int last = used.isEmpty() ? 0 : used.get(used.size() - 1).exponent;
    int first = used.isEmpty() ? 0 : Math.max(used.get(0).exponent, last - OUTLINED_OCTAVES);
    float[] outline = new float[QUARTERS * (last - first + 1) + 1];
    used.stream()
        .filter(octave -> octave.exponent >= first)
        .forEach(octave -> octave.outline(outline, QUARTERS * (octave.exponent - first), total));
    clear(used);
    return new Average(means, total, first, outline);
  }
}
