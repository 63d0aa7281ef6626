package org.dioecy.tables.internal.read;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dioecy.tables.internal.text.Numbers;

/** Gathers the warnings and readings of one table. Each starts with the file's name. */
final class Remarks {
  /** A sentence with a count in it: "rounded" 12 "fractional positive"s "to whole people". */
  record Tally(String before, String noun, String after) {
    String sentence(long count) {
      return before + " " + Numbers.count(count, noun) + " " + after;
    }
  }

  private final String file;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> readings = new LinkedHashSet<>();
  private final Map<Tally, Long> countedWarnings = new LinkedHashMap<>();
  private final Map<Tally, Long> countedReadings = new LinkedHashMap<>();

  Remarks(String file) {
    this.file = file;
  }

  void warn(String sentence) {
    warnings.add(named(sentence));
  }

  /** Counts one more case of a warning. */
  void warn(Tally tally) {
    countedWarnings.merge(tally, 1L, Long::sum);
  }

  /** Adds warnings that already name their file or flag. */
  void warnAll(List<String> whole) {
    warnings.addAll(whole);
  }

  void tell(String sentence) {
    readings.add(named(sentence));
  }

  /** Counts one more case of a reading. */
  void tell(Tally tally) {
    countedReadings.merge(tally, 1L, Long::sum);
  }

  List<String> warnings() {
    return joined(warnings, countedWarnings);
  }

  TableRemarks with(List<TableRemarks.LeftOutRow> leftOut) {
    return new TableRemarks(warnings(), joined(readings, countedReadings), leftOut);
  }

  private List<String> joined(Set<String> sentences, Map<Tally, Long> counted) {
    return Stream.concat(
            sentences.stream(),
            counted.entrySet().stream()
                .map(entry -> named(entry.getKey().sentence(entry.getValue()))))
        .toList();
  }

  private String named(String sentence) {
    return file + ": " + sentence;
  }
}
