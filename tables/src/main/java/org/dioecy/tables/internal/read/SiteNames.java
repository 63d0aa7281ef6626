package org.dioecy.tables.internal.read;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Numbers;

/**
 * The names of sites in all the tables of one country, with those that {@code --same} joins. It
 * remembers which names it has seen.
 */
public final class SiteNames {
  private static final Pattern ACCENTS = Pattern.compile("\\p{InCombiningDiacriticalMarks}");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+|\\p{Lm}+");
  private static final Pattern SPACE_BESIDE_NO_DIGIT = Pattern.compile("(?<!\\d) | (?!\\d)");

  private record Alias(String flag, String name, String shownAs) {}

  private final List<Alias> aliases = new ArrayList<>();
  private final Map<String, String> shownByKey = new HashMap<>();
  private final Map<String, String> shownByCell = new HashMap<>();
  private final Set<String> seenKeys = new HashSet<>();

  /** Takes the values of {@code --same}, each as {@code NAME=NAME}. */
  public SiteNames(List<String> same) {
    var next = new HashMap<String, Alias>();
    for (String pair : same) {
      Alias alias = alias(pair);
      Alias other = next.putIfAbsent(key(alias.name()), alias);
      if (other != null && !key(other.shownAs()).equals(key(alias.shownAs()))) {
        throw new BadInputException(
            other.flag()
                + " and "
                + alias.flag()
                + " give one site two names. Put the name to keep on the right of both.");
      }
      aliases.add(alias);
    }
    for (Alias alias : aliases) {
      String last = lastName(alias, next);
      shownByKey.putIfAbsent(key(last), last);
      shownByKey.put(key(alias.name()), shownByKey.getOrDefault(key(last), last));
    }
  }

  private static Alias alias(String pair) {
    String[] names = Normalizer.normalize(pair, Normalizer.Form.NFC).split("=", 2);
    if (names.length < 2
        || names[0].isBlank()
        || names[1].isBlank()
        || names[1].strip().startsWith("#")) {
      throw new BadInputException(
          "--same " + pair + " must be two names of a site, as in --same Kasumgu=Kasungu.");
    }
    return new Alias("--same " + pair, names[0].strip(), names[1].strip());
  }

  /** Follows A=B and B=C to C. */
  private static String lastName(Alias first, Map<String, Alias> next) {
    var passed = new HashSet<Alias>();
    Alias alias = first;
    while (passed.add(alias)) {
      Alias following = next.get(key(alias.shownAs()));
      if (following == null || following.equals(alias)) {
        return alias.shownAs();
      }
      alias = following;
    }
    throw new BadInputException(
        first.flag() + " leads in a circle. Put the name to keep on the right of each --same.");
  }

  /**
   * Returns a name as tables are matched by it: without case, accents, spaces and punctuation, but
   * with "Ward 1-2" apart from "Ward 12". A number stands for its value.
   */
  static String key(String name) {
    if (CellKind.of(name) == CellKind.NUMBER) {
      return new BigDecimal(Numbers.withDecimalPoint(name)).stripTrailingZeros().toPlainString();
    }
    String bare = ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    String words = PUNCTUATION.matcher(bare).replaceAll(" ");
    String key = SPACE_BESIDE_NO_DIGIT.matcher(words).replaceAll("").toUpperCase(Locale.ROOT);
    return key.isEmpty() ? name : key;
  }

  /** A code such as 999 marks a missing count, but may well be a site's number. */
  static boolean isMissing(String cell, TableOptions options) {
    return cell.isEmpty()
        || cell.equalsIgnoreCase("null")
        || (options.isMissing(cell) && CellKind.of(cell) != CellKind.NUMBER);
  }

  static String whyMissing(String cell) {
    return "the site is missing"
        + (cell.isEmpty() ? "" : " (\"" + cell + "\" stands for a missing value)");
  }

  /** Returns the name under which a cell's site is shown. */
  String shown(String cell) {
    return shownByCell.computeIfAbsent(
        cell,
        written -> {
          String key = key(written);
          seenKeys.add(key);
          return shownByKey.getOrDefault(key, Normalizer.normalize(written, Normalizer.Form.NFC));
        });
  }

  /** Returns a warning for each {@code --same} whose first name is in none of the tables read. */
  List<String> unmatched() {
    Set<String> targets =
        aliases.stream()
            .filter(alias -> !key(alias.name()).equals(key(alias.shownAs())))
            .map(alias -> key(alias.shownAs()))
            .collect(Collectors.toSet());
    return aliases.stream()
        .filter(
            alias -> !seenKeys.contains(key(alias.name())) && !targets.contains(key(alias.name())))
        .map(
            alias ->
                alias.flag()
                    + " changes nothing, since no row that is read has \""
                    + alias.name()
                    + "\".")
        .toList();
  }

  /** Returns the groups of names that differ only in the way they are written. */
  static List<List<String>> nearTwins(Collection<String> names) {
    return names.stream()
        .distinct()
        .collect(Collectors.groupingBy(SiteNames::key, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(twins -> twins.size() > 1)
        .toList();
  }

  /** Warns of near twins that are kept apart. The kind is "sites" or "pools". */
  static void warnOfTwins(Collection<String> names, String kind, Remarks remarks) {
    for (List<String> twins : nearTwins(names)) {
      remarks.warn(
          quoted(twins)
              + " are separate "
              + kind
              + ", though they differ only in case, accents or the way they are written. If they are one, add "
              + flag(twins.get(1), twins.get(0))
              + ".");
    }
  }

  static String quoted(Collection<String> names) {
    return names.stream().map(name -> '"' + name + '"').collect(Collectors.joining(" and "));
  }

  /** Returns the flag that joins two names, as it is typed in a shell. */
  static String flag(String name, String shownAs) {
    String pair = name + "=" + shownAs;
    char quote = pair.contains("'") ? '"' : '\'';
    return "--same " + quote + pair + quote;
  }
}
