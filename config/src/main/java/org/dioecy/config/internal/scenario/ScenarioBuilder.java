package org.dioecy.config.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.CountColumns;
import org.dioecy.tables.internal.read.CountFile;
import org.dioecy.tables.internal.read.Table;
import org.dioecy.tables.internal.text.InputFile;
import org.dioecy.tables.internal.text.Problems;
import org.jspecify.annotations.Nullable;

/** Gathers a scenario's file and overrides, and then checks them all at once. */
public final class ScenarioBuilder {
  private final String name;
  private final String toml;
  private final @Nullable Path file;
  private final Map<String, String> tablesInMemory;
  private final Map<String, String> sets = new LinkedHashMap<>();
  private final List<String> varies = new ArrayList<>();
  private final List<String> againsts = new ArrayList<>();
  private final List<String> malformed = new ArrayList<>();
  private final List<Key<?>> unsets = new ArrayList<>();
  private final List<Plugin> plugins = new ArrayList<>();
  private final List<String> uncertains = new ArrayList<>();
  private String siteHeader = "";
  private List<String> sites = List.of();
  private @Nullable Path points;
  private String siteKeys = "";
  private LongConsumer sizeCheck = size -> {};

  ScenarioBuilder(
      String name, String toml, @Nullable Path file, Map<String, String> tablesInMemory) {
    this.name = name;
    this.toml = toml;
    this.file = file;
    this.tablesInMemory = tablesInMemory;
  }

  /**
   * Overrides a key and removes its sweep axis, as {@code --set KEY=VALUE} does. The last value
   * wins.
   */
  public ScenarioBuilder set(String assignment) {
    if (assignment.strip().startsWith(Uncertainty.SECTION + ".")) {
      return uncertain(assignment.strip().substring(Uncertainty.SECTION.length() + 1));
    }
    if (isAssignment("--set", assignment)) {
      sets.remove(keyOf(assignment));
      sets.put(keyOf(assignment), valueOf(assignment));
    }
    return this;
  }

  /** Takes a key back to its default, or to having no value. */
  public ScenarioBuilder unset(Key<?> key) {
    sets.remove(key.name());
    unsets.add(key);
    return this;
  }

  /** Adds an axis, as {@code --vary KEY=1,2,5} or {@code --vary KEY=FROM:TO:COUNT[:log]} does. */
  public ScenarioBuilder vary(String assignment) {
    if (isAssignment("--vary", assignment)) {
      varies.add(assignment);
    }
    return this;
  }

  /**
   * Changes the theory that observations are compared with, as {@code --against KEY=VALUE} does.
   */
  public ScenarioBuilder against(String assignment) {
    if (isAssignment("--against", assignment)) {
      againsts.add(assignment);
    }
    return this;
  }

  /** Gives a key a prior, as {@code --uncertain KEY=PRIOR} does. */
  public ScenarioBuilder uncertain(String assignment) {
    if (isAssignment("--uncertain", assignment)) {
      uncertains.add(assignment);
    }
    return this;
  }

  /**
   * Makes each site a point. A table of points that has a column of this header is joined on it.
   */
  public ScenarioBuilder sites(String header, List<String> names) {
    siteHeader = header;
    sites = List.copyOf(names);
    return this;
  }

  /** Gives sites values of their own, from CSV text with the column {@code run.site}. */
  public ScenarioBuilder siteKeys(String table) {
    siteKeys = table;
    return this;
  }

  /**
   * What a scenario says before it is complete. Nothing in it is checked.
   *
   * @param values those that all points start from, with what their species supplies
   * @param given the keys that have a value, an axis, a column or a prior
   * @param varied those that have an axis or a column
   */
  public record Outline(Point values, Set<Key<?>> given, Set<Key<?>> varied) {}

  public Outline outline() {
    ScenarioDraft draft = draft(ScenarioUse.THEORY);
    var values = new HashMap<Key<?>, Object>();
    draft.settings.forEach((key, setting) -> values.put(key, setting.value()));
    Set<Key<?>> given = draft.givenKeys().collect(Collectors.toSet());
    values.putAll(
        new SpeciesDefaults(draft).missingFrom(new Point(0, Map.copyOf(values), draft.catalogue)));
    return new Outline(
        new Point(0, values, draft.catalogue),
        given,
        given.stream().filter(draft::varies).collect(Collectors.toSet()));
  }

  /** Has the number of points checked as soon as it is known, before any point is looked at. */
  public ScenarioBuilder checkingSize(LongConsumer check) {
    sizeCheck = check;
    return this;
  }

  /** Adds users' mechanisms, as {@code --plugin} does. */
  public ScenarioBuilder plugins(Collection<Plugin> more) {
    plugins.addAll(more);
    return this;
  }

  /** Takes points from a table whose headers are keys, as {@code --points} does. */
  public ScenarioBuilder points(Path table) {
    points = table;
    return this;
  }

