package org.dioecy.config.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.DrawTable;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.model.Empirical;
import org.dioecy.tables.internal.text.InputFile;
import org.dioecy.tables.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A checked scenario: a table of points crossed with its axes, the last of which varies fastest.
 * Points are made on demand.
 */
public final class Scenario {
  static final int MOST_POINTS = 1_000_000;
  private static final int MOST_POINTS_WITH_COHORTS = 100;

  /** The name of the TOML among a scenario's {@link #files}. */
  public static final String FILE = "scenario.toml";

  private final String name;
  private final ScenarioDraft draft;
  private final Map<Key<?>, Object> base = new HashMap<>();
  private final Map<Key<?>, Object> against = new LinkedHashMap<>();
  private final List<SweepAxis> axes;

  private final List<Key<?>> keys;
  private final List<Key<?>> unused;
  private final Set<Key<?>> keptForPlugins;
  private final List<Key<?>> variedKeys;
  private final List<Key<?>> differingKeys;
  private final boolean labelsRows;
  private final int size;
  private final SpeciesDefaults species;
  private final Uncertainty uncertainty;

  /**
   * Takes the keys that have no effect at any point, and those of them that are stored all the same
   * because a plugin may read them.
   */
  Scenario(String name, ScenarioDraft draft, List<Key<?>> unused, Set<Key<?>> keptForPlugins) {
    this.unused = unused;
    this.keptForPlugins = keptForPlugins;
    this.name = name;
    this.draft = draft;
    draft.settings.forEach((key, setting) -> base.put(key, setting.value()));
    draft.against.forEach((key, setting) -> against.put(key, setting.value()));
    if (!draft.frequencies.isEmpty()) {
      base.put(Burdens.COUNTS, Empirical.of(draft.frequencies));
    }
    species = new SpeciesDefaults(draft);
    axes = List.copyOf(draft.axes.values());
    keys =
        draft.catalogue.keysFor(draft.givenKeys().toList()).stream()
            .filter(key -> !unused.contains(key) || keptForPlugins.contains(key))
            .toList();
    variedKeys = Stream.concat(draft.table.keys().stream(), draft.axes.keySet().stream()).toList();
    differingKeys =
        Stream.concat(
                draft.table.differingKeys().stream(),
                axes.stream().filter(axis -> axis.values().size() > 1).<Key<?>>map(SweepAxis::key))
            .filter(key -> !key.equals(Runs.LABEL))
            .toList();
    labelsRows = draft.table.hasDistinct(Runs.LABEL);
    size =
        axes.stream()
            .mapToInt(axis -> axis.values().size())
            .reduce(draft.table.rows().size(), Math::multiplyExact);
    uncertainty = draft.uncertain.resolved();
    if (size > 1 || uncertainty.isOn()) {
      base.put(ScenarioFacts.MAY_START_WORM_FREE, true);
    }
  }

  /** Starts from every key's default. */
  public static ScenarioBuilder defaults() {
    return toml("defaults", "");
  }

  /** Starts from a file, a shipped scenario's name or a result folder, tried in that order. */
  public static ScenarioBuilder open(String fileOrName) {
    Path path = InputFile.path(Path.of(""), fileOrName);
    if (Files.exists(path) && !Files.isDirectory(path)) {
      return file(path);
    }
    if (ShippedScenarios.names().contains(fileOrName)) {
      return shipped(fileOrName);
    }
    if (Files.isRegularFile(path.resolve(FILE))) {
      return file(path.resolve(FILE));
    }
    throw new BadInputException(
        "\""
            + fileOrName
            + "\" is not a scenario file or a shipped scenario."
            + Spelling.hint(fileOrName, ShippedScenarios.names())
            + " The shipped ones are: "
            + String.join(", ", ShippedScenarios.names())
            + ".");
  }

  /** Starts from a shipped scenario. */
  public static ScenarioBuilder shipped(String name) {
    return toml(name, ShippedScenarios.text(name));
  }

