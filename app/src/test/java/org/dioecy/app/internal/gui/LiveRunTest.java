package org.dioecy.app.internal.gui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.junit.jupiter.api.Test;

class LiveRunTest {
  @Test
  void aRoundAddedLiveGivesTheChartsOfItsReplay() {
    var live =
        new LiveRun(
            new Edits(Scenario.shipped("exposure").set("run.hosts=300").build(), 1).scenario(), 30);
    live.treatNow("0.8", "0.9", live.point());
    live.population().run(30);
    var replay = new LiveRun(live.saved(), 60);
    assertEquals(
        replay.history().upTo(replay.population()), live.history().upTo(live.population()));
    assertEquals(LiveCharts.course(replay), LiveCharts.course(live));
    assertEquals("cohort theory", live.history().theory().name());
  }

  @Test
  void aPluginsKeyIsOfferedAndItsEditsAct() {
    List<Plugin> seasons = PluginFile.read(Path.of("../examples/Seasons.java")).load();
    var edits =
        new Edits(Scenario.shipped("exposure").set("run.hosts=300").plugins(seasons).build(), 0);
    Key<?> amplitude = edits.point().key("seasons.amplitude");
    assertTrue(edits.point().keys().contains(amplitude));
    assertEquals(BestTheory.Kind.EXACT, new LiveRun(edits.scenario(), 1).history().theory().kind());

    edits.change(Map.of(amplitude, "0.8"));
    assertEquals(
        BestTheory.Kind.SHORTCUT, new LiveRun(edits.scenario(), 1).history().theory().kind());
  }
}
