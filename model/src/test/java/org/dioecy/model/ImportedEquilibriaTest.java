package org.dioecy.model;

import static java.lang.Math.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a fine scan of m = R₀mψφ + I, with the closed form of ψφ for Poisson burdens. */
class ImportedEquilibriaTest {
  private static List<Double> roots(double z, double r0, double imported) {
    DoubleUnaryOperator excess =
        m -> r0 * m * (exp(-(1 - z) * m) - exp(-(1 - 0.5 * z) * m)) + imported - m;
    var roots = new ArrayList<Double>();
    for (double m = imported; m < 1000; m *= 1.00001) {
      if (excess.applyAsDouble(m) > 0 != excess.applyAsDouble(m * 1.00001) > 0) {
        roots.add(m);
      }
    }
    return roots;
  }

  private static Equilibria equilibria(double z, double imported) {
    return Equilibria.of(
            Reproduction.of(
                Sexes.together(Poisson.of(1), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(z)))
        .withImported(imported);
  }

  @ParameterizedTest
  @CsvSource({"3,0.01,3", "1.2,0.01,1", "80,0.01,1", "3,2,1", "0.1,50,1", "1.6,0.3,3", "2,1e-6,3"})
  void theEndemicMeanIsTheHighestRootAndABreakpointTheMiddleOne(
      double r0, double imported, int count) {
    List<Double> roots = roots(0.92, r0, imported);
    assertEquals(count, roots.size());
    Equilibria equilibria = equilibria(0.92, imported);
    assertEquals(1, equilibria.endemicMean(r0) / roots.get(count - 1), 2e-5);
    assertEquals(count == 3, equilibria.breakpoint(r0).isPresent());
    equilibria.breakpoint(r0).ifPresent(middle -> assertEquals(1, middle / roots.get(1), 2e-5));
  }

  @Test
  void withoutCrowdingTheBurdenIsSteadyOnlyBelowAnR0OfOne() {
    assertEquals(roots(1, 0.8, 1).get(0), equilibria(1, 1).endemicMean(0.8), 1e-3);
    assertEquals(Double.POSITIVE_INFINITY, equilibria(1, 0.01).endemicMean(2));
    assertEquals(roots(1, 2, 0.01).get(1), equilibria(1, 0.01).breakpoint(2).orElseThrow(), 1e-4);
  }
}
