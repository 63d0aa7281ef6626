package org.dioecy.config.internal.scenario;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.key.Key;

/**
 * Fills a point with what its species supplies. A stored scenario holds these values itself: as
 * ordinary keys if it has one species, and in {@code [species.NAME]} tables if that varies.
 */
final class SpeciesDefaults {
  static final String SECTION = "species";

  /** Names the species whose values stand as ordinary keys, so that no other is mixed in. */
  static final String WRITTEN_OUT = "written_out";

  private final Map<Species.Name, Map<Key<?>, Object>> tables = new EnumMap<>(Species.Name.class);

  /** Takes the species that a draft names, with any tables of its own in place of Dioecy's. */
  SpeciesDefaults(ScenarioDraft draft) {
    for (Object name : draft.valuesOf(Species.KEY)) {
      tables.computeIfAbsent(
          (Species.Name) name,
          species -> draft.speciesTables.getOrDefault(species, builtIn(species, draft.catalogue)));
    }
  }

  private static Map<Key<?>, Object> builtIn(Species.Name species, MechanismCatalogue catalogue) {
    var values = new LinkedHashMap<Key<?>, Object>();
    Species.defaults(species)
        .forEach(
            (name, text) -> {
              Key<?> key = catalogue.find(name).orElseThrow();
              values.put(key, key.read(text));
            });
    return values;
  }

  /** Returns what the point's species supplies beside the values that it has. */
  Map<Key<?>, Object> missingFrom(Point given) {
    Map<Key<?>, Object> table = given.find(Species.KEY).map(tables::get).orElse(Map.of());
    var supplied = new HashMap<Key<?>, Object>();
    table.forEach(
        (declared, value) -> {
          for (Key<?> key : instances(declared, given)) {
            boolean isGiven = given.isSet(key) || given.isSet(given.key(key.twin()));
            if (!isGiven) {
              supplied.put(key, value);
            }
          }
        });
    Species.giveWay(supplied, given);
    return supplied;
  }

  private static List<Key<?>> instances(Key<?> key, Point point) {
    return key.table().isEmpty()
        ? List.of(key)
        : point.each(key.section()).stream().<Key<?>>map(table -> table.own(key)).toList();
  }

  /** Returns whether some species in use has a default for a key, in either spelling. */
  boolean covers(Key<?> key) {
    Key<?> declared = key.table().isEmpty() ? key : key.named("NAME");
    return tables.values().stream()
        .anyMatch(table -> AlternativeKeys.eitherIn(table.keySet(), declared));
  }

  Map<Species.Name, Map<Key<?>, Object>> tables() {
    return tables;
  }
}
