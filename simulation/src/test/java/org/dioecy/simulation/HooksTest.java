package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a mechanism can do to the worms and to the hosts' lives. */
class HooksTest {
  private static final Demography SHORT_LIVES =
      Demography.of(new double[] {0}, new double[] {0.5}, 100);

  private static PopulationBuilder village(double mean, int hosts) {
    var worms =
        Reproduction.of(
            Sexes.together(Poisson.of(mean), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(0.9));
    return Population.of(worms).hosts(hosts).process(InfectionProcess.exposure());
  }

  private static Population run(PopulationBuilder builder, long steps) {
    Population population = builder.build();
    population.run(steps);
    return population;
  }

  private static List<Integer> counts(Population population) {
    return population.hosts().stream()
        .flatMap(host -> Stream.of(host.females(), host.males()))
        .toList();
  }

  private static Campaign round(double time, double coverage, double efficacy) {
    return new Campaign(
        "at " + time, List.of(new Campaign.Round(time, coverage)), AgeRange.ALL, efficacy);
  }

  /**
   * From empty hosts, a sex has the mean 4a(1 − e^(−dt))/d, or 4at if it never dies. Steps are a
   * worm's life long.
   */
  @Test
  void eachSexFollowsItsOwnRatesHostByHost() {
    Population population =
        run(
            village(8, 40_000)
                .startEmpty()
                .stepsPerYear(1)
                .wormDeaths(Sex.MALE, (host, year) -> host.index() % 2 == 0 ? 3 : 1)
                .wormDeaths(Sex.FEMALE, (host, year) -> host.index() % 2 == 0 ? 0 : 1)
                .arrivals(Sex.FEMALE, (host, year) -> host.index() % 2 == 0 ? 0.5 : 1)
                .arrivals(Sex.FEMALE, (host, year) -> host.index() % 2 == 0 ? 0.5 : 1),
            2);

    double usual = 4 * -Math.expm1(-2);
    double[] expected = {4 * 0.25 * 2, 4 * -Math.expm1(-6) / 3, usual, usual};
    List<Integer> counts = counts(population);
    for (int kind = 0; kind < 4; kind++) {
      var seen = new SummaryStatistics();
      for (int place = kind; place < counts.size(); place += 4) {
        seen.addValue(counts.get(place));
      }
      assertEquals(expected[kind], seen.getMean(), 4 * Math.sqrt(expected[kind] / 20_000));
      assertEquals(1, seen.getVariance() / seen.getMean(), 0.05);
    }
  }

  /** Ages are exponential with the rate μ = 0.5, so the mean is (L/2)/(d + μ), and L = 8(1 + μ). */
  @Test
  void newbornsFollowThoseRatesFromTheirBirth() {
    Population population =
        run(
            village(8, 40_000)
                .stepsPerYear(1)
                .ages(SHORT_LIVES, Contact.UNIFORM)
                .wormDeaths(Sex.MALE, (host, year) -> 4),
            12);
    assertEquals(6 / 4.5, population.census().males(), 0.025);
    assertEquals(4, population.census().females(), 0.06);
  }

  @Test
  void hooksChangeNothingBeforeTheyAct() {
    Supplier<PopulationBuilder> treated =
        () ->
            village(6, 300)
                .process(InfectionProcess.transmission(4, 6))
                .ages(SHORT_LIVES, Contact.UNIFORM)
                .campaign(round(0.5, 0.6, 0.7));
    Supplier<PopulationBuilder> hooked =
        () ->
            treated
                .get()
                .wormDeaths(Sex.MALE, (host, year) -> year < 1 ? 1 : 2)
                .efficacy((host, year) -> 1)
                .onBirth((population, host) -> {})
                .onDeath((population, host) -> {})
                .onDose((population, host) -> {});

    assertEquals(counts(run(treated.get(), 52)), counts(run(hooked.get(), 52)));
    assertNotEquals(counts(run(treated.get(), 53)), counts(run(hooked.get(), 53)));
  }

  @Test
  void aDoseHasEachHostsOwnEfficacyAndIsHeardOf() {
    var left = new ArrayList<Integer>();
    Population population =
        village(100, 3)
            .campaign(round(0, 1, 0.5))
            .efficacy((host, year) -> 2.0 * host.index())
            .onDose((each, host) -> left.add(host.burden()))
            .build();
    population.start();
    int first = population.hosts().get(0).burden();

    population.run(1);

    assertEquals(List.of(first, 0, 0), left);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledHostLeavesANewbornThatInheritsNothing(boolean hasAges) {
    Trait mark = Trait.startingAt(0);
    var heard = new ArrayList<String>();
    var worms =
        Reproduction.of(
            Sexes.together(NegativeBinomial.of(50, 5), 0.5),
            Mating.POLYGAMOUS,
            Fecundity.exponential(0.9));
    PopulationBuilder builder =
        Population.of(worms)
            .hosts(400)
            .process(InfectionProcess.transmission(3, 6))
            .trait(mark)
            .compliance(new Compliance(1, 0))
            .campaign(round(0, 0.5, 0))
            .campaign(round(1 / 52.0, 0.5, 0))
            .onDeath(
                (each, host) -> {
                  heard.add("dies with mark " + mark.of(host));
                  each.killHost(host);
                })
            .onBirth(
                (each, host) ->
                    heard.add("born with " + host.burden() + " and mark " + mark.of(host)));
    Population population =
        run(
            hasAges
                ? builder.ages(
                    Demography.of(new double[] {0}, new double[] {1e-9}, 1e9), Contact.UNIFORM)
                : builder,
            1);
    List<Boolean> attended = population.hosts().stream().map(population::tookLastRound).toList();
    Host first = population.hosts().get(0);
    Predisposition before = population.process().predisposition(first).orElseThrow();
    mark.set(first, 1);

    population.hosts().forEach(population::killHost);

    assertEquals(List.of("dies with mark 1.0", "born with 0 and mark 0.0"), heard.subList(0, 2));
    assertEquals(800, heard.size());
    assertEquals(0, population.census().meanBurden() + population.totalBurden());
    assertEquals(hasAges ? 0 : Double.NaN, population.age(first));
    assertNotEquals(before, population.process().predisposition(first).orElseThrow());
    population.run(1);
    long asBefore =
        population.hosts().stream()
            .filter(host -> population.tookLastRound(host) == attended.get(host.index()))
            .count();
    assertEquals(200, (double) asBefore, 40);
    assertEquals(50 / 52.0, population.census().meanBurden(), 0.4);
  }

  /**
   * Hosts that are killed at the age of 1 never reach the band from 2, and their newborns die on
   * time.
   */
  @Test
  void agesGoOnRightlyAfterAKilling() {
    var ages = new SummaryStatistics();
    run(
        village(1, 500)
            .ages(Demography.of(new double[] {0, 2}, new double[] {1, 0}, 50), Contact.UNIFORM)
            .burnIn(1)
            .intervention(
                each ->
                    each.hosts().stream()
                        .filter(host -> each.age(host) >= 1)
                        .toList()
                        .forEach(each::killHost))
            .onDeath(
                (each, host) -> {
                  if (each.time() > 0) {
                    ages.addValue(each.age(host));
                  }
                }),
        520);
    // A death is heard of at the end of its step, half a step late on average.
    assertEquals(
        -Math.expm1(-1) + 0.5 / 52,
        ages.getMean(),
        4 * ages.getStandardDeviation() / Math.sqrt((double) ages.getN()));
  }

  @Test
  void aBurnInIsTheSameRunBegunEarlierButUnseen() {
    var seen = new ArrayList<Long>();
    TimeIntegral years = TimeIntegral.of(population -> 1, 0);
    Supplier<PopulationBuilder> builder =
        () ->
            village(3, 200)
                .process(InfectionProcess.transmission(4, 6))
                .maturation(0.1)
                .intervention(each -> each.ledger().add("steps", 1));

    Population settled =
        run(
            builder
                .get()
                .burnIn(2)
                .campaign(round(0, 0.5, 1))
                .integral(years)
                .observer(each -> seen.add(each.step())),
            2);

    Population whole =
        run(
            builder
                .get()
                .campaign(
                    new Campaign("at 0.0", List.of(new Campaign.Round(2, 0.5)), AgeRange.ALL, 1)),
            106);
    assertEquals(counts(whole), counts(settled));
    assertEquals(List.of(0L, 1L, 2L), seen);
    assertEquals(2, settled.ledger().total("steps"));
    assertEquals(2 / 52.0, years.total(settled), 1e-12);
  }

  @Test
  void hostsDieAndChangeBandInABurnInAsTheyDoAfterIt() {
    var deaths = new ArrayList<Long>();
    var bands = Contact.of(new double[] {0, 1}, new double[] {1, 0.2}, new double[] {1, 0.2});
    Supplier<PopulationBuilder> builder =
        () ->
            village(3, 200)
                .process(InfectionProcess.transmission(6, 6))
                .stepsPerYear(16)
                .ages(SHORT_LIVES, bands)
                .onDeath((each, host) -> deaths.add(each.step()));

    Population whole = run(builder.get(), 66);
    List<Long> fourYearsEarlier = deaths.stream().map(step -> step - 64).toList();
    deaths.clear();
    Population settled = run(builder.get().burnIn(4), 2);

    assertEquals(counts(whole), counts(settled));
    assertEquals(fourYearsEarlier, deaths);
    // 200 hosts die at the rate 0.5 for four years.
    assertEquals(400, (double) deaths.stream().filter(step -> step < 0).count(), 80);
  }

  @Test
  void aBurnInKeepsTheAgesSteadyAndEndsAtStepZeroWhateverHappens() {
    Population aged =
        run(village(3, 20_000).stepsPerYear(4).ages(SHORT_LIVES, Contact.UNIFORM).burnIn(1), 0);
    assertEquals(2, aged.hosts().stream().mapToDouble(aged::age).average().orElseThrow(), 0.06);

    assertEquals(
        OptionalDouble.of(0),
        run(village(3, 20).process(InfectionProcess.transmission(0.1, 6)).burnIn(30), 1)
            .process()
            .eliminatedSince());

    var uncrowded =
        Reproduction.of(
            Sexes.together(Poisson.of(50), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(1));
    Population runaway =
        run(
            Population.of(uncrowded)
                .hosts(5)
                .process(InfectionProcess.transmission(50, 6))
                .burnIn(30),
            5);
    assertTrue(runaway.isUnbounded());
    assertEquals(0, runaway.step());
  }

  /** Dioecy's own equation, written as a user would. */
  private static final class Decay implements ReservoirModel {
    private double level;

    @Override
    public void start(double first) {
      level = first;
    }

    @Override
    public void advance(double years, double target) {
      level = target + (level - target) * Math.exp(-6 * years);
    }

    @Override
    public double level() {
      return level;
    }

    @Override
    public void control(double surviving) {
      level *= surviving;
    }
  }

  private static void usualRule(Population population, Host host, double level) {
    UniformRandomProvider random = population.stream("own");
    double dies = -Math.expm1(-population.stepLength());
    host.setWorms(
        host.females()
            - RandomCounts.binomial(random, host.females(), dies)
            + RandomCounts.poisson(random, level * dies / 2),
        host.males()
            - RandomCounts.binomial(random, host.males(), dies)
            + RandomCounts.poisson(random, level * dies / 2));
  }

  /**
   * Each of ages, imports, maturation, the factor and the control moves the mean burden by over
   * 10%.
   */
  @Test
  void aUsersOwnStepOrReservoirGetsAllThatDioecysDoes() {
    ToDoubleFunction<UnaryOperator<PopulationBuilder>> meanBurden =
        change ->
            run(
                    change.apply(
                        village(2, 20_000)
                            .process(InfectionProcess.transmission(5, 6))
                            .stepsPerYear(26)
                            .ages(
                                Demography.of(new double[] {0}, new double[] {3}, 100),
                                Contact.of(
                                    new double[] {0, 0.2},
                                    new double[] {2, 1},
                                    new double[] {1, 1}))
                            .imported(1)
                            .maturation(0.25)
                            .exposure((host, year) -> 0.7)
                            .rounds(
                                List.of(0.25, 0.5), each -> each.process().scaleReservoir(0.05))),
                    26)
                .census()
                .meanBurden();
    double usual = meanBurden.applyAsDouble(builder -> builder);

    assertEquals(
        usual, meanBurden.applyAsDouble(builder -> builder.reservoir(new Decay())), 0.03 * usual);
    assertEquals(
        usual,
        meanBurden.applyAsDouble(
            builder -> builder.process(InfectionProcess.transmission(5, 6, HooksTest::usualRule))),
        0.03 * usual);
  }

  @Test
  void whatAProcessHasNoUseForIsRefused() {
    for (PopulationBuilder builder :
        List.of(
            village(1, 1).reservoir(new Decay()),
            village(1, 1)
                .process(InfectionProcess.snapshot())
                .arrivals(Sex.MALE, (host, year) -> 2),
            village(1, 1)
                .process(InfectionProcess.transmission(5, 6, HooksTest::usualRule))
                .wormDeaths(Sex.MALE, (host, year) -> 2))) {
      assertThrows(IllegalArgumentException.class, builder::build);
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> village(1, 1).reservoir(new Decay()).reservoir(new Decay()));
  }

  @Test
  void aListenerLearnsEachBurdenBeforeTheDrugActsAndChangesNoDraw() {
    var heard = new ArrayList<List<Integer>>();
    var means = new ArrayList<Double>();
    Supplier<PopulationBuilder> builder = () -> village(6, 200).campaign(round(0, 0.5, 0.9));
    Population untreated = run(builder.get(), 0);
    Population unheard = run(builder.get(), 3);

    Population population =
        run(
            builder
                .get()
                .beforeDose(
                    (each, host) -> {
                      heard.add(List.of(host.index(), host.burden()));
                      assertEquals(untreated.totalBurden(), each.totalBurden());
                      assertEquals(untreated.census().meanBurden(), each.census().meanBurden());
                    })
                .onDose((each, host) -> means.add(each.census().meanBurden())),
            3);

    assertEquals(counts(unheard), counts(population));
    assertEquals(
        unheard.hosts().stream()
            .filter(unheard::tookLastRound)
            .map(host -> List.of(host.index(), untreated.hosts().get(host.index()).burden()))
            .toList(),
        heard);
    assertEquals(100, heard.size(), 30);
    assertEquals(6 * (1 - 0.5 * 0.9), means.get(0), 1);
  }

  /** Host 0 kills itself and host 2 before the dose, and host 1 kills host 3 after it. */
  @Test
  void aNewbornNeitherGetsNorIsHeardOfForTheDoseOfAHostThatWasKilled() {
    var heard = new ArrayList<String>();
    Population population =
        run(
            village(0.001, 5)
                .campaign(round(0, 1, 1))
                .onBirth((each, host) -> host.setWorms(500, 500))
                .beforeDose(
                    (each, host) -> {
                      if (host.index() == 0) {
                        each.killHost(host);
                        each.killHost(each.hosts().get(2));
                      }
                    })
                .beforeDose((each, host) -> heard.add("before " + host.index()))
                .onDose(
                    (each, host) -> {
                      heard.add("after " + host.index());
                      if (host.index() == 1) {
                        each.killHost(each.hosts().get(3));
                      }
                    }),
            1);

    assertEquals(List.of("before 1", "before 3", "before 4", "after 1", "after 4"), heard);
    assertEquals(
        List.of(false, true, false, false, true),
        population.hosts().stream().map(population::tookLastRound).toList());
    assertTrue(population.hosts().get(0).burden() > 900);
    assertEquals(5, population.ledger().total("doses"));
  }

  @Test
  void aCampaignCannotBeChangedInTheMiddleOfARound() {
    PopulationBuilder builder =
        village(3, 5)
            .campaign(round(0, 1, 1))
            .beforeDose((each, host) -> each.stopCampaign("at 0.0"));

    String message =
        assertThrows(IllegalArgumentException.class, () -> run(builder, 1)).getMessage();
    assertTrue(message.contains("do it in onDose"), message);
  }
}
