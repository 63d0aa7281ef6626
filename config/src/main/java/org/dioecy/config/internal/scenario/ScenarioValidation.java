package org.dioecy.config.internal.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.EggOutput;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.PointChecks;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.key.Key;
import org.dioecy.model.Empirical;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/** Checks every point of a draft, and finds the keys that no point uses. */
final class ScenarioValidation {
  private static final long MOST_RUNS = 10_000_000;
  private static final String OF_MEAN_BURDEN_MODEL =
      "transmission\\..*|parasite.lifespan|infection.start|burden.mean";

  private final ScenarioDraft draft;
  private final Problems problems;
  private final ScenarioUse purpose;
  private final Set<List<Key<?>>> refused = new HashSet<>();
  private final Set<String> warned = new HashSet<>();
  private final Set<Key<?>> readByPlugins = new HashSet<>();

  ScenarioValidation(ScenarioDraft draft, ScenarioUse purpose) {
    this.draft = draft;
    problems = draft.problems;
    this.purpose = purpose;
  }

  Scenario scenario(String name, Runnable readFrequencies) {
    checkSize();
    checkSpecies(name);
    var scenario = new Scenario(name, draft, List.of(), Set.of());
    if (!scenario.variedKeys().contains(Runs.REPLICATES)) {
      checkRuns((long) scenario.size() * Runs.replicates(scenario.point(0)));
    }
    var unused = new ArrayList<>(scenario.keys());
    boolean inTime = false;
    long runs = 0;
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      check(scenario, point);
      checkDraws(scenario, point);
      unused.removeIf(key -> key.appliesTo(point));
      if (!draft.against.isEmpty()) {
        Point changed = point.with(scenario.against());
        unused.removeIf(key -> key.appliesTo(changed));
      }
      inTime |= !Infection.isSnapshot(point);
      runs += Runs.replicates(point);
    }
    if (!unused.contains(Burdens.FILE)
        && draft.settings.containsKey(Burdens.FILE)
        && draft.settings.containsKey(Burdens.COLUMN)) {
      problems.attempt(readFrequencies);
    }
    checkRuns(runs);
    if (purpose == ScenarioUse.RUN
        && !draft.frequencies.isEmpty()
        && Empirical.of(draft.frequencies).mean() > Population.LARGEST_MEAN_BURDEN) {
      problems.add("burden.file has a mean burden above 100000, the limit for a simulation.");
    }
    problems.throwIfAny();
    if (inTime && !draft.savedBy.equals(draft.engine)) {
      problems.warn(
          name
              + " was saved by engine "
              + draft.savedBy
              + ", and this is engine "
              + draft.engine
              + ". Its snapshots repeat exactly, but its runs through time do not.");
    }
    warnOfUnused(unused);
    var checked = new Scenario(name, draft, unused, keptForPlugins(unused));

