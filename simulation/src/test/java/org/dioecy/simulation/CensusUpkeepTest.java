package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;

/** When the census follows changes to the hosts, and when it is held. */
class CensusUpkeepTest {
  private static PopulationBuilder hosts() {
    return Population.of(
            Reproduction.of(
                Sexes.together(NegativeBinomial.of(10, 0.7), 0.5),
                Mating.POLYGAMOUS,
                Fecundity.exponential(0.95)))
        .process(InfectionProcess.exposure())
        .hosts(50);
  }

  @Test
  void anInterventionSeesOneCensusWhileItChangesHosts() {
    List<Double> seen = new ArrayList<>();
    List<Long> totals = new ArrayList<>();
    Population population =
        hosts()
            .intervention(
                all -> {
                  for (Host host : all.hosts()) {
                    seen.add(all.census().meanBurden());
                    host.setWorms(1, 2);
                  }
                  totals.add(all.totalBurden());
                })
            .intervention(all -> assertEquals(3, all.census().meanBurden()))
            .build();
    population.run(1);
    assertEquals(1, seen.stream().distinct().count());
    assertEquals(List.of(150L), totals);
  }

  @Test
  void betweenStepsItFollowsWormsAndTraits() {
    Trait output = Trait.startingAt(1);
    Population population = hosts().trait(output).eggs((host, year) -> output.of(host)).build();
    population.run(1);
    population.hosts().forEach(host -> host.setWorms(1, 0));
    assertEquals(1, population.census().eggs(), 1e-12);
    population.hosts().forEach(host -> output.set(host, 0.25));
    assertEquals(0.25, population.census().eggs(), 1e-12);
  }

  /**
   * The 50 hosts get 4 worms each in every step. So at a step's first birth, the census finds 196:
   * the newborn has none yet. Each newborn then gets 9.
   */
  @Test
  void oneThatIsTakenAtABirthIsHeldForTheOthersButNotShownToObservers() {
    List<Long> atBirths = new ArrayList<>();
    List<Long> observed = new ArrayList<>();
    Population population =
        hosts()
            .ages(Demography.of(new double[] {0}, new double[] {10}, 30), Contact.UNIFORM)
            .process(
                new InfectionProcess() {
                  private Population own;

                  @Override
                  public void start(Population started) {
                    own = started;
                  }

                  @Override
                  public void infect(Host host) {
                    host.setWorms(2, 2);
                  }

                  @Override
                  public void newborn(Host host) {
                    atBirths.add(Math.round(50 * own.census().meanBurden()));
                    host.setWorms(9, 0);
                  }
                })
            .observer(all -> observed.add(Math.round(50 * all.census().meanBurden())))
            .build();
    population.start();
    for (int step = 1; step <= 20; step++) {
      atBirths.clear();
      population.run(1);
      long newborns =
          population.hosts().stream().filter(host -> population.age(host) < 1.0 / 52).count();
      assertTrue(newborns >= 2, "a step needs several births");
      assertEquals(Set.of(196L), Set.copyOf(atBirths));
      assertEquals(200 + 5 * newborns, observed.get(step));
    }
  }
}
