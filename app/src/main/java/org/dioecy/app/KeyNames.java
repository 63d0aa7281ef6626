package org.dioecy.app;

import java.util.List;
import java.util.Locale;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Spelling;

/** Finds the scenario keys that a word on the command line may stand for. */
final class KeyNames {
  /** In a shorter word, a slip or two make another word. */
  private static final int SHORTEST_MISSPELT = 5;

  private KeyNames() {}

  /** Returns the keys that a word names in full or by their end, as in burden-mean or mean. */
  static List<String> namedBy(String word) {
    if (MechanismCatalogue.BUILT_IN.find(word).isPresent()) {
      return List.of(word);
    }
    String typed = plain(word);
    List<String> byLastPart = all().stream().filter(key -> lastPart(key).equals(typed)).toList();
    if (!byLastPart.isEmpty()) {
      return byLastPart;
    }
    return all().stream().filter(key -> ("_" + plain(key)).endsWith("_" + typed)).toList();
  }

  /** Returns the keys that a word would name, but for a slip or two. */
  static List<String> misspeltBy(String word) {
    String typed = plain(word);
    List<String> names =
        all().stream().flatMap(key -> List.of(plain(key), lastPart(key)).stream()).toList();
    if (typed.length() < SHORTEST_MISSPELT || !Spelling.isSlip(typed, names)) {
      return List.of();
    }
    return Spelling.nearest(typed, names).map(KeyNames::namedBy).orElse(List.of());
  }

  private static List<String> all() {
    return MechanismCatalogue.BUILT_IN.declaredKeys().stream().map(Key::name).toList();
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  private static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-.]", "_");
  }
}