    if (purpose == ScenarioUse.RUN) {
      FittedHistory.check(checked, draft.uncertain.histories, problems);
    }
    if (purpose == ScenarioUse.THEORY && checked.uncertainty().isOn()) {
      problems.warn("The theory takes each uncertain key at its median.");
    }
    return checked;
  }

  /**
   * A plugin may read any key at any time, so whatever the user has given beside one is stored, and
   * so are the defaults that it was seen to read. A count file is stored only where it was read.
   */
  private Set<Key<?>> keptForPlugins(List<Key<?>> unused) {
    if (draft.catalogue.plugins().isEmpty()) {
      return Set.of();
    }
    var kept = new HashSet<>(readByPlugins);
    draft.givenKeys().forEach(kept::add);
    kept.retainAll(new HashSet<>(unused));
    kept.removeIf(key -> key.section().equals(Burdens.FILE.section()) && key.isFixed());
    return kept;
  }

  /** A user's keys win over a species', so a new species in a full scenario would give a hybrid. */
  private void checkSpecies(String name) {
    String stored = draft.writtenOutSpecies;
    List<String> named = draft.valuesOf(Species.KEY).stream().map(ValueText::show).toList();
    List<Key<?>> defining = List.of(Parasite.LIFESPAN, EggOutput.INTRINSIC, Parasite.MATING);
    if (stored.isEmpty() && !named.isEmpty() && draft.settings.keySet().containsAll(defining)) {
      problems.warn(
          "The scenario sets the worms' lifespan, mating and eggs itself. Those win over parasite.species, which supplies only the rest.");
    } else if (!stored.isEmpty() && !named.stream().allMatch(stored::equals)) {
      problems.add(
          name
              + " holds the values of "
              + stored
              + " as its own keys, and they would win over another species'. Change parasite.species in the scenario that it was made from.");
      problems.throwIfAny();
    }
  }

  private void checkDraws(Scenario scenario, Point point) {
    scenario
        .uncertainty()
        .table()
        .ifPresent(
            draws -> {
              int count = draws.of(point).size();
              if (count == 0) {
                problems.add(
                    draft.uncertain.drawsFile
                        + " has no draws for "
                        + draws.selectors().stream()
                            .map(point::quote)
                            .collect(Collectors.joining(", "))
                        + ".");
              } else if (count < Runs.replicates(point)) {
                problems.add(
                    point.quote(Runs.REPLICATES)
                        + " is more than the "
                        + Numbers.count(count, "draw")
                        + " in "
                        + draft.uncertain.drawsFile
                        + ".");
              }
            });
  }

  private void checkSize() {
    double size = draft.size();
    if (size > Scenario.MOST_POINTS) {
      problems.add(
          "the sweep has "
              + Numbers.exact(size)
              + " points, and the limit is "
              + Scenario.MOST_POINTS
              + ". Use fewer values, or split it.");
      problems.throwIfAny();
    }
  }

  private void checkRuns(long runs) {
    if (purpose == ScenarioUse.RUN && runs > MOST_RUNS) {
      problems.add(
          "the sweep has "
              + runs
              + " runs (points times run.replicates), and the limit is "
              + MOST_RUNS
              + ".");
      problems.throwIfAny();
    }
  }

  private void check(Scenario scenario, Point point) {
    int row = scenario.row(point.index());
    PointChecks checks = checked(point, row, "");
    if (!checks.isSound()) {
      return;
    }
    if (!point.catalogue().plugins().isEmpty()) {
      readByPlugins.addAll(RunAssembly.readByPlugins(point));
    }
    if (purpose == ScenarioUse.THEORY) {
      warnOfPluginsLeftOut(point);
    } else {
      String where =
          scenario.size() > 1 ? " This is first so at point " + point.number() + "." : "";
      checks.warnings().forEach((kind, warning) -> warnOnce(kind, warning, where));
    }
    if (!draft.against.isEmpty()) {
      checked(scenario.comparedWith(point), row, "the theory to compare against: ");
      boolean changesModel =
          draft.against.keySet().stream().anyMatch(key -> key.name().matches(OF_MEAN_BURDEN_MODEL));
      if (changesModel
          && BestTheory.planned(point, RunAssembly.describe(point), scenario.wantsCohortTheory())
              == BestTheory.Kind.SHORTCUT) {
        problems.warn(
            "Where only the shortcut applies, the theory is taken at the observed mean burden, so comparing against other rates, starts or means changes nothing.");
      }
    }
  }

  private void warnOfPluginsLeftOut(Point point) {
    if (!point.catalogue().plugins().isEmpty()) {
      RunAssembly.describe(point)
          .addedBeyondTheory()
          .forEach(
              name -> problems.warn("The theory does not cover " + name + ", and leaves it out."));
    }
  }

  private void warnOnce(String kind, Supplier<Optional<String>> warning, String where) {
    if (!warned.contains(kind)) {
      warning
          .get()
          .ifPresent(
              text -> {
                warned.add(kind);
                problems.warn(text + where);
              });
    }
  }

  private PointChecks checked(Point point, int row, String context) {
    PointChecks checks =
        PointChecks.of(
            point,
            (message, keys) -> {
              if (isNews(keys, point)) {
                problems.add((context.isEmpty() ? origin(keys, row) : context) + message);
              }
            });
    if (purpose == ScenarioUse.RUN) {
      RunLimits.check(point, checks);
    }
    return checks;
  }

  /** A rule is reported once, and not at all if it rests on a value that was already refused. */
  private boolean isNews(List<Key<?>> keys, Point point) {
    if (keys.stream().anyMatch(key -> problems.isAbout(key.name()))) {
      return false;
    }
    boolean hasOwnLine = !keys.isEmpty() && draft.table.keys().contains(keys.get(0));
    return refused.add(keys) || hasOwnLine || point.index() == 0;
  }

  private String origin(List<Key<?>> keys, int row) {
    return keys.stream()
        .flatMap(key -> draft.origin(key, row).stream())
        .findFirst()
        .map(place -> place + ": ")
        .orElse("");
  }

  private void warnOfUnused(List<Key<?>> unused) {
    var byNeed = new LinkedHashMap<String, List<String>>();
    draft
        .givenKeys()
        .filter(
            key -> unused.contains(key) && !readByPlugins.contains(key) && !key.needs().isEmpty())
        .forEach(
            key -> byNeed.computeIfAbsent(key.needs(), words -> new ArrayList<>()).add(key.name()));
    byNeed.forEach(
        (need, names) ->
            problems.warn(
                String.join(", ", names)
                    + (names.size() == 1
                        ? " has no effect: it needs "
                        : " have no effect: they need ")
                    + need
                    + "."
                    + unlessAPluginReads(names)));
  }

  /** A plugin has said itself when its own keys act, but may read any of Dioecy's. */
  private String unlessAPluginReads(List<String> names) {
    boolean mayBeRead =
        !draft.catalogue.plugins().isEmpty()
            && names.stream().anyMatch(name -> MechanismCatalogue.BUILT_IN.find(name).isPresent());
    return mayBeRead
        ? " If a plugin reads such a key during a run, it does act, and the results store it."
        : "";
  }
}
