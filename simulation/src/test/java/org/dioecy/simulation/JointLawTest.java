package org.dioecy.simulation;

import static java.lang.Math.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The joint law of a host's females and males under the sparse step, with the sexes separate
 * (togetherness 0), partly together, and together (1).
 *
 * <p>Given its predisposition, a host's females and males are independent Poisson counts, and both
 * deaths and the drug only thin them. So they keep their steady law, with a smaller mean. No test
 * looks at a steady state, which a step that did nothing would keep too.
 */
class JointLawTest {
  private static final double K = 0.8;
  private static final double ALPHA = 0.6;
  private static final double COVERAGE = 0.7;
  private static final double EFFICACY = 0.85;

  private static PopulationBuilder village(double mean, double togetherness) {
    return Population.of(
            Reproduction.of(
                Sexes.partial(NegativeBinomial.of(mean, K), ALPHA, togetherness),
                Mating.POLYGAMOUS,
                Fecundity.exponential(0.95)))
        .process(InfectionProcess.exposure())
        .stepsPerYear(12)
        .hosts(30_000);
  }

  private static Campaign round(double time, AgeRange ages) {
    return new Campaign("round", List.of(new Campaign.Round(time, COVERAGE)), ages, EFFICACY);
  }

  /**
   * A host's worms are the sum of three independent negative binomials: a share τ that is split
   * binomially, one of females alone, and one of males alone.
   */
  private static JointLaw law(double mean, double tau) {
    double females = (1 - tau) * ALPHA;
    double males = (1 - tau) * (1 - ALPHA);
    return JointLaw.negativeBinomial(tau * mean, tau * K, ALPHA)
        .plus(JointLaw.negativeBinomial(females * mean, females * K, 1))
        .plus(JointLaw.negativeBinomial(males * mean, males * K, 0));
  }

  private static List<Host> afterSparseSteps(PopulationBuilder village, int steps) {
    Population population = village.build();
    for (int step = 0; step < steps; step++) {
      population.run(1);
      assertTrue(SparseStepTest.isSparse(population.process()), "step " + step + " is sparse");
    }
    return population.hosts();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void wormFreeHostsGainBothSexesByTheLaw(double tau) {
    law(5 * (1 - exp(-1.5)), tau).assertFits(afterSparseSteps(village(5, tau).startEmpty(), 18));
  }

  /** The sparse step still lists the worms that the drug killed, and must not kill others. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.4, 1", "1, 1", "0, 8", "0.4, 8", "1, 8"})
  void hostsFollowTheLawJustAfterARound(double tau, int stepsSince) {
    double stillMissing = EFFICACY * exp(-stepsSince / 12.0);
    JointLaw.NOTHING
        .mixedWith(1 - COVERAGE, law(6, tau))
        .mixedWith(COVERAGE, law(6 * (1 - stillMissing), tau))
        .assertFits(
            afterSparseSteps(village(6, tau).campaign(round(0.25, AgeRange.ALL)), 3 + stepsSince));
  }

  /** A light round leaves the dead worms' entries in the list, where a heavy one has it cleared. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void hostsFollowTheLawAfterALightRoundAndALongStep(double tau) {
    var light = new Campaign("light", List.of(new Campaign.Round(0.5, 1)), AgeRange.ALL, 0.18);
    law(2.5 * (1 - 0.18 * exp(-0.5)), tau)
        .assertFits(afterSparseSteps(village(2.5, tau).stepsPerYear(2).campaign(light), 2));
  }

  /**
   * Two hosts are given 2 females and 1 male each, and then take a step as long as a worm's life.
   * The few villages that are too wormy for the sparse step are counted too, lest the rest be a
   * biased sample.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void twoHostsFollowTheLawThroughAStepInWhichMostWormsDie(double tau) {
    int villages = 10_000;
    int sparse = 0;
    List<Host> hosts = new ArrayList<>();
    List<Long> pairs = new ArrayList<>();
    for (int seed = 0; seed < villages; seed++) {
      Population population =
          village(0.6, tau)
              .hosts(2)
              .seed(seed)
              .stepsPerYear(4)
              .wormLifespan(0.25)
              .rounds(List.of(0.25), all -> all.hosts().forEach(host -> host.setWorms(2, 1)))
              .build();
      population.run(2);
      sparse += SparseStepTest.isSparse(population.process()) ? 1 : 0;
      hosts.addAll(population.hosts());
      pairs.add(
          population.hosts().stream()
              .mapToLong(host -> PackedCounts.pack(host.females(), host.males()))
              .sum());
    }
    assertEquals(1, (double) sparse / villages, 0.05, "share of the villages that were sparse");
    JointLaw female = JointLaw.oneWorm(exp(-1), 1, 0);
    JointLaw male = JointLaw.oneWorm(exp(-1), 0, 1);
    JointLaw ofHost = law(0.6 * (1 - exp(-1)), tau).plus(female).plus(female).plus(male);
    ofHost.assertFits(hosts);
    ofHost.plus(ofHost).assertFits(pairs.stream().mapToLong(Long::longValue));
  }

  /**
   * Hosts die at the rate 0.4, and at 4 years at the latest. Their exposure is 0.2 up to the age of
   * 0.6, 1 up to 2, and then 0.4. Those of 1 to 3 years were offered a round a quarter-year ago.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void hostsWhoAgeFollowTheLawAfterARoundForSomeAges(double tau) {
    double[] exposures = {0.2, 1, 0.4};
    List<Host> hosts =
        afterSparseSteps(
            village(4, tau)
                .ages(
                    Demography.of(new double[] {0}, new double[] {0.4}, 4),
                    Contact.of(new double[] {0, 0.6, 2}, exposures, exposures))
                .campaign(round(2, new AgeRange(1, 3))),
            27);
    double[] ages = new double[160];
    double people = 0;
    double worms = 0;
    for (int i = 0; i < ages.length; i++) {
      ages[i] = 4 * (i + 0.5) / ages.length;
      people += exp(-0.4 * ages[i]);
      worms += exp(-0.4 * ages[i]) * steadyBurden(ages[i]);
    }
    double level = 4 * people / worms;
    JointLaw expected = JointLaw.NOTHING;
    for (double age : ages) {
      double share = exp(-0.4 * age) / people;
      double treated = age - 0.25 >= 1 && age - 0.25 < 3 ? COVERAGE : 0;
      double missing = EFFICACY * exp(-0.25) * steadyBurden(age - 0.25);
      expected =
          expected
              .mixedWith(share * (1 - treated), law(level * steadyBurden(age), tau))
              .mixedWith(share * treated, law(level * (steadyBurden(age) - missing), tau));
    }
    expected.assertFits(hosts);
  }

  /** Solves dQ/da = c(a) − Q as a sum over the jumps in c. */
  private static double steadyBurden(double age) {
    return 0.2 * gainedIn(age) + 0.8 * gainedIn(age - 0.6) - 0.6 * gainedIn(age - 2);
  }

  private static double gainedIn(double years) {
    return 1 - exp(-Math.max(0, years));
  }
}
