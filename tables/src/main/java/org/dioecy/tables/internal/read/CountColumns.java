package org.dioecy.tables.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which columns of a count file to read, and how. Text that was not given is empty.
 *
 * @param counts the total, or the females and then the males; each is a column or a sum A+B
 * @param eggs a host's eggs, as a column or a sum. Without counts, they stand in the total's place
 * @param eggMultiplier what the eggs that were counted have been multiplied by, such as 24
 * @param weight the column of hosts per row
 * @param groups the columns that divide the hosts into groups
 * @param blank what a blank count means: "zero" or "missing"
 * @param blankOption how the user says that, for messages
 */
public record CountColumns(
    List<String> counts,
    String eggs,
    double eggMultiplier,
    String weight,
    List<String> groups,
    String blank,
    String blankOption,
    TableOptions reading) {
  /** Takes any eggs as they were counted. */
  public CountColumns(
      List<String> counts,
      String eggs,
      String weight,
      List<String> groups,
      String blank,
      String blankOption,
      TableOptions reading) {
    this(counts, eggs, 1, weight, groups, blank, blankOption, reading);
  }

  /** Takes worms alone, from all rows of the first sheet that has the columns. */
  public CountColumns(
      List<String> counts, String weight, String group, String blank, String blankOption) {
    this(
        counts,
        "",
        weight,
        group.isEmpty() ? List.of() : List.of(group),
        blank,
        blankOption,
        TableOptions.NONE);
  }

  boolean names(String header) {
    String plain = Table.plain(header);
    Stream<String> sumsAndTerms =
        Stream.concat(counts.stream(), Stream.of(eggs))
            .flatMap(sum -> Stream.concat(Stream.of(sum), Arrays.stream(sum.split("\\+"))));
    return !plain.isEmpty()
        && Stream.of(sumsAndTerms, Stream.of(weight), groups.stream())
            .flatMap(names -> names)
            .anyMatch(name -> Table.plain(name).equals(plain));
  }
}
