package org.dioecy.analysis.internal.comparison;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartialRanksTest {
  private static final double[] FIRST = {1, 2, 3, 4, 5, 6, 7, 8};
  private static final double[] SECOND = {3, 7, 1, 8, 2, 6, 4, 5};
  private static final double[] OUTCOME = {1, 4, 2, 7, 3, 5, 8, 6};

  /** Spearman's formula, for ranks without ties. */
  private static double spearman(double[] one, double[] other) {
    double squares = IntStream.range(0, 8).mapToDouble(i -> Math.pow(one[i] - other[i], 2)).sum();
    return 1 - 6 * squares / (8 * 63);
  }

  /** Fisher's z has the variance 1.06/(n − 3 − held keys), which is 1.06/4 here. */
  @Test
  void theIntervalLosesADegreeOfFreedomForEachKeyThatIsHeld() {
    double between = spearman(FIRST, SECOND);
    double ofSecond = spearman(SECOND, OUTCOME);
    double partial =
        (spearman(FIRST, OUTCOME) - between * ofSecond)
            / Math.sqrt((1 - between * between) * (1 - ofSecond * ofSecond));
    double z = Math.log((1 + partial) / (1 - partial)) / 2;
    double half = 1.959964 * Math.sqrt(1.06 / 4);

    List<double[]> inputs =
        IntStream.range(0, 8).mapToObj(i -> new double[] {Math.exp(FIRST[i]), SECOND[i]}).toList();
    Estimate found = PartialRanks.of(inputs, OUTCOME, 1).get(0);
    assertEquals(partial, found.value(), 1e-12);
    assertEquals(Math.tanh(z - half), found.low(), 1e-6);
    assertEquals(Math.tanh(z + half), found.high(), 1e-6);
  }
}
