package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.dioecy.config.BadInputException;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.config.mechanism.Events;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.Burden;
import org.dioecy.model.Reproduction;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.InfectionProcess;
import org.dioecy.simulation.Population;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mechanisms from outside, through the public API alone. */
class PluginTest {
  @TempDir Path folder;

  /** Worms arrive in pairs, and never die. */
  static final class Pairs implements Mechanism {
    private static final Key<Double> RATE =
        Key.number("pairs.rate", Range.of(0, 52))
            .withDefault(1.0)
            .when(Condition.is("infection.process", "pairs"));

    @Override
    public List<Key<?>> keys() {
      return List.of(RATE);
    }

    @Override
    public void offer(Choices choices) {
      choices.process(
          "pairs",
          values ->
              new InfectionProcess() {
                private Population population;

                @Override
                public void start(Population started) {
                  population = started;
                }

                @Override
                public void infect(Host host) {
                  double chance =
                      values.get(RATE) * population.stepLength() * population.exposure(host);
                  if (population.stream("pairs").nextDouble() < chance) {
                    host.setWorms(host.females() + 1, host.males() + 1);
                  }
                }
              });
    }
  }

  static final class OwnBiology implements Mechanism {
    private static final Key<Long> HAREM =
        Key.whole("harem.size", 1, 99)
            .withDefault(3L)
            .when(Condition.is("parasite.mating", "harems"));

    record Geometric(double mean) implements Burden {
      @Override
      public double probability(int worms) {
        return Math.pow(mean / (1 + mean), worms) / (1 + mean);
      }
    }

    @Override
    public List<Key<?>> keys() {
      return List.of(HAREM);
    }

    @Override
    public void offer(Choices choices) {
      choices.mating(
          "harems",
          values -> {
            int size = Math.toIntExact(values.get(HAREM));
            return (females, males) -> Math.min(females, size * males);
          });
      choices.fecundity("steep", (gamma, values) -> crowd -> Math.exp(-2 * gamma * (crowd - 1)));
      choices.distribution("geometric", (mean, values) -> new Geometric(mean));
    }
  }

