package org.dioecy.model;

import static java.lang.StrictMath.exp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums the {@link Moment}s over all burdens, for any mating and fecundity, to a relative error of
 * 10⁻⁸.
 *
 * <p>The moments at a given burden do not depend on the mean, so they are kept, an octave of
 * burdens at a time, and shared by the points of a sweep. What is kept never depends on who asked
 * first.
 */
final class MomentSums {
  private static final int FIRST_OCTAVE_END = 16;
  private static final int SHORTEST_CURVE = 256;
  private static final int TABULATED = 1 << 13;
  private static final int KEPT = 32;
  private static final Map<Biology, MomentSums> RECENT = new LinkedHashMap<>(KEPT, 0.75f, true);

  /** With a stool test, its chances are summed in place of the moments. */
  private record Biology(
      Split split, Mating mating, Fecundity fecundity, @Nullable StoolChances stool) {}

  /** A stretch of burdens, which adds its share to the sums. */
  private interface Stretch {
    void add(Burden burden, double[] head, int largest, double[] sums);
  }

  private final Biology biology;
  private final List<List<Stretch>> octaves = new ArrayList<>();
  private final PoissonFertility poissonFertility = new PoissonFertility(this::poissonFertility);
  private @Nullable AccuracyException failure;

  private MomentSums(Biology biology) {
    this.biology = biology;
  }

  /** Returns the first {@code count} moments of the hosts. */
  static double[] of(Sexes sexes, Mating mating, Fecundity fecundity, int count) {
    return of(sexes, mating, fecundity, null, count);
  }

  /** Returns the means of a stool test's chances and their squares, to about 10⁻⁷. */
  static double[] ofStool(Reproduction worms, StoolChances stool) {
    return of(worms.sexes(), worms.mating(), worms.fecundity(), stool, stool.slots());
  }

  /** Returns ψφ from the table of Poisson burdens, where that serves. */
  static OptionalDouble tabulatedFertility(Sexes sexes, Mating mating, Fecundity fecundity) {
    Sexes.Stratum hosts = sexes.strata().get(0);
    return sexes.strata().size() == 1
            && hosts.split() instanceof BinomialSplit
            && hosts.burden() instanceof NegativeBinomial burden
        ? shared(new Biology(hosts.split(), mating, fecundity, null)).poissonFertility.of(burden)
        : OptionalDouble.empty();
  }

  private double poissonFertility(double mean) {
    double[] sums = sum(Poisson.of(mean), Moment.LOST);
    return sums[Moment.FERTILIZED] / (sums[Moment.MATED] + sums[Moment.UNMATED]);
  }

  private static double[] of(
      Sexes sexes, Mating mating, Fecundity fecundity, @Nullable StoolChances stool, int count) {
    double[] total = new double[count];
    for (Sexes.Stratum stratum : sexes.strata()) {
      addScaled(
          total,
          stratum.weight(),
          shared(new Biology(stratum.split(), mating, fecundity, stool))
              .sum(stratum.burden(), count));
    }
    return total;
  }

