package org.dioecy.config.internal.scenario;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.dioecy.config.key.Key;

/** Finds a key in either of its spellings, as {@code fecundity.z} and {@code .gamma} are. */
final class AlternativeKeys {
  private AlternativeKeys() {}

  static boolean areOneValue(Key<?> key, Key<?> other) {
    return other.equals(key) || other.name().equals(key.twin());
  }

  static boolean eitherIn(Collection<Key<?>> keys, Key<?> key) {
    return keys.stream().anyMatch(other -> areOneValue(key, other));
  }

  static boolean onlyOtherIn(Collection<Key<?>> keys, Key<?> key) {
    return !keys.contains(key) && eitherIn(keys, key);
  }

  static void removeBoth(Collection<Key<?>> keys, Key<?> key) {
    keys.removeIf(other -> areOneValue(key, other));
  }

  static String givenTwice(Key<?> key) {
    List<String> names =
        Stream.of(key.name(), key.twin()).sorted(Comparator.reverseOrder()).toList();
    return String.join(" and ", names) + " are two spellings of one value; give only one.";
  }
}