  /**
   * Starts from a TOML file in any common encoding. The tables that it names are relative to it.
   */
  public static ScenarioBuilder file(Path file) {
    String text =
        InputFile.decode(
            file.toString(), InputFile.bytes(file, ScenarioFile.LARGEST_BYTES, "scenario"));
    if (text.isBlank()) {
      throw new BadInputException(file + " is empty. For the defaults, name no scenario.");
    }
    return new ScenarioBuilder(file.toString(), text, file, Map.of());
  }

  /** Starts from TOML text, which messages call by the given name. */
  public static ScenarioBuilder toml(String name, String text) {
    return new ScenarioBuilder(name, text, null, Map.of());
  }

  /** Starts from another scenario's {@link #files}, with no disk involved. */
  public static ScenarioBuilder fromFiles(Map<String, String> files) {
    return new ScenarioBuilder(FILE, requireNonNull(files.get(FILE)), null, files);
  }

  /** Returns the shipped name or the file's path. */
  public String name() {
    return name;
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  /** Returns a point, from 0. Any uncertain keys are at their medians. */
  public Point point(int index) {
    Point given = asGiven(index);
    return uncertainty.typical(
        given.isSet(Species.KEY) ? given.with(species.missingFrom(given)) : given);
  }

  public Uncertainty uncertainty() {
    return uncertainty;
  }

  /** Returns what the calibration that gave a point its draws had to say against them. */
  public List<FitCaution> cautions(Point point) {
    return FittedHistory.cautionsAt(point, uncertainty.table(), draft.uncertain.histories);
  }

  /** Names the sites or points that its calibration had to leave out. */
  public List<String> unfitted() {
    return draft.uncertain.unfitted;
  }

  /** Returns whether its points have labels of their own. */
  public boolean isLabelled() {
    return variedKeys.contains(Runs.LABEL);
  }

  /** Returns whether a column of labels tells all the rows of its table of points apart. */
  public boolean labelsRows() {
    return labelsRows;
  }

  /** Returns whether the user has given a key a value, an axis, a column or a prior. */
  public boolean gives(Key<?> key) {
    return AlternativeKeys.eitherIn(draft.givenKeys().toList(), key);
  }

  /**
   * Returns the files of the scenario that runs fitted draws in place of the priors.
   *
   * @param fitted the points that have draws
   * @param unfitted the names of the others
   */
  public Map<String, String> fittedFiles(
      List<Point> fitted, DrawTable draws, List<FittedHistory> histories, List<String> unfitted) {
    var next = new ScenarioDraft(draft.catalogue);
    next.frequencies = draft.frequencies;
    next.siteKeys = draft.siteKeys;
    next.uncertain.table = draws;
    next.uncertain.unfitted = unfitted;
    next.uncertain.siteHeader = draws.siteHeader();
    next.uncertain.histories = histories.stream().map(FittedHistory::text).toList();
    if (fitted.size() == size) {
      next.table = draft.table;
      next.axes.putAll(draft.axes);
    } else {
      next.table =
          new PointTable(
              "", variedKeys, fitted.stream().map(this::variedValues).toList(), List.of());
    }
    var values = new HashMap<>(base);
    suppliedAlike().forEach(values::putIfAbsent);
    values.put(Runs.REPLICATES, (long) draws.fewestDraws());
    return new ScenarioWriter(next, keys, values, species).files();
  }

  private @Nullable Object[] variedValues(Point point) {
    Point given = asGiven(point.index());
    return variedKeys.stream().map(given.given()::get).toArray();
  }

  private Point asGiven(int index) {
    Objects.checkIndex(index, size);
    var values = new HashMap<>(base);
    int rest = index;
    for (int i = axes.size() - 1; i >= 0; i--) {
      SweepAxis axis = axes.get(i);
      Point.put(values, axis.key(), axis.values().get(rest % axis.values().size()));
      rest /= axis.values().size();
    }
    @Nullable Object[] row = draft.table.rows().get(rest);
    for (int column = 0; column < row.length; column++) {
      Object value = row[column];
      if (value != null) {
        Point.put(values, draft.table.keys().get(column), value);
      }
    }
    draft.siteKeys.supply(
        values,
        key -> AlternativeKeys.eitherIn(draft.axes.keySet(), key) || draft.table.gives(row, key));
    var point = new Point(index, Collections.unmodifiableMap(values), draft.catalogue);
    // A stored scenario spells its defaults out, and must give the same points as its source.
    for (int column = 0; column < row.length; column++) {
      Key<?> key = draft.table.keys().get(column);
      if (row[column] == null
          && point.find(key).equals(key.defaultValue())
          && !species.covers(key)
          && !key.appliesTo(point)) {
        values.remove(key);
      }
    }
    return point;
  }

  /**
   * Returns the point whose theory a point is compared with: itself, changed by {@code [against]}.
   */
  public Point comparedWith(Point point) {
    if (against.isEmpty()) {
      return point;
    }
    // The changed theory starts where the agents do, not at an equilibrium of its own.
    Point start =
        Infection.startsAtEquilibrium(point) && !Theory.startsWormFree(point)
            ? point.with(
                Map.of(
                    Infection.START,
                    Infection.Start.BURDEN,
                    Burdens.MEAN,
                    Theory.endemicMean(point)))
            : point;
    return start.with(against);
  }

  /**
   * Returns whether its runs are set beside the cohort theory. Those of engine 1 are not, so that
   * they merge to the results that it gave.
   */
  public boolean wantsCohortTheory() {
    if (engine().equals("1")) {
      return false;
    }
    return switch ((Runs.CohortUse) base.getOrDefault(Runs.COHORT_THEORY, Runs.CohortUse.AUTO)) {
      case AUTO -> size <= MOST_POINTS_WITH_COHORTS;
      case ALWAYS -> true;
      case NEVER -> false;
    };
  }

  /** Returns the plugins that its points use. */
  public List<Plugin> plugins() {
    return draft.catalogue.plugins();
  }

  /** Returns the plugins that are at hand in another version than the one that made its runs. */
  public List<String> changedPlugins() {
    return plugins().stream()
        .filter(plugin -> !plugin.checksum().equals(draft.plugins.get(plugin.name())))
        .map(Plugin::name)
        .toList();
  }

  /** Returns the keys that vary: the table's columns, and then the axes. */
  public List<Key<?>> variedKeys() {
    return variedKeys;
  }

  /** Returns the varied keys that are not the same at every point. A label is none of them. */
  public List<Key<?>> differingKeys() {
    return differingKeys;
  }

  /** Returns the keys in which sites have values of their own, apart from the sweep. */
  public List<Key<?>> siteKeys() {
    return draft.siteKeys.keys();
  }

  /** Returns the year of the last survey to which any point's draws were fitted. */
  public OptionalDouble lastSurvey() {
    return FittedHistory.lastYear(draft.uncertain.histories);
  }

  /** Returns whether a key is a column of the table of points. */
  public boolean isInTable(Key<?> key) {
    return draft.table.keys().contains(key);
  }

  /**
   * Returns the number of the table's rows, which is 1 without a table, and then of each axis's
   * values.
   */
  public List<Integer> shape() {
    return Stream.concat(
            Stream.of(draft.table.rows().size()), axes.stream().map(axis -> axis.values().size()))
        .toList();
  }

  /** Returns what the user should know though it stops nothing, such as keys with no effect. */
  public List<String> warnings() {
    return draft.problems.warnings();
  }

  /** Returns the changes to the theory that observations are compared with, as KEY=VALUE. */
  public List<String> comparedAgainst() {
    return against.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + ValueText.show(entry.getValue()))
        .toList();
  }