  /** A mechanism with no key, which does what a test tells it. */
  record Keyless(Consumer<Setup> assembly) implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of();
    }

    @Override
    public void addTo(Setup run, Values values) {
      assembly.accept(run);
    }
  }

  record Declaring(Supplier<Key<?>> key) implements Mechanism {
    @Override
    public List<Key<?>> keys() {
      return List.of(key.get());
    }
  }

  private static Experiment with(Mechanism mechanism, String assignments) {
    Experiment experiment = Experiment.defaults().plugin(mechanism);
    List.of(assignments.split(" ")).forEach(experiment::set);
    return experiment;
  }

  private List<CSVRecord> read(String file) throws IOException {
    return Trials.read(folder.resolve(file));
  }

  private Set<String> verdicts(String point) throws IOException {
    return read("comparison.csv").stream()
        .filter(row -> row.get("point").equals(point))
        .map(row -> row.get("verdict"))
        .collect(Collectors.toSet());
  }

  private static void assertRefused(Experiment experiment, String part) {
    String message = assertThrows(BadInputException.class, experiment::size).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void aProcessFromOutsideIsSweptByNameWithItsKey() throws IOException {
    Experiment.Result result =
        with(new Pairs(), "run.years=1 run.observe_every=52")
            .vary("infection.process=exposure,pairs")
            .vary("pairs.rate=1,3")
            .run(folder, 2);

    List<CSVRecord> runs = read("runs.csv");
    for (CSVRecord run : runs.subList(2, 4)) {
      double rate = Trials.number(run, "pairs.rate");
      assertEquals(2 * rate, Trials.number(run, "mean_burden"), 4 * 2 * Math.sqrt(rate / 10_000));
      assertEquals(1, Trials.number(run, "mating_fraction"));
    }
    assertEquals(Set.of("agrees"), verdicts("1"));
    assertEquals(Set.of("approximate"), verdicts("3"));
    assertTrue(
        result.summary().contains("The theory does not cover infection.process = pairs"),
        result.summary());
    assertFalse(result.summary().contains("Under transmission, ages"), result.summary());
  }

  @Test
  void aKeyOfAnUnchosenProcessSaysWhatItNeeds() {
    assertEquals(
        List.of("pairs.rate has no effect: it needs infection.process = pairs."),
        with(new Pairs(), "pairs.rate=2").warnings());
  }

  @Test
  void addedBiologyEqualsTheBuiltInOneThatItImitates() {
    Reproduction added =
        with(
                new OwnBiology(),
                "parasite.mating=harems harem.size=1 fecundity.form=steep fecundity.gamma=0.05 burden.distribution=geometric")
            .reproduction(1);
    Reproduction builtIn =
        Experiment.defaults()
            .set("parasite.mating=monogamous")
            .set("fecundity.gamma=0.1")
            .set("burden.k=1")
            .reproduction(1);
    assertEquals(builtIn.phi(), added.phi(), 1e-8);
    assertEquals(builtIn.psi(), added.psi(), 1e-8);
  }

  @Test
  @Tag("slow")
  void addedBiologyIsStillTestedAgainstTheory() throws IOException {
    Experiment harems = with(new OwnBiology(), "parasite.mating=harems run.steps=2");
    assertEquals(0, harems.run(folder, 2).disagreements());
    assertEquals(Set.of("agrees"), verdicts("1"));
    assertTrue(harems.against("harem.size=1").run(folder.resolve("wrong"), 2).disagreements() > 0);
  }

  @Test
  void pointsWithOtherPluginKeysHaveEquilibriaOfTheirOwn() {
    Experiment harems =
        with(
                new OwnBiology(),
                "parasite.mating=harems infection.process=transmission infection.start=equilibrium transmission.r0=8")
            .vary("harem.size=1,9");
    assertTrue(harems.reproduction(1).sexes().mean() < harems.reproduction(2).sexes().mean());
  }

  @Test
  void anAddedDistributionIsRefusedWhereItCannotArise() {
    assertRefused(
        with(new OwnBiology(), "burden.distribution=geometric infection.process=exposure"),
        "works only with infection.process = snapshot");
    assertRefused(
        with(new OwnBiology(), "burden.distribution=geometric infection.sexes=separate"),
        "does not divide");
  }

  @Test
  void whateverActsEndsTheVerdictsEvenInASnapshot() throws IOException {
    var halving = new Keyless(run -> run.population().eggs((host, year) -> 0.5));
    assertEquals(0, with(halving, "run.steps=2").run(folder, 2).disagreements());
    assertEquals(Set.of("approximate"), verdicts("1"));
  }

  @Test
  void columnsTotalsAndEventsFollowTheReleasedColumnsAndKeepTheVerdicts() throws IOException {
    var watching =
        new Keyless(
            run -> {
              Events steps = run.events("steps", "step", "note");
              run.observer(population -> steps.add(population.step(), "=a,b"));
              run.column("twice", "twice the step", population -> 2.0 * population.step());
              run.total("last", population -> (double) population.step());
            });
    with(watching, "run.steps=2 diagnostic.k=1").run(folder, 2);

    assertEquals(Set.of("agrees"), verdicts("1"));
    List<String> runs = Files.readAllLines(folder.resolve("runs.csv"));
    assertTrue(
        runs.get(0).endsWith(",phi,egg_prevalence,reason,egg_count,twice,last"), runs.get(0));
    assertTrue(runs.get(1).endsWith(",4,2"), runs.get(1));
    assertEquals(
        List.of("2", "4"), read("observations.csv").stream().map(row -> row.get("twice")).toList());
    assertEquals(List.of("1", "1", "2", "'=a,b"), read("steps.csv").get(2).toList());
  }

  @Test
  void aSlipInsideARunFailsThatRunWithItsKind() throws IOException {
    var slipping =
        new Keyless(run -> run.total("broken", population -> population.hosts().get(-1).burden()));
    assertEquals(1, with(slipping, "run.hosts=10").run(folder, 1).failedRuns());
    assertTrue(read("runs.csv").get(0).get("reason").contains("IndexOutOfBounds"));
  }

  @Test
  void badDeclarationsAreRefusedBeforeAnyWork() {
    Map<Mechanism, String> causes =
        Map.of(
            new Keyless(run -> run.column("phi", "", population -> 0)),
                "Keyless failed: a column is already named phi",
            new Keyless(run -> run.column("a,b", "", population -> 0)), "cannot name a column",
            new Keyless(run -> run.events("runs", "x")), "a result file is already named runs",
            new Keyless(run -> run.events("../up", "x")), "cannot name a result file",
            new Declaring(() -> Key.text("burden.k")), "the key burden.k is already taken",
            new Declaring(() -> Key.text("sweep.x")), "already taken",
            new Declaring(() -> Key.text("nodot")), "write section.key",
            new Declaring(() -> Key.number("a.b", Range.SHARE).withDefault(2.0)),
                "must be a number from 0 to 1");
    causes.forEach((mechanism, cause) -> assertRefused(with(mechanism, "run.hosts=10"), cause));
    assertRefused(
        with(new Pairs(), "run.hosts=10").plugin(new Pairs()), "two plugins are named Pairs");
  }
}
