package org.dioecy.config.key;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeSet;
import org.dioecy.config.internal.ValueText;

/** The values of all keys at one point of a scenario. Dioecy supplies them; they never change. */
public interface Values {
  /** Returns the keys that the scenario gives a value, with those values. */
  Map<Key<?>, Object> given();

  /**
   * Returns the key of a name, such as {@code burden.k}.
   *
   * @throws IllegalArgumentException if there is none
   */
  Key<?> key(String name);

  /** Returns a key itself or, among the values of {@link #each}, that of their own table. */
  default <T> Key<T> own(Key<T> key) {
    return key;
  }

  /** Returns the NAME of one of the tables of {@link #each}, and else nothing. */
  default String name() {
    return "";
  }

  /** Returns whether the scenario gives a key a value. */
  default boolean isSet(Key<?> key) {
    return given().containsKey(own(key));
  }

  /** Returns a key's value or default. */
  @SuppressWarnings("unchecked") // Only a key's own type reads the values stored under it.
  default <T> Optional<T> find(Key<T> key) {
    T value = (T) given().get(own(key));
    return value == null ? key.defaultValue() : Optional.of(value);
  }

  /** Returns the value or default of a key that has one. */
  default <T> T get(Key<T> key) {
    return find(key).orElseThrow(() -> new NoSuchElementException(own(key) + " is not set"));
  }

  /** Returns the number that another mechanism's key holds, such as {@code parasite.lifespan}. */
  default double number(String name) {
    Key<?> key = key(name);
    if (!key.twin().equals(name) && isSet(key(key.twin()))) {
      throw new NoSuchElementException(name + " is given in its other spelling, " + key.twin());
    }
    if (get(key) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException(name + " is not a number");
  }

  /** Returns a key's value or default as {@code --set} takes it, or nothing if it has neither. */
  default String text(String name) {
    return find(key(name)).map(ValueText::show).orElse("");
  }

  /** Returns {@code KEY = VALUE}, for a message. */
  default String quote(Key<?> key) {
    return own(key) + " = " + find(key).map(ValueText::show).orElse("");
  }

  /**
   * Returns the tables {@code [SECTION.NAME]} that have a value here, in order of name. In each, a
   * key with {@code NAME} in it stands for that table's own.
   */
  default List<Values> each(String section) {
    var names = new TreeSet<String>();
    for (Key<?> key : given().keySet()) {
      if (!key.table().isEmpty() && key.section().equals(section)) {
        names.add(key.table());
      }
    }
    return names.isEmpty()
        ? List.of()
        : names.stream().<Values>map(name -> new TableValues(this, section, name)).toList();
  }
}