  /**
   * Returns the scenario, checked for simulation.
   *
   * @throws BadInputException listing all problems
   */
  public Scenario build() {
    return build(ScenarioUse.RUN);
  }

  /**
   * Returns the scenario without the limits that only agents have, on hosts and the mean burden.
   */
  public Scenario buildForTheory() {
    return build(ScenarioUse.THEORY);
  }

  /**
   * Returns the scenario of runs that are already made, by the engine and plugins that it names.
   */
  public Scenario buildForStoredRuns() {
    return build(ScenarioUse.STORED_RUNS);
  }

  private Scenario build(ScenarioUse purpose) {
    ScenarioDraft draft = draft(purpose);
    return new ScenarioValidation(draft, purpose).scenario(name, () -> readFrequencies(draft));
  }

  private ScenarioDraft draft(ScenarioUse purpose) {
    var draft = new ScenarioDraft(MechanismCatalogue.with(plugins));
    Problems problems = draft.problems;
    malformed.forEach(problems::add);

    if (!toml.isEmpty()) {
      ScenarioFile.read(name, toml, draft, purpose);
    }
    if (purpose == ScenarioUse.STORED_RUNS) {
      draft.engine = draft.savedBy;
    }
    unsets.forEach(draft.settings::remove);
    draft.siteHeader = siteHeader;
    problems.attempt(() -> readPoints(draft));
    if (!sites.isEmpty()) {
      problems.attempt(() -> draft.table = draft.table.forSites(sites, problems));
    }
    problems.attempt(() -> readSiteKeys(draft));
    readUncertain(draft);
    sets.forEach(
        (key, value) ->
            draft.read(key, value, "--set").ifPresent(setting -> override(draft, setting)));
    var varied = new HashSet<Key<?>>();
    varies.forEach(
        assignment ->
            draft
                .key(keyOf(assignment), "--vary")
                .ifPresent(key -> addAxis(draft, key, valueOf(assignment), varied)));
    draft.uncertain.resolved().keys().stream()
        .filter(
            key ->
                AlternativeKeys.eitherIn(draft.axes.keySet(), key)
                    || AlternativeKeys.eitherIn(draft.table.keys(), key))
        .forEach(
            key ->
                problems.addAbout(
                    key.name(),
                    draft.uncertain.origins.getOrDefault(key, draft.uncertain.drawsFile),
                    key + " is both uncertain and varied; keep one."));
    againsts.forEach(
        assignment -> draft.against(keyOf(assignment), valueOf(assignment), "--against"));
    sizeCheck.accept((long) draft.size());
    return draft;
  }

  /**
   * A value replaces the file's column of points, but only fills the empty cells of one given
   * beside it.
   */
  private void override(ScenarioDraft draft, Setting setting) {
    Key<?> key = setting.key();
    draft.set(setting);
    if (AlternativeKeys.eitherIn(draft.siteKeys.keys(), key)) {
      draft.problems.warn("--set " + key + " replaces each site's own value.");
      draft.siteKeys = draft.siteKeys.without(key);
    }
    if (points == null) {
      dropColumn(draft, key, "--set");
    } else if (draft.table.alwaysGives(key)) {
      draft.problems.warn(
          "--set " + key + " has no effect: every row of " + points + " gives that value.");
    }
  }

  private void readUncertain(ScenarioDraft draft) {
    UncertainDraft uncertain = draft.uncertain;
    for (Key<?> key : uncertain.priors.keySet()) {
      if (AlternativeKeys.eitherIn(draft.settings.keySet(), key)) {
        draft.problems.warn(
            uncertain.origins.get(key)
                + ": "
                + key
                + " is uncertain, so the one value that it is also given has no effect.");
      }
    }
    String inFile = uncertain.drawsFile;
    for (String assignment : uncertains) {
      uncertain
          .read(keyOf(assignment), valueOf(assignment), "--uncertain", draft)
          .filter(key -> sets.containsKey(key.name()) || sets.containsKey(key.twin()))
          .ifPresent(
              key ->
                  draft.problems.add("--uncertain: " + key + " is also given by --set; keep one."));
    }
    String name = uncertain.drawsFile;
    if (!name.isEmpty()) {
      draft.problems.attempt(
          () -> {
            byte[] bytes =
                name.equals(inFile) ? tableBeside(name) : table(InputFile.path(Path.of(""), name));
            uncertain.table =
                DrawTable.read(name, bytes, uncertain.siteHeader, draft.catalogue, draft.problems);
          });
    }
    if (uncertain.table != null) {
      // A key that the file sets beside its table of draws wins, as one on the command line does.
      draft.settings.keySet().stream()
          .filter(key -> !uncertain.priors.containsKey(key))
          .toList()
          .forEach(uncertain::settle);
      uncertain.overridden.forEach(
          key ->
              draft.problems.warn(key + " is set, so its column in " + name + " has no effect."));
      long rows = uncertain.table.fewestDraws();
      draft.settings.putIfAbsent(Runs.REPLICATES, new Setting(Runs.REPLICATES, rows, name));
    }
    uncertain
        .priors
        .keySet()
        .forEach(key -> AlternativeKeys.removeBoth(draft.settings.keySet(), key));
  }

