package org.dioecy.config.internal.scenario;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/** What the user has given so far, before the points are checked. */
final class ScenarioDraft {
  final Problems problems = new Problems();
  final Map<Key<?>, Setting> settings = new LinkedHashMap<>();
  final Map<Key<?>, SweepAxis> axes = new LinkedHashMap<>();
  final Map<Key<?>, Setting> against = new LinkedHashMap<>();

  MechanismCatalogue catalogue;

  /** The checksums, by name, of the plugins whose runs the scenario stands for. */
  SortedMap<String, String> plugins;

  final Map<Species.Name, Map<Key<?>, Object>> speciesTables = new EnumMap<>(Species.Name.class);

  final UncertainDraft uncertain = new UncertainDraft();

  /** The header under which a table of points may name the sites. */
  String siteHeader = "";

  PointTable table = PointTable.NONE;
  String pointsFile = "";
  SiteKeys siteKeys = SiteKeys.NONE;
  String siteKeysFile = "";
  String writtenOutSpecies = "";

  /** The engine whose runs the scenario stands for. */
  String engine = String.valueOf(Release.ENGINE);

  /** The engine that the file names. */
  String savedBy = engine;

  /** The version of Dioecy whose runs the scenario stands for. */
  String version = Release.version();

  SortedMap<Integer, Long> frequencies = new TreeMap<>();

  ScenarioDraft(MechanismCatalogue catalogue) {
    this.catalogue = catalogue;
    plugins = new TreeMap<>();
    catalogue.plugins().forEach(plugin -> plugins.put(plugin.name(), plugin.checksum()));
  }

  /** Takes the plugins that a file names, each of which must be at hand. */
  void requirePlugins(String file, Map<String, String> named, ScenarioUse purpose) {
    named.forEach(
        (name, checksum) -> {
          if (!plugins.containsKey(name)) {
            problems.add(
                file
                    + " needs the plugin "
                    + name
                    + ". Give its .java or .jar file with --plugin.");
          } else if (!checksum.equals(plugins.get(name)) && purpose != ScenarioUse.STORED_RUNS) {
            problems.warn(
                file
                    + " was saved with another version of the plugin "
                    + name
                    + ", so its results may differ.");
          }
        });
    if (!plugins.keySet().containsAll(named.keySet())) {
      problems.throwIfAny();
    }
    if (purpose == ScenarioUse.STORED_RUNS) {
      catalogue =
          MechanismCatalogue.with(
              catalogue.plugins().stream()
                  .filter(plugin -> named.containsKey(plugin.name()))
                  .toList());
      plugins = new TreeMap<>(named);
    }
  }

  /** Returns the key that a column of points stands for. */
  Optional<Key<?>> keyOfColumn(String header) {
    if (header.equalsIgnoreCase("label") && !header.equalsIgnoreCase(siteHeader)) {
      return Optional.of(Runs.LABEL);
    }
    return !siteHeader.isEmpty() && header.equalsIgnoreCase(siteHeader)
        ? Optional.of(Runs.SITE)
        : catalogue.findInAnyCase(header);
  }

  /** Finds a key, or reports the nearest name. */
  Optional<Key<?>> key(String name, String origin) {
    Optional<Key<?>> key = catalogue.find(name);
    if (key.isEmpty()) {
      String nearest = Spelling.nearest(name, catalogue.namesLike(name)).orElse("");
      problems.addAbout(
          nearest,
          origin,
          "unknown key "
              + name
              + "."
              + (nearest.isEmpty()
                  ? " The keys are listed by: dioecy keys"
                  : " Did you mean " + nearest + "?"));
    }
    return key;
  }

  /** Converts a named key's raw value, or reports why it cannot. */
  Optional<Setting> read(String name, Object raw, String origin) {
    return key(name, origin).flatMap(key -> Setting.read(key, raw, origin, problems));
  }

  void set(Setting setting) {
    Point.put(settings, setting.key(), setting);
    AlternativeKeys.removeBoth(axes.keySet(), setting.key());
    uncertain.settle(setting.key());
  }

  void vary(SweepAxis axis) {
    Point.put(axes, axis.key(), axis);
  }

  void against(String name, Object raw, String origin) {
    read(name, raw, origin)
        .ifPresent(
            setting -> {
              Key<?> key = setting.key();
              boolean isTheory =
                  name.matches("(burden|parasite|fecundity|infection|transmission)\\..*")
                      || catalogue.servesAddedChoice(key);
              if (key.isFixed()
                  || key.equals(Infection.PROCESS)
                  || key.equals(Species.KEY)
                  || !isTheory) {
                problems.add(
                    origin
                        + ": "
                        + name
                        + " is not part of the theory that a run is compared against. Choose a key of the burden, the parasite, its fecundity, the sexes or transmission.");
              } else {
                Point.put(against, key, setting);
              }
            });
  }

  /** Takes a line of a {@code [species.NAME]} table, given as {@code NAME.KEY}. */
  void speciesDefault(String path, Object raw, String origin) {
    String[] parts = path.split("\\.", 2);
    Optional<Setting> species = Setting.read(Species.KEY, parts[0], origin, problems);
    Optional<Setting> setting = read(parts[parts.length - 1], raw, origin);
    if (species.isPresent() && setting.isPresent()) {
      speciesTables
          .computeIfAbsent((Species.Name) species.get().value(), name -> new LinkedHashMap<>())
          .put(setting.get().key(), setting.get().value());
    }
  }

  /** Returns all the values that a key is given. */
  Set<Object> valuesOf(Key<?> key) {
    var values = new LinkedHashSet<Object>();
    Optional.ofNullable(settings.get(key)).map(Setting::value).ifPresent(values::add);
    Optional.ofNullable(axes.get(key)).map(SweepAxis::values).ifPresent(values::addAll);
    int column = table.keys().indexOf(key);
    if (column >= 0) {
      table.rows().forEach(row -> Optional.ofNullable(row[column]).ifPresent(values::add));
    }
    return values;
  }

  /** Returns the number of points, which may be past any limit. */
  double size() {
    double size = table.rows().size();
    for (SweepAxis axis : axes.values()) {
      size *= axis.values().size();
    }
    return size;
  }

  boolean varies(Key<?> key) {
    return axes.containsKey(key) || table.keys().contains(key);
  }

  /** Returns where the user gave a key's value at a point, if anywhere. */
  Optional<String> origin(Key<?> key, int row) {
    int column = table.keys().indexOf(key);
    if (column >= 0 && table.rows().get(row)[column] != null) {
      return Optional.of(table.name() + ", line " + table.lines().get(row));
    }
    return Optional.ofNullable(axes.get(key))
        .map(SweepAxis::origin)
        .or(() -> Optional.ofNullable(settings.get(key)).map(Setting::origin))
        .or(() -> Optional.ofNullable(uncertain.origins.get(key)));
  }

  Stream<Key<?>> givenKeys() {
    return Stream.of(
            settings.keySet(),
            axes.keySet(),
            table.keys(),
            siteKeys.keys(),
            against.keySet(),
            uncertain.resolved().keys())
        .<Key<?>>flatMap(Collection::stream)
        .distinct();
  }
}
