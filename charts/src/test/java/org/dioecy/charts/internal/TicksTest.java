package org.dioecy.charts.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TicksTest {
  @Test
  void aGridOfOddValuesGetsRoundTicksBetweenItsCells() {
    Map<Double, String> ticks = Ticks.amongCells(List.of("0", "0.33333", "0.66667", "1"), 3);
    assertEquals(List.of("0", "0.5", "1"), List.copyOf(ticks.values()));
    assertEquals(1.5, List.copyOf(ticks.keySet()).get(1), 1e-4);
  }

  @Test
  void aGridOfEqualRatiosGetsDecades() {
    Map<Double, String> ticks =
        Ticks.amongCells(List.of("0.1", "0.316228", "1", "3.16228", "10"), 4);
    assertEquals(Map.of(0.0, "0.1", 2.0, "1", 4.0, "10"), ticks);
  }
}
