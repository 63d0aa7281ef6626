package org.dioecy.config.internal.scenario;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.tables.internal.text.Numbers;

/** Notices a table in which 1,500 stands beside 0.5, or 1.500 beside 0,5. */
final class DecimalMarks {
  private static final Pattern FRACTION = Pattern.compile("\\d*([.,])\\d+");

  private final Set<String> certain = new HashSet<>();
  private final Map<String, Integer> firstDoubtfulLine = new TreeMap<>();

  void see(String cell, int line) {
    Matcher fraction = FRACTION.matcher(cell);
    if (fraction.matches()) {
      if (Numbers.mayHaveThousands(cell)) {
        firstDoubtfulLine.putIfAbsent(fraction.group(1), line);
      } else {
        certain.add(fraction.group(1));
      }
    }
  }

  /**
   * Returns the first line with a mark that may separate thousands while the other mark is the
   * decimal one.
   */
  Optional<Integer> conflict() {
    return firstDoubtfulLine.entrySet().stream()
        .filter(mark -> certain.contains(mark.getKey().equals(",") ? "." : ","))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
