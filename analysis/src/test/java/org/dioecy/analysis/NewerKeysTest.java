package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.BuiltInMechanisms;
import org.dioecy.config.internal.mechanisms.Trend;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plugin for release 0.1.0 keeps the names that Dioecy has since given to keys of its own. */
class NewerKeysTest {
  private static final String VILLAGE =
      "infection.process=exposure run.hosts=50 run.years=2 diagnostic.k=1 treatment.a.times=0 treatment.a.coverage=0.5";

  /** Declares a number, and records it. */
  public record Namesake(String name) implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of(Key.number(name, Range.of(0, 9)).described("its own", "The plugin's own"));
    }

    @Override
    public void addTo(Setup run, Values values) {
      run.total("own", population -> values.number(name.replace("NAME", "a")));
    }
  }

  private static ScenarioBuilder with(String key) {
    return Trials.with(VILLAGE).plugins(List.of(Plugin.of(new Namesake(key))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trend.decline",
        "trend.until",
        "trend.rate",
        "treatment.NAME.reach",
        "run.population",
        "run.totals_from",
        "run.burn_in",
        "run.record_hosts",
        "diagnostic.unfertilized"
      })
  void thePluginGetsTheValueAndDioecyIgnoresIt(String key) {
    String name = key.replace("NAME", "a");
    Point point = with(key).set(name + "=0.5").build().point(0);
    RunRecord run = Run.of(point, 1);
    RunRecord plain = Run.of(Trials.with(VILLAGE).build().point(0), 1);
    assertEquals(0.5, run.total("own"));
    plain.totals().forEach((total, value) -> assertEquals(value, run.total(total), total));
    assertEquals(Trials.observed(plain, "egg_prevalence"), Trials.observed(run, "egg_prevalence"));
    assertEquals(plain.events(), run.events());
    assertFalse(Trend.isOn(point));
    assertTrue(BuiltInMechanisms.owning(point.key(name)).isEmpty());
  }

  @Test
  void aPluginWithATrendOfItsOwnHasTheWholeSection() {
    assertThrows(
        BadInputException.class, () -> with("trend.rate").set("trend.decline=0.1").build());
  }

  @Test
  void aReleasedNameIsStillRefused() {
    assertTrue(
        assertThrows(BadInputException.class, () -> with("run.hosts").build())
            .toString()
            .contains("the plugin Namesake cannot be used: the key run.hosts is already taken."));
  }
}
