package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;

class TimetableTest {
  /** The times are 1.2, 3.6 and 11.88 monthly steps. */
  @Test
  void roundsAndSurveysFallOnTheNearestStep() {
    List<Double> times = List.of(0.1, 0.3, 0.99);
    List<Long> rounds = new ArrayList<>();
    List<Long> surveys = new ArrayList<>();
    Population.of(
            Reproduction.of(
                Sexes.together(Poisson.of(3), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(1)))
        .process(InfectionProcess.exposure())
        .hosts(5)
        .stepsPerYear(12)
        .rounds(times, population -> rounds.add(population.step()))
        .surveys(times, population -> surveys.add(population.step()))
        .build()
        .run(24);
    assertEquals(List.of(1L, 4L, 12L), rounds);
    assertEquals(List.of(1L, 4L, 12L), surveys);
  }
}
