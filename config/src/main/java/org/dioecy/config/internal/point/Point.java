package org.dioecy.config.internal.point;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.tables.internal.text.Csv;

/**
 * One combination of a scenario's values.
 *
 * @param index its place in the scenario, from 0
 * @param catalogue the keys and mechanisms that the values belong to
 */
public record Point(int index, Map<Key<?>, Object> given, MechanismCatalogue catalogue)
    implements Values {
  /** Sets a value, and unsets its other spelling. */
  public static <V> void put(Map<Key<?>, V> values, Key<?> key, V value) {
    if (!key.twin().equals(key.name())) {
      values.keySet().removeIf(other -> other.name().equals(key.twin()));
    }
    values.put(key, value);
  }

  @Override
  public Key<?> key(String name) {
    return catalogue
        .find(name)
        .orElseThrow(() -> new IllegalArgumentException("no key is named " + name));
  }

  /** Returns the number in the {@code point} column of the result files. */
  public long number() {
    return index + find(Runs.FIRST_POINT).orElse(1L);
  }

  /** Returns a key's value as {@code --set} takes it; nothing for a default that has no effect. */
  public String text(Key<?> key) {
    return isSet(key) || key.appliesTo(this) ? find(key).map(ValueText::show).orElse("") : "";
  }

  /** Returns a key's value as a cell of a CSV file. */
  public String cell(Key<?> key) {
    return key.kind() == Key.Kind.TEXT ? Csv.text(text(key)) : Csv.quote(text(key));
  }

  /** Returns the keys that have an effect here, in the order of the manual. */
  public List<Key<?>> keys() {
    return catalogue.keysFor(given.keySet()).stream().filter(key -> key.appliesTo(this)).toList();
  }

  /** Returns the sections in which some table {@code [SECTION.NAME]} has a value. */
  Set<String> sectionsWithTables() {
    var sections = new HashSet<String>();
    for (Key<?> key : given.keySet()) {
      if (!key.table().isEmpty()) {
        sections.add(key.section());
      }
    }
    return sections;
  }

  /** Returns this point with other values, unchecked, and the same random numbers. */
  public Point with(Map<Key<?>, Object> changes) {
    var changed = new HashMap<>(given);
    changes.forEach((key, value) -> put(changed, key, value));
    return new Point(index, changed, catalogue);
  }
}
