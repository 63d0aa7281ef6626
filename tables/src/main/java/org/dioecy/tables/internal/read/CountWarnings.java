package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Warnings about counts that can be read, but may not be numbers of worms. */
final class CountWarnings {
  private static final Pattern EGGS =
      Pattern.compile(
          "(?<!\\p{L})(?<!with.)(eggs?(counts?)?|epg|opg|lpg|ep10ml|fec|ova|oocysts?|per.gram(me)?|kato.?katz|huevos|hpg|ovos|oeufs|œufs|eier)(?!\\p{L})");
  private static final String WORMS_ONLY =
      " The counts are taken as worms in a host; if they are eggs, psi, phi and the mating probability mean nothing: name them with --eggs in a fit.";

  private CountWarnings() {}

  static List<String> about(Table table, CountLayout layout, List<Counts> groups) {
    var burdens = new TreeSet<Integer>();
    groups.forEach(group -> burdens.addAll(group.hostsByBurden().keySet()));
    burdens.remove(0);
    var doubts = new ArrayList<String>();
    if (layout.hasWorms()) {
      eggHeader(table, layout).or(() -> commonFactor(burdens)).ifPresent(doubts::add);
    }
    missingCode(burdens, layout.hasWorms() ? "worms" : "eggs").ifPresent(doubts::add);
    var eggs = new TreeSet<Integer>();
    groups.forEach(group -> group.eggs().keySet().forEach(host -> eggs.add(host.eggs())));
    eggs.remove(0);
    missingCode(eggs, "eggs").ifPresent(doubts::add);
    groups.stream().flatMap(group -> overlap(group).stream()).findFirst().ifPresent(doubts::add);
    for (int column : layout.countColumns()) {
      if (layout.isNamedTwice(column)) {
        doubts.add(
            "\"" + table.header().get(column) + "\" is taken as pairs, of a female and a male.");
      }
    }
    return doubts.stream().map(doubt -> table.file().name() + ": " + doubt).toList();
  }

  private static Optional<String> eggHeader(Table table, CountLayout layout) {
    return layout.countColumns().stream()
        .map(table.header()::get)
        .filter(header -> EGGS.matcher(words(header)).find())
        .findFirst()
        .map(header -> "the column \"" + header + "\" seems to hold eggs." + WORMS_ONLY);
  }

  /** Parts a name such as meanEPG into its words. */
  private static String words(String header) {
    return Table.plain(header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "));
  }

  /** Eggs on a slide are multiplied up to a gram. A factor of 2 is only worms counted in pairs. */
  private static Optional<String> commonFactor(NavigableSet<Integer> burdens) {
    int factor = Counts.commonFactor(burdens);
    if (factor <= 2) {
      return Optional.empty();
    }
    return Optional.of(
        "every count is a multiple of "
            + factor
            + ", as eggs per gram or scaled-up subsamples are."
            + WORMS_ONLY);
  }

  private static Optional<String> missingCode(NavigableSet<Integer> burdens, String things) {
    if (burdens.size() < 2) {
      return Optional.empty();
    }
    int largest = burdens.last();
    int next = burdens.headSet(largest, false).last();
    boolean looksLikeACode = String.valueOf(largest).matches("99+") && largest > 5L * next;
    return looksLikeACode
        ? Optional.of(
            largest + " is counted as " + things + ", though it may be a code for a missing count.")
        : Optional.empty();
  }

  /** Some tables write 5+ for "more than 5", and some grade infections as 1+, 2+ and 3+. */
  private static Optional<String> overlap(Counts group) {
    if (group.atLeast().isEmpty()) {
      return Optional.empty();
    }
    int fewest = group.atLeast().firstKey();
    boolean overlaps =
        group.atLeast().size() > 1 || !group.hostsByBurden().tailMap(fewest).isEmpty();
    return overlaps
        ? Optional.of(
            "the open class of "
                + fewest
                + " or more overlaps other counts. It is taken to include "
                + fewest
                + " itself, and to have no upper end.")
        : Optional.empty();
  }
}
