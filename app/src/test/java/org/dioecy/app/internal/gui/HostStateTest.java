package org.dioecy.app.internal.gui;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dioecy.analysis.Experiment;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostStateTest {
  @ParameterizedTest
  @CsvSource({"0, 0, worm-free", "2, 0, females only", "0, 3, males only", "2, 1, mated"})
  void aHostIsShownByTheSexesThatItCarries(int females, int males, String label) {
    Population population = Experiment.defaults().set("run.hosts=1").population(1, 1).build();
    Host host = population.hosts().get(0);
    host.setWorms(females, males);
    assertEquals(label, HostState.of(population, host).label);
  }
}
