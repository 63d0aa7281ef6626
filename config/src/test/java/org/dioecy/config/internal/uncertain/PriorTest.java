package org.dioecy.config.internal.uncertain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriorTest {
  private static Prior prior(String key, String text) {
    return Prior.parse(MechanismCatalogue.BUILT_IN.findInAnyCase(key).orElseThrow(), text);
  }

  /** The last two are cut: a normal at 0 leaves a half normal, whose median is 0.67449 sd. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      burden.k               | uniform(1, 3)      | 0.25  | 1.5
      burden.k               | LogUniform(0.1,10) | 0.75  | 3.162278
      burden.k               | normal(10, 1)      | 0.975 | 11.959964
      burden.k               | lognormal(0, 1)    | 0.975 | 7.099071
      burden.k               | gamma(1, 4)        | 0.5   | 0.173287
      compliance.correlation | beta(2, 1)         | 0.49  | 0.7
      compliance.correlation | uniform(0.5, 1.5)  | 0.5   | 0.75
      burden.mean            | normal(0, 2)       | 0.5   | 1.348980
      """)
  void quantilesAreThoseOfTheLawCutToTheKey(String key, String text, double share, double value) {
    assertEquals(value, prior(key, text).quantile(share), 1e-6);
    assertEquals(share, prior(key, text).shareBelow(value), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      compliance.correlation=uniform(40,90) | outside the key's range
      burden.k=uniform(3,1)                 | lower end must be below
      burden.k=loguniform(0,1)              | must be above 0
      burden.k=normal(1,0)                  | standard deviation
      burden.k=unifrom(1,2)                 | uniform
      burden.k=uniform(0,5,1)               | a prior is
      burden.k=uniform(1,inf)               | is not a number
      infection.sexes=uniform(1,2)          | cannot be uncertain
      """)
  void anImpossiblePriorIsRefusedWithItsLine(String assignment, String cause) {
    String toml =
        "parasite.species = 'ascaris'\n[uncertain]\n\""
            + assignment.replace("=", "\" = \"")
            + "\"\n";
    String message =
        assertThrows(BadInputException.class, () -> Scenario.toml("mine", toml).build())
            .getMessage();
    assertTrue(message.contains("line 3") && message.contains(cause), message);
  }

  private static Map<Double, Long> countsIn(int draws, Prior prior) {
    return IntStream.range(0, draws)
        .mapToObj(i -> prior.quantile((i + 0.5) / draws))
        .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
  }

  @Test
  void theEndsOfAPriorOnWholeNumbersAreAsLikelyAsTheRest() {
    Key<Long> rounds = Key.whole("plan.rounds", 0, 100);
    Map<Double, Long> thirds = Map.of(1.0, 200L, 2.0, 200L, 3.0, 200L);
    assertEquals(thirds, countsIn(600, Prior.parse(rounds, "uniform(1, 3)")));
    assertEquals(thirds, countsIn(600, Prior.parse(rounds, "uniform(0.5, 3.5)")));
    assertEquals(Map.of(0.0, 300L, 1.0, 300L), countsIn(600, Prior.parse(rounds, "uniform(0, 1)")));
    // ln 3 and ln(5/3), out of ln 5.
    assertEquals(
        Map.of(1.0, 683L, 2.0, 317L), countsIn(1000, Prior.parse(rounds, "loguniform(1, 2)")));
    Map<Double, Long> normal = countsIn(10_000, Prior.parse(rounds, "normal(1, 1)"));
    assertEquals((double) normal.get(2.0), (double) normal.get(0.0), 1);
    assertEquals(
        Map.of(1.0, 150L, 2.0, 300L, 3.0, 150L),
        countsIn(600, Prior.parse(rounds, "uniform(1, 3)").asInFirstRelease()));
  }
}