  private void readPoints(ScenarioDraft draft) {
    if (points != null) {
      draft.table = PointTable.read(points.toString(), table(points), draft);
      draft.table.keys().forEach(key -> AlternativeKeys.removeBoth(draft.axes.keySet(), key));
    } else if (!draft.pointsFile.isEmpty()) {
      draft.table = PointTable.read(draft.pointsFile, tableBeside(draft.pointsFile), draft);
      for (SweepAxis axis : draft.axes.values()) {
        if (AlternativeKeys.eitherIn(draft.table.keys(), axis.key())) {
          draft.problems.add(
              axis.origin()
                  + ": "
                  + axis.key()
                  + " is also a column of "
                  + draft.pointsFile
                  + "; keep one.");
        }
      }
    }
  }

  private void readSiteKeys(ScenarioDraft draft) {
    if (!siteKeys.isEmpty()) {
      draft.siteKeys = SiteKeys.read(SiteKeys.FILE, siteKeys.getBytes(UTF_8), draft);
    } else if (!draft.siteKeysFile.isEmpty()) {
      draft.siteKeys = SiteKeys.read(draft.siteKeysFile, tableBeside(draft.siteKeysFile), draft);
      draft.siteKeys.keys().stream()
          .filter(draft.settings::containsKey)
          .forEach(
              key ->
                  draft.problems.warn(
                      key
                          + " has no effect at the sites that have their own in "
                          + draft.siteKeysFile
                          + ". Change it there, or use --set."));
    }
  }

  private void addAxis(ScenarioDraft draft, Key<?> key, String values, Set<Key<?>> varied) {
    boolean isRepeated = AlternativeKeys.eitherIn(varied, key);
    varied.add(key);
    if (isRepeated || sets.containsKey(key.name()) || sets.containsKey(key.twin())) {
      draft.problems.add("--vary: " + key + " is also given by another --vary or --set; keep one.");
    }
    SweepAxis.read(key, values, "--vary", draft.problems).ifPresent(draft::vary);
    dropColumn(draft, key, "--vary");
  }

  private static void dropColumn(ScenarioDraft draft, Key<?> key, String flag) {
    PointTable rest = draft.table.without(key);
    if (rest.keys().size() < draft.table.keys().size()) {
      draft.problems.warn(flag + " replaces the column " + key + " of " + draft.table.name() + ".");
    }
    draft.table = rest;
  }

  private void readFrequencies(ScenarioDraft draft) {
    Function<Key<?>, String> text =
        key ->
            Optional.ofNullable(draft.settings.get(key))
                .map(setting -> ValueText.show(setting.value()))
                .orElse("");
    String table = text.apply(Burdens.FILE);
    byte[] bytes =
        sets.containsKey(Burdens.FILE.name())
            ? table(InputFile.path(Path.of(""), table))
            : tableBeside(table);
    CountFile counts =
        CountFile.read(
            table,
            bytes,
            new CountColumns(
                List.of(text.apply(Burdens.COLUMN)),
                text.apply(Burdens.WEIGHT),
                "",
                text.apply(Burdens.BLANK),
                "burden.blank = "));
    counts.notes().forEach(draft.problems::warn);
    draft.frequencies = counts.groups().get(0).hostsByBurden();
    if (draft.frequencies.lastKey() == 0) {
      throw new BadInputException(table + " holds no worm, so there is nothing to mate or lay.");
    }
  }

  private byte[] tableBeside(String table) {
    String text = tablesInMemory.get(table);
    return text != null
        ? text.getBytes(UTF_8)
        : table(InputFile.path(file == null ? Path.of("") : file.resolveSibling(""), table));
  }

  private static byte[] table(Path path) {
    return InputFile.bytes(path, Table.LARGEST_BYTES, "table");
  }

  private boolean isAssignment(String flag, String assignment) {
    if (assignment.indexOf('=') < 1) {
      malformed.add(flag + " needs KEY=VALUE, such as burden.mean=5, not \"" + assignment + "\".");
    }
    return assignment.indexOf('=') >= 1;
  }

  private static String keyOf(String assignment) {
    return assignment.substring(0, assignment.indexOf('=')).strip();
  }

  /** Quotes that the shell left in place are dropped. */
  private static String valueOf(String assignment) {
    return assignment
        .substring(assignment.indexOf('=') + 1)
        .strip()
        .replaceAll("^([\"'])([^\"']*)\\1$", "$2");
  }
}
