package org.dioecy.tables.internal.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Numbers;

/** Warnings about groups that may not be the ones that the user meant. */
final class GroupWarnings {
  private static final Pattern ACCENTS_AND_SPACES =
      Pattern.compile("[\\p{InCombiningDiacriticalMarks}\\p{Cf}\\s_]|(?<=\\p{L})-|[.,;:]$");

  private GroupWarnings() {}

  static List<String> about(TableFile file, List<Counts> groups) {
    var doubts = new ArrayList<String>();
    for (int column = 0; column < groups.get(0).labels().size(); column++) {
      int place = column;
      doubts.addAll(
          aboutNames(
              file, groups.stream().map(group -> group.labels().get(place)).distinct().toList()));
    }
    long unnamed =
        groups.stream()
            .filter(group -> group.labels().contains(CountReader.BLANK_GROUP))
            .mapToLong(Counts::size)
            .sum();
    if (unnamed > 0) {
      doubts.add(
          file.name()
              + ": the group "
              + CountReader.BLANK_GROUP
              + " holds "
              + Numbers.count(unnamed, "host")
              + " with no group name. If a name holds for the rows below it, fill it down.");
    }
    return doubts;
  }

  private static List<String> aboutNames(TableFile file, Collection<String> names) {
    var doubts = new ArrayList<String>();
    if (file.mayGarble(names)) {
      doubts.add("the groups' names have letters beyond ASCII. " + TableFile.ASSUMED_ENCODING);
    }
    var spellings = new LinkedHashMap<String, List<String>>();
    for (String name : names) {
      spellings.computeIfAbsent(folded(name), key -> new ArrayList<>()).add('"' + name + '"');
    }
    for (List<String> alike : spellings.values()) {
      if (alike.size() > 1) {
        doubts.add(
            String.join(" and ", alike)
                + " are separate groups, though they differ only in case, accents or the way they are written. If they are one, spell them alike.");
      }
    }
    return doubts.stream().map(doubt -> file.name() + ": " + doubt).toList();
  }

  private static String folded(String name) {
    if (CellKind.of(name) == CellKind.NUMBER) {
      return Numbers.exact(CellKind.number(name));
    }
    String decomposed = Normalizer.normalize(name, Normalizer.Form.NFKD);
    return ACCENTS_AND_SPACES.matcher(decomposed).replaceAll("").toUpperCase(Locale.ROOT);
  }
}
