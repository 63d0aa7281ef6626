package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreatmentTest {
  private static final int HOSTS = 40_000;

  /** Every host is refilled at each step, and notes whether the round before had cleared it. */
  private static final class Attendance implements InfectionProcess {
    final List<BitSet> cleared = new ArrayList<>();

    @Override
    public void start(Population population) {
      population.hosts().forEach(this::newborn);
    }

    @Override
    public void beforeHosts(Population population) {
      cleared.add(new BitSet());
    }

    @Override
    public void newborn(Host host) {
      host.setWorms(1, 1);
    }

    @Override
    public void infect(Host host) {
      cleared.get(cleared.size() - 1).set(host.index(), host.burden() == 0);
      newborn(host);
    }
  }

  private static PopulationBuilder hosts() {
    return TransmissionTest.village(5, 3).hosts(HOSTS).stepsPerYear(1);
  }

  private static Campaign yearly(AgeRange ages, double... coverage) {
    return new Campaign(
        "yearly",
        IntStream.range(0, coverage.length)
            .mapToObj(i -> new Campaign.Round(i, coverage[i]))
            .toList(),
        ages,
        1);
  }

  private static List<BitSet> attendance(PopulationBuilder builder, int steps) {
    var process = new Attendance();
    builder.process(process).build().run(steps);
    return process.cleared;
  }

  private static double both(BitSet first, BitSet second) {
    return first.stream().filter(second::get).count() / (double) HOSTS;
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "0,1",
    "1,0",
    "1,1",
    "0,0.3",
    "1,0.3",
    "0.6,0",
    "0.6,0.3",
    "0.6,1",
    "0.6,1e-9"
  })
  void attendanceHasTheStatedCoverageAndCorrelation(double c, double r) {
    List<BitSet> rounds =
        attendance(
            hosts().compliance(new Compliance(r, 0)).campaign(yearly(AgeRange.ALL, c, c)), 2);
    double error = c == 0 || c == 1 ? 0 : 0.01;
    assertEquals(c, both(rounds.get(0), rounds.get(0)), error);
    assertEquals(c * c + r * c * (1 - c), both(rounds.get(0), rounds.get(1)), error);
  }

  @Test
  void coverageAppliesToThoseWhoAreEverTreated() {
    List<BitSet> rounds =
        attendance(
            hosts().compliance(new Compliance(0, 0.2)).campaign(yearly(AgeRange.ALL, 1, 1, 0.5)),
            3);
    assertEquals(rounds.get(0), rounds.get(1));
    assertEquals(0.8, both(rounds.get(0), rounds.get(1)), 0.01);
    assertEquals(0.4, both(rounds.get(2), rounds.get(2)), 0.01);
  }

  @Test
  void aHostKeepsItsRankWhenCoverageChangesAndANewbornDrawsItsOwn() {
    Supplier<PopulationBuilder> builder =
        () -> hosts().compliance(new Compliance(1, 0)).campaign(yearly(AgeRange.ALL, 0.3, 0.7));
    List<BitSet> rounds = attendance(builder.get(), 2);
    assertEquals(both(rounds.get(0), rounds.get(0)), both(rounds.get(0), rounds.get(1)));
    rounds =
        attendance(
            builder
                .get()
                .ages(Demography.of(new double[] {0}, new double[] {0}, 0.9), Contact.UNIFORM),
            2);
    assertEquals(0.3 * 0.7, both(rounds.get(0), rounds.get(1)), 0.01);
  }

  @Test
  void onlyTheAgeRangeIsTreatedEvenIfItIsEmpty() {
    var demography = Demography.of(new double[] {0}, new double[] {0}, 50);
    assertEquals(
        0.2,
        attendance(
                    hosts()
                        .ages(demography, Contact.UNIFORM)
                        .campaign(yearly(new AgeRange(5, 15), 1)),
                    1)
                .get(0)
                .cardinality()
            / (double) HOSTS,
        0.01);
    assertTrue(
        attendance(
                hosts().ages(demography, Contact.UNIFORM).campaign(yearly(new AgeRange(60, 70), 1)),
                1)
            .get(0)
            .isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 52, 365})
  void everyStepSizeGivesTheSameRounds(int stepsPerYear) {
    var rounds = IntStream.range(0, 7).mapToObj(i -> new Campaign.Round(0.1 + 0.4 * i, 1)).toList();
    List<BitSet> steps =
        attendance(
            hosts()
                .hosts(3)
                .stepsPerYear(stepsPerYear)
                .campaign(new Campaign("a", rounds, AgeRange.ALL, 1)),
            3 * stepsPerYear);
    assertEquals(7, steps.stream().filter(step -> !step.isEmpty()).count());
    assertFalse(steps.get((int) Math.round(0.9 * stepsPerYear)).isEmpty());
  }

  private static List<Double> history(Campaign... campaigns) {
    var eggs = new ArrayList<Double>();
    PopulationBuilder builder =
        TransmissionTest.village(5, 3)
            .hosts(400)
            .ages(Demography.of(new double[] {0}, new double[] {0.1}, 50), Contact.UNIFORM)
            .observer(p -> eggs.add(p.census().eggs()));
    List.of(campaigns).forEach(builder::campaign);
    builder.build().run(156);
    return eggs;
  }

  @Test
  void aCampaignChangesNothingBeforeItsFirstRoundOrWithoutCoverage() {
    var real = new Campaign("real", List.of(new Campaign.Round(1, 0.8)), AgeRange.ALL, 0.9);
    assertEquals(history().subList(0, 53), history(real).subList(0, 53));
    assertTrue(history(real).get(53) < 0.6 * history().get(53));
    assertEquals(history(real), history(real, yearly(AgeRange.ALL, 0, 0, 0)));
  }
}
