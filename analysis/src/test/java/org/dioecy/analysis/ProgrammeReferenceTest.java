package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programmes beside a simulation with no step, another group's model, and the cohort theory. */
class ProgrammeReferenceTest {
  private static final Path REFERENCE = Path.of("src/test/resources/reference");
  private static final boolean FULL = Boolean.getBoolean("full");

  private static List<RunRecord> runs(Point point, int replicates) {
    return IntStream.rangeClosed(1, replicates)
        .parallel()
        .mapToObj(replicate -> Run.of(point, replicate))
        .toList();
  }

  private static double valueOf(RunRecord run, Point point, String quantity, double year) {
    if (quantity.equals("eliminated")) {
      return run.isEliminated() ? 1 : 0;
    }
    if (quantity.equals("stopped")) {
      List<Object> actions =
          run.events("surveys").orElseThrow().rows().stream()
              .map(row -> row.get(4))
              .filter(action -> !action.equals("keep"))
              .toList();
      return !actions.isEmpty() && actions.get(actions.size() - 1).equals("stop") ? 1 : 0;
    }
    if (run.totals().containsKey(quantity)) {
      return run.total(quantity);
    }
    long step = Clock.of(point).stepAt(year);
    return run.observations().stream()
        .filter(seen -> seen.step() == step)
        .findFirst()
        .orElseThrow()
        .get(quantity);
  }

  private static SummaryStatistics summary(
      List<RunRecord> runs, Point point, String quantity, double year) {
    var ours = new SummaryStatistics();
    runs.forEach(run -> ours.addValue(valueOf(run, point, quantity, year)));
    return ours;
  }

  @ParameterizedTest
  @CsvSource({
    "events/stopping.toml,events.csv,stopping,time,2.5",
    "scenarios/vaccine.toml,events.csv,vaccine,time,1.7",
    "scenarios/vaccine.toml,ntd-model-sch-vaccine.csv,vaccine,year,1.686"
  })
  @Tag("slow")
  void aProgrammeMatchesASimulationOfOneEventAtATime(
      String file, String table, String name, String time, double r0) throws IOException {
    Point point =
        Scenario.file(REFERENCE.resolve(file)).set("transmission.r0=" + r0).build().point(0);
    List<RunRecord> runs = runs(point, FULL ? Runs.replicates(point) : 100);
    var largest = new TreeMap<String, Double>();
    for (CSVRecord row : Trials.read(REFERENCE.resolve(table))) {
      if (row.get("scenario").equals(name)) {
        SummaryStatistics ours =
            summary(runs, point, row.get("quantity"), Trials.number(row, time));
        // If the two agree they scatter alike, and the reference's many runs show that best.
        double error =
            Trials.number(row, "sd")
                * Math.sqrt(1.0 / runs.size() + 1 / Trials.number(row, "replicates"));
        double gap = Math.abs(ours.getMean() - Trials.number(row, "mean"));
        largest.merge(row.get("quantity"), gap == 0 ? 0 : gap / error, Math::max);
      }
    }
    if (FULL) {
      System.out.println(
          name + " against " + table + ", largest gaps in standard errors: " + largest);
    }
    assertTrue(largest.size() >= 4 && Collections.max(largest.values()) < 4, largest.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sanitation", "imported"})
  void manyAgentsFollowTheCohortTheory(String name) throws IOException {
    Point point =
        Scenario.file(REFERENCE.resolve("cohorts/" + name + ".toml"))
            .set("run.hosts=" + (FULL ? 50_000 : 4000))
            .build()
            .point(0);
    List<RunRecord> runs = runs(point, FULL ? 40 : 24);
    var largest = new TreeMap<String, Double>();
    for (CSVRecord row : Trials.read(REFERENCE.resolve("cohorts.csv"))) {
      if (row.get("scenario").equals(name)) {
        for (String quantity :
            List.of(
                "mean_burden",
                "prevalence",
                "fertilized_eggs",
                "egg_prevalence",
                "moderate_heavy_prevalence")) {
          SummaryStatistics ours = summary(runs, point, quantity, Trials.number(row, "time"));
          double error = Math.sqrt(ours.getVariance() / runs.size());
          largest.merge(
              quantity, Math.abs(ours.getMean() - Trials.number(row, quantity)) / error, Math::max);
        }
      }
    }
    if (FULL) {
      System.out.println(name + ", largest gaps in standard errors: " + largest);
    }
    assertTrue(largest.size() == 5 && Collections.max(largest.values()) < 4, largest.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascaris", "trichuris", "hookworm", "mansoni", "haematobium"})
  void aSpeciesSuppliesItsPublishedFigures(String species) throws IOException {
    var published = org.tomlj.Toml.parse(REFERENCE.resolve("species.toml"));
    Point point =
        Trials.with(
                "parasite.species="
                    + species
                    + " treatment.a.first=1 treatment.a.coverage=1 infection.process=transmission")
            .buildForTheory()
            .point(0);
    var expected = new HashMap<String, Object>();
    for (String table : List.of("all", species)) {
      published
          .getTable(table)
          .dottedEntrySet()
          .forEach(
              entry ->
                  expected.put(
                      entry.getKey().replaceAll("^efficacy", "treatment.a.efficacy"),
                      entry.getValue()));
    }
    expected.forEach(
        (key, value) -> {
          Object raw = value instanceof org.tomlj.TomlArray array ? array.toList() : value;
          assertEquals(point.key(key).read(raw), point.get(point.key(key)), key);
        });
    assertEquals(
        expected.size() + 3,
        point.given().size(),
        "the species, the campaign's two keys, and no more");
  }
}
