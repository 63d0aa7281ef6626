package org.dioecy.config.internal.mechanisms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.model.Fecundity;
import org.junit.jupiter.api.Test;

/** Points share an equilibrium only where they should. */
class EquilibriaCacheTest {
  /** Crowding whose strength is R₀/100, which Dioecy's own biology never reads. */
  public static final class CrowdedByR0 implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public void offer(Choices choices) {
      choices.fecundity(
          "odd",
          (gamma, values) ->
              Fecundity.exponential(StrictMath.exp(-values.number("transmission.r0") / 100)));
    }
  }

  private static ScenarioBuilder village() {
    return Scenario.defaults().set("infection.process=transmission");
  }

  @Test
  void aPluginsBiologyMayDependOnAnyKey() {
    Scenario odd =
        village()
            .plugins(List.of(Plugin.of(new CrowdedByR0())))
            .set("fecundity.form=odd")
            .vary("transmission.r0=5,9")
            .build();
    Scenario plain = village().set("transmission.r0=9").set("fecundity.gamma=0.09").build();

    assertTrue(Theory.endemicMean(odd.point(0)) > 0);
    assertEquals(Theory.endemicMean(plain.point(0)), Theory.endemicMean(odd.point(1)), 1e-6);
  }

  @Test
  void programmesAndRatesOfTransmissionShareOneCurve() {
    Scenario sweep =
        village()
            .set("treatment.a.first=1")
            .vary("treatment.a.coverage=0.2,0.9")
            .vary("transmission.r0=5,9")
            .vary("burden.k=0.3,0.4")
            .build();
    assertSame(Theory.equilibria(sweep.point(0)), Theory.equilibria(sweep.point(6)));
    assertNotSame(Theory.equilibria(sweep.point(0)), Theory.equilibria(sweep.point(1)));
  }
}
