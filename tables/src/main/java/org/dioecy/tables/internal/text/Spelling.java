package org.dioecy.tables.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the word that a user most likely meant. */
public final class Spelling {
  private Spelling() {}

  /** Returns " Did you mean …?", or nothing if no word is near. */
  public static String hint(String typed, Collection<String> words) {
    return nearest(typed, words).map(word -> " Did you mean " + word + "?").orElse("");
  }

  /** Returns the nearest word, unless more than half of what was typed would have to change. */
  public static Optional<String> nearest(String typed, Collection<String> words) {
    return words.stream()
        .min(Comparator.comparingDouble(word -> distance(typed, word)))
        .filter(word -> distance(typed, word) <= Math.max(2, typed.length() / 2));
  }

  /** Returns whether the text is a word with a slip or two, or its last dotted part alone. */
  public static boolean isSlip(String typed, Collection<String> words) {
    return words.stream().anyMatch(word -> distance(typed, word) <= 2);
  }

  private static double distance(String typed, String word) {
    String a = typed.substring(0, Math.min(200, typed.length())).toLowerCase(Locale.ROOT);
    String b = word.toLowerCase(Locale.ROOT);
    int edits = LevenshteinDistance.getDefaultInstance().apply(a, b);
    boolean sameEnding = b.endsWith("." + a.substring(a.lastIndexOf('.') + 1));
    if (sameEnding) {
      return Math.min(edits, 1.5 + edits / 100.0);
    }
    boolean sameLetters = Arrays.equals(a.chars().sorted().toArray(), b.chars().sorted().toArray());
    return sameLetters ? edits / 2.0 : edits;
  }
}
