package org.dioecy.config.internal.scenario;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.config.internal.Problems;

/** What the user has given so far, before the points are checked. */
final class Draft {
  final Problems problems = new Problems();
  final Map<Key<?>, Setting> settings = new LinkedHashMap<>();
  final Map<Key<?>, Axis> axes = new LinkedHashMap<>();
  final Map<Key<?>, Setting> against = new LinkedHashMap<>();

  PointTable table = PointTable.NONE;
  String pointsFile = "";

  /** The engine whose runs the scenario stands for. */
  String engine = String.valueOf(Release.ENGINE);

  /** The engine that the file names. */
  String savedBy = engine;

  SortedMap<Integer, Long> frequencies = new TreeMap<>();

  void set(Setting setting) {
    Point.put(settings, setting.key(), setting);
    axes.remove(setting.key());
    axes.remove(Keys.twin(setting.key()));
  }

  void vary(Axis axis) {
    if (!axes.containsKey(axis.key())) {
      axes.remove(Keys.twin(axis.key()));
    }
    axes.put(axis.key(), axis);
  }

  void against(String name, Object raw, String origin) {
    Setting.read(name, raw, origin, problems)
        .ifPresent(
            setting -> {
              Key<?> key = setting.key();
              if (Keys.FIXED.contains(key)
                  || key.equals(Keys.PROCESS)
                  || !name.matches("(burden|parasite|fecundity|infection|transmission)\\..*")) {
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

  /** Returns where the user gave a key's value at a point, if anywhere. */
  Optional<String> origin(Key<?> key, int row) {
    int column = table.keys().indexOf(key);
    if (column >= 0 && table.rows().get(row)[column] != null) {
      return Optional.of(table.name() + ", line " + table.lines().get(row));
    }
    return Optional.ofNullable(axes.get(key))
        .map(Axis::origin)
        .or(() -> Optional.ofNullable(settings.get(key)).map(Setting::origin));
  }

  Stream<Key<?>> givenKeys() {
    return Stream.of(settings.keySet(), axes.keySet(), table.keys(), against.keySet())
        .<Key<?>>flatMap(Collection::stream)
        .distinct();
  }
}
