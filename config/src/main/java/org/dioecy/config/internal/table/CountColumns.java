package org.dioecy.config.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which columns of a count file to read, and how. Text that was not given is empty.
 *
 * @param counts the total, or the females and then the males; each is a column or a sum A+B
 * @param weight the column of hosts per row
 * @param group the column that divides the hosts into groups
 * @param blank what a blank count means: "zero" or "missing"
 * @param blankOption how the user says that, for messages
 * @param missing other spellings of NA
 * @param sheet the workbook's sheet
 */
public record CountColumns(
    List<String> counts,
    String weight,
    String group,
    String blank,
    String blankOption,
    List<String> missing,
    String sheet) {
  /** Takes only the usual spellings of NA, and the first sheet that has the columns. */
  public CountColumns(
      List<String> counts, String weight, String group, String blank, String blankOption) {
    this(counts, weight, group, blank, blankOption, List.of(), "");
  }

  boolean names(String header) {
    String plain = Table.plain(header);
    Stream<String> sumsAndTerms =
        counts.stream()
            .flatMap(sum -> Stream.concat(Stream.of(sum), Arrays.stream(sum.split("\\+"))));
    return !plain.isEmpty()
        && Stream.concat(sumsAndTerms, Stream.of(weight, group))
            .anyMatch(name -> Table.plain(name).equals(plain));
  }
}
