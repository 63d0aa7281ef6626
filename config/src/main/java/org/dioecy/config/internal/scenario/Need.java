package org.dioecy.config.internal.scenario;

import java.util.function.Predicate;

/**
 * When a key has an effect, with the option that it needs in words. A key that is merely replaced
 * has no words.
 */
record Need(String words, Predicate<Point> test) {
  static final Need ALWAYS = new Need("", point -> true);

  Need and(Need other) {
    return new Need(
        other.words.isEmpty() ? words : words + ", and " + other.words, test.and(other.test));
  }
}
