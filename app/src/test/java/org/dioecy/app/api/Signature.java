package org.dioecy.app.api;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One line of an API list: {@code owner | declaration | modifiers}. Besides Java's own modifiers
 * there are {@code extendable}, for a type that users can extend or implement, and {@code
 * nullable}.
 */
record Signature(String owner, String declaration, List<String> modifiers) {
  private static final Set<String> MAY_BE_LOST =
      Set.of("final", "abstract", "sealed", "nullable", "protected");
  private static final Set<String> MAY_BE_GAINED = Set.of("public", "default", "extendable");

  static Signature parse(String line) {
    String[] fields = line.split(" \\| ?", -1);
    List<String> modifiers = Stream.of(fields[2].split(" ")).filter(m -> !m.isEmpty()).toList();
    return new Signature(fields[0], fields[1], modifiers);
  }

  /** Returns whether code that was written against the earlier signature works with this one. */
  boolean honours(Signature earlier) {
    return owner.equals(earlier.owner)
        && declaration.equals(earlier.declaration)
        && earlier.modifiers.stream().allMatch(m -> has(m) || MAY_BE_LOST.contains(m))
        && modifiers.stream().allMatch(m -> earlier.has(m) || MAY_BE_GAINED.contains(m));
  }

  boolean has(String modifier) {
    return modifiers.contains(modifier);
  }

  String line() {
    return (owner + " | " + declaration + " | " + String.join(" ", modifiers)).strip();
  }
}
