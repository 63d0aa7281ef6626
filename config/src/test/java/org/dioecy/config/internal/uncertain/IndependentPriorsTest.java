package org.dioecy.config.internal.uncertain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.junit.jupiter.api.Test;

class IndependentPriorsTest {
  /** Each key's draw comes from its name, so the names here differ in only one letter. */
  @Test
  void keysWithLikeNamesAreDrawnIndependently() {
    int replicates = 2000;
    Scenario scenario =
        Scenario.defaults()
            .set("infection.process=exposure")
            .set("treatment.a.times=1")
            .set("treatment.b.times=2")
            .set("treatment.a.coverage=1")
            .set("treatment.b.coverage=1")
            .uncertain("treatment.a.efficacy=uniform(0, 1)")
            .uncertain("treatment.b.efficacy=uniform(0, 1)")
            .build();
    List<Key<?>> keys = scenario.uncertainty().keys();
    double[][] drawn = new double[2][replicates];
    for (int i = 0; i < replicates; i++) {
      Point point = scenario.uncertainty().replicate(scenario.point(0), i + 1);
      drawn[0][i] = (Double) point.get(keys.get(0));
      drawn[1][i] = (Double) point.get(keys.get(1));
    }
    assertEquals(
        0, new PearsonsCorrelation().correlation(drawn[0], drawn[1]), 4 / Math.sqrt(replicates));
  }
}