  /** Returns the text of {@link #FILE}, with every resolved key. */
  public String text() {
    return writer().text();
  }

  /** Returns the names of its {@link #files}. */
  public Set<String> fileNames() {
    return ScenarioWriter.fileNames(draft, keys);
  }

  /** Returns, by name, its {@link #text} and that of the tables that it needs. */
  public Map<String, String> files() {
    return writer().files();
  }

  private ScenarioWriter writer() {
    var values = new HashMap<>(base);
    suppliedAlike().forEach(values::putIfAbsent);
    return new ScenarioWriter(draft, keys, values, species);
  }

  /**
   * Returns what the one species of a scenario supplies, except where some point has it give way.
   */
  private Map<Key<?>, Object> suppliedAlike() {
    if (draft.varies(Species.KEY) || !base.containsKey(Species.KEY)) {
      return Map.of();
    }
    Map<Key<?>, Object> alike = species.missingFrom(new Point(0, base, draft.catalogue));
    for (int index = 0; index < size && !variedKeys.isEmpty(); index++) {
      Point given = asGiven(index);
      Map<Key<?>, Object> own = species.missingFrom(given);
      alike
          .entrySet()
          .removeIf(
              entry ->
                  !given.isSet(entry.getKey())
                      && !entry.getValue().equals(own.get(entry.getKey())));
    }
    return alike;
  }

