package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.key.Key;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageHintsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rnu paper                              | Did you mean run?
          rnu paper --set burden.k=1             | Did you mean run?
          thoery                                 | Did you mean theory?
          scen                                   | Did you mean scenarios?
          help rnu                               | Did you mean run?
          paper                                  | Did you mean dioecy run paper?
          --verison                              | Did you mean --version?
          --out x run                            | dioecy run --out ...
          run --replicates 10                    | Did you mean --set run.replicates=10?
          run paper --replicates=10              | Did you mean --set run.replicates=10?
          run --replicate 10                     | Did you mean --set run.replicates=10?
          run --replicates -q                    | Did you mean --set run.replicates=VALUE?
          run --steps-per-year 12                | Did you mean --set run.steps_per_year=12?
          gui --seed 7                           | Did you mean --set run.seed=7?
          theory --burden.k 0.3                  | Did you mean --set burden.k=0.3?
          theory --burden-mean 3                 | Did you mean --set burden.mean=3?
          theory -k 0.3                          | --set burden.k=0.3
          theory --R0 2                          | Did you mean --set transmission.r0=2?
          fit shad --z 0.9                       | Did you mean --set fecundity.z=0.9?
          run --thread 2                         | Did you mean --threads?
          run --froce                            | Did you mean --force?
          run burden.k=0.3                       | Did you mean --set burden.k=0.3?
          run paper --set run.seed=1 burden.k=2  | Did you mean --set burden.k=2?
          run --set burden.k 0.3                 | Did you mean --set burden.k=0.3?
          run paper --set burden.k 0.3           | Did you mean --set burden.k=0.3?
          run --set=burden.k 0.3                 | Did you mean --set burden.k=0.3?
          run --set burden.k = 0.3               | Did you mean --set burden.k=0.3?
          run --set burden.k= 0.3                | Did you mean --set burden.k=0.3?
          run --set burden.k =0.3                | Did you mean --set burden.k=0.3?
          run --set replicates 10                | Did you mean --set run.replicates=10?
          run --set infection.process exposure   | Did you mean --set infection.process=exposure?
          theory --vary burden.k 1,2             | Did you mean --vary burden.k=1,2?
          run paper --against burden.k 1         | Did you mean --against burden.k=1?
          fit shad --set fecundity.z 0.9         | Did you mean --set fecundity.z=0.9?
          """)
  void aSlipGetsTheCommandThatWasMeant(String line, String hint) {
    Invocation run = Invocation.of(line);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().startsWith("error: ") && run.err().contains(hint), run.err());
  }

  @Test
  void everyKeyThatIsTypedAsAFlagIsRecognised() {
    for (Key<?> key :
        MechanismCatalogue.BUILT_IN.keysFor(
            List.of(MechanismCatalogue.BUILT_IN.find("treatment.school.first").orElseThrow()))) {
      String err = Invocation.of("theory --" + key.name() + " 1").err();
      assertTrue(err.contains("Did you mean --set " + key.name() + "=1?"), err);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --bogus", "xylophone", "merge a --replicates 10", "run paper extra"})
  void noHintIsBetterThanAWrongOne(String line) {
    Invocation run = Invocation.of(line);
    assertEquals(2, run.status(), run.err());
    assertFalse(run.err().contains("Did you mean"), run.err());
  }

  @Test
  void helpComesBeforeAHint() {
    assertEquals(0, Invocation.of("run --set burden.k 0.3 --help").status());
  }
}
