package org.dioecy.app.internal.gui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;

class LiveRunTest {
  @Test
  void aRoundAddedLiveGivesTheChartsOfItsReplay() {
    var live = new LiveRun(Scenario.shipped("exposure").set("run.hosts=300").build().point(1), 30);
    live.treatNow("0.8", "0.9", live.point());
    live.population().run(30);
    var replay = new LiveRun(live.saved().point(0), 60);
    assertEquals(
        replay.history().upTo(replay.population()), live.history().upTo(live.population()));
  }
}