  private static synchronized MomentSums shared(Biology biology) {
    MomentSums sums = RECENT.computeIfAbsent(biology, MomentSums::new);
    if (RECENT.size() > KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return sums;
  }

  private double[] sum(Burden burden, int count) {
    int largest = burden instanceof Family family ? family.base().tailEnd(1e-10) : burden.largest();
    if (largest > biology.split().reach()) {
      throw new AccuracyException(
          "the burden's tail goes on past "
              + biology.split().reach()
              + " worms, too far to sum to a relative error of 1e-8");
    }
    double[] head = burden.probabilities(Math.min(largest + 1, TABULATED));
    double[] sums = new double[count];
    for (int octave = 0; start(octave) <= largest; octave++) {
      for (Stretch stretch : octave(octave)) {
        stretch.add(burden, head, largest, sums);
      }
    }
    return sums;
  }

  private static int start(int octave) {
    return octave == 0 ? 0 : FIRST_OCTAVE_END << (octave - 1);
  }

  private synchronized List<Stretch> octave(int index) {
    if (index == octaves.size()) {
      if (failure != null) {
        throw failure;
      }
      int to = start(index + 1);
      var stretches = new ArrayList<Stretch>();
      try {
        cover(
            new RowMoments(
                biology.split(), biology.mating(), biology.fecundity(), biology.stool(), to),
            start(index),
            to,
            stretches);
      } catch (AccuracyException e) {
        failure = e;
        throw e;
      }
      octaves.add(stretches);
    }
    return octaves.get(index);
  }

  /** Covers burdens with curves where they fit, halving down to exact rows where they do not. */
  private void cover(RowMoments rows, int from, int to, List<Stretch> stretches) {
    if (to - from < SHORTEST_CURVE || !biology.split().isSmooth()) {
      stretches.add(table(from, to, rows::at));
      return;
    }
    var even = new MomentCurve(rows, from, to);
    boolean evenFits = even.fits(rows, from, to);
    boolean servesOdd = evenFits && even.fits(rows, from + 1, to);
    MomentCurve[] curves = {
      even, servesOdd || !evenFits ? even : new MomentCurve(rows, from + 1, to)
    };
    if (!servesOdd && !(evenFits && curves[1].fits(rows, from + 1, to))) {
      int middle = (from + to) >>> 1;
      cover(rows, from, middle, stretches);
      cover(rows, middle, to, stretches);
    } else if (to <= TABULATED) {
      // Most callers want only the first few moments, which cost a fraction of them all.
      var tables = new ConcurrentHashMap<Integer, Stretch>();
      stretches.add(
          (burden, head, largest, sums) ->
              tables
                  .computeIfAbsent(
                      sums.length,
                      count -> table(from, to, worms -> curves[worms & 1].at(worms, count)))
                  .add(burden, head, largest, sums));
    } else {
      stretches.add(
          (burden, head, largest, sums) ->
              addTail(curves, from, Math.min(to, largest + 1), to - from, burden, sums));
    }
  }

  private static Stretch table(int from, int to, IntFunction<double[]> moments) {
    double[][] table = IntStream.range(from, to).mapToObj(moments).toArray(double[][]::new);
    return (burden, head, largest, sums) -> {
      for (int worms = from; worms < to && worms <= largest; worms++) {
        addScaled(
            sums,
            worms < head.length ? head[worms] : burden.probability(worms),
            table[worms - from]);
      }
    };
  }

  /**
   * A built-in law is smooth, so three Gauss points stand for a block of its even or odd burdens.
   */
  private static void addTail(
      MomentCurve[] curves, int from, int end, int length, Burden burden, double[] sums) {
    if (!(burden instanceof Family family)) {
      for (int worms = from; worms < end; worms++) {
        addAt(curves[worms & 1], worms, burden.probability(worms), sums);
      }
      return;
    }
    double widest =
        Math.min(Math.min(length, from / 32.0), Math.sqrt(family.base().variance()) / 8);
    int block = Math.max(8, Integer.highestOneBit((int) widest));
    double terms = block / 2.0;
    double offset = 2 * Math.sqrt((3 * terms * terms - 7) / 20);
    double outer = 5 * terms * (terms * terms - 1) / (6 * (3 * terms * terms - 7));
    for (int start = from; start < end; start += block) {
      for (int parity = 0; parity < 2; parity++) {
        for (int side = -1; side <= 1; side++) {
          double worms = start + parity + (terms - 1) + side * offset;
          addAt(
              curves[parity],
              worms,
              (side == 0 ? terms - 2 * outer : outer) * exp(family.logDensity(worms)),
              sums);
        }
      }
    }
  }

  private static void addAt(MomentCurve curve, double worms, double weight, double[] sums) {
    if (weight > 0) {
      addScaled(sums, weight, curve.at(worms, sums.length));
    }
  }

  private static void addScaled(double[] sums, double weight, double[] moments) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * moments[i];
    }
  }
}