  /** Returns what differs from another scenario, a line for each key. */
  public List<String> differences(Scenario other) {
    Map<String, String> mine = writer().entries();
    Map<String, String> theirs = other.writer().entries();
    return Stream.concat(mine.keySet().stream(), theirs.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(mine.get(key), theirs.get(key)))
        .map(
            key ->
                key
                    + ": "
                    + mine.getOrDefault(key, "not set")
                    + " against "
                    + theirs.getOrDefault(key, "not set"))
        .toList();
  }

  /** Returns the engine that makes, or made, its runs. */
  public String engine() {
    return draft.engine;
  }

  /** Returns whether it stands for runs that release 0.1.0 made. */
  public boolean isOfFirstRelease() {
    return draft.version.equals(Release.FIRST_VERSION);
  }

  /** Returns it as release 0.1.0 would store it: without the keys that only plugins read. */
  public Scenario asFirstReleaseStoredIt() {
    return new Scenario(name, draft, unused, Set.of());
  }

  /**
   * Says, in a clause for each, what release 0.1.0 got wrong in this scenario's runs. Where there
   * is anything, that release's runs must not be mixed with new ones.
   */
  public List<String> corrections() {
    var corrections = new ArrayList<String>();
    draft
        .uncertain
        .correctedKeys()
        .forEach(key -> corrections.add("it drew the ends of the prior of " + key + " too seldom"));
    if (!keptForPlugins.isEmpty()) {
      corrections.add("it did not store the keys that only a plugin may read");
    }
    if (IntStream.range(0, size).anyMatch(index -> Treatment.hasEmptyRound(point(index)))) {
      corrections.add("it counted and charged rounds at coverage 0");
    }
    return corrections;
  }

  /** Returns a scenario of one point alone, which draws the same random numbers. */
  public ScenarioBuilder alone(Point point) {
    var single = new ScenarioDraft(draft.catalogue);
    single.against.putAll(draft.against);
    single.frequencies = draft.frequencies;
    var values = new HashMap<>(point.given());
    point
        .find(ScenarioFacts.OWN_SEED)
        .ifPresent(seed -> values.putAll(Map.of(Runs.SEED, seed, Runs.PAIRED, true)));
    if (point.number() > 1) {
      values.put(Runs.FIRST_POINT, point.number());
    }
    Point other = point.with(against);
    List<Key<?>> used =
        keys.stream()
            .filter(
                key ->
                    key.appliesTo(point) || key.appliesTo(other) || mayBeReadByPlugin(key, point))
            .toList();
    return fromFiles(new ScenarioWriter(single, used, values, species).files()).plugins(plugins());
  }

  private boolean mayBeReadByPlugin(Key<?> key, Point point) {
    return keptForPlugins.contains(key)
        || (!plugins().isEmpty() && point.isSet(key) && !key.isFixed());
  }

  int row(int index) {
    return index / (size / draft.table.rows().size());
  }

  List<Key<?>> keys() {
    return keys;
  }

  Map<Key<?>, Object> against() {
    return against;
  }
}
