package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorsAndTraitsTest {
  private static final Reproduction WORMS =
      Reproduction.of(
          Sexes.together(Poisson.of(20), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(0.92));
  private static final Demography BRIEF_LIVES =
      Demography.of(new double[] {0}, new double[] {2}, Double.POSITIVE_INFINITY);

  private static PopulationBuilder village() {
    return Population.of(WORMS)
        .hosts(10_000)
        .stepsPerYear(4)
        .process(InfectionProcess.transmission(8, 6));
  }

  private static List<Double> after(int steps, PopulationBuilder builder) {
    Population population = builder.build();
    population.run(steps);
    Census census = population.census();
    return List.of(
        census.meanBurden(),
        census.fertilizedEggs(),
        population.process().reservoir().orElseThrow());
  }

  @Test
  void factorsChangeNoBitBeforeTheyAct() {
    HostFactor later = (host, year) -> year > 2 ? 0.5 : 1;
    assertEquals(
        after(8, village()), after(8, village().exposure(later).eggs(later).contribution(later)));
    assertEquals(
        after(8, village().ages(BRIEF_LIVES, Contact.UNIFORM)),
        after(8, village().ages(BRIEF_LIVES, Contact.UNIFORM).exposure(later).contribution(later)));
    assertNotEquals(after(9, village()), after(9, village().contribution(later)));
  }

  @Test
  void halvingEveryContributionIsHalvingR0() {
    assertEquals(
        after(8, village().hosts(500).process(InfectionProcess.transmission(4, 6))),
        after(8, village().hosts(500).contribution((host, year) -> 0.5)));
  }

  @Test
  void anEggFactorCountsWhereverEggsDo() {
    Population plain = village().hosts(500).build();
    Population cut =
        village().hosts(500).eggs((host, year) -> 0.5).eggs((host, year) -> 0.5).build();
    plain.start();
    cut.start();
    assertEquals(plain.census().eggs() / 4, cut.census().eggs());
    assertEquals(
        plain.fertilizedEggs(plain.hosts().get(0)) / 4, cut.fertilizedEggs(cut.hosts().get(0)));
    assertEquals(
        after(8, village().hosts(500).process(InfectionProcess.transmission(2, 6))).get(2),
        after(8, village().hosts(500).eggs((host, year) -> 0.25)).get(2));
  }

  @Test
  void aNewbornIsExposedByItsOwnNewTraitFromItsFirstMoment() {
    Trait exposed = Trait.drawn("exposed", random -> random.nextInt(2));
    Population population =
        village()
            .process(InfectionProcess.exposure())
            .startEmpty()
            .ages(BRIEF_LIVES, Contact.UNIFORM)
            .trait(exposed)
            .exposure((host, year) -> exposed.of(host))
            .build();
    population.run(20);
    assertEquals(
        0,
        population.hosts().stream()
            .filter(host -> exposed.of(host) == 0)
            .mapToInt(Host::burden)
            .sum());
    Census census = population.census();
    assertEquals(10, census.meanBurden(), 4 * Math.sqrt(census.burdenVariance() / census.hosts()));
  }

  @Test
  void aTraitIsNewAtEachBirthAndAtARestart() {
    Trait stepsLived = Trait.startingAt(0);
    Population population =
        village()
            .hosts(200)
            .ages(BRIEF_LIVES, Contact.UNIFORM)
            .trait(stepsLived)
            .intervention(
                all -> all.hosts().forEach(host -> stepsLived.set(host, stepsLived.of(host) + 1)))
            .build();
    population.run(6);
    for (Host host : population.hosts()) {
      assertEquals(Math.min(6, Math.floor(4 * population.age(host))), stepsLived.of(host));
    }
    population.start();
    assertTrue(population.hosts().stream().allMatch(host -> stepsLived.of(host) == 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void anImpossibleFactorStopsTheRunWithItsCause(double factor) {
    Population population = village().exposure((host, year) -> factor).build();
    String message =
        assertThrows(IllegalArgumentException.class, () -> population.run(1)).getMessage();
    assertTrue(message.startsWith("a factor on exposure is " + factor), message);
  }
}
