package org.dioecy.config.key;

import java.util.function.Predicate;

/**
 * When a key has an effect. A user who sets a key that has none is told what it needs.
 *
 * @param words what it needs, such as {@code "infection.sexes = partial"}; nothing for no warning
 * @param test whether that holds at a point
 */
public record Condition(String words, Predicate<Values> test) {
  static final Condition ALWAYS = new Condition("", values -> true);

  /** Returns the condition that a choice has been made. */
  public static Condition is(String key, String word) {
    return new Condition(key + " = " + word, values -> values.text(key).equals(word));
  }

  Condition and(Condition other) {
    String between = words.isEmpty() || other.words.isEmpty() ? "" : ", and ";
    return new Condition(words + between + other.words, test.and(other.test));
  }
}
