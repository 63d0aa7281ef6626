package org.dioecy.tables.internal.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;

/** The headers that {@code --column} gives to the columns of a country's tables. */
public final class ColumnNames {
  static final List<String> OF_SURVEYS =
      List.of(
          "time",
          "examined",
          "positive",
          "prevalence",
          "min_age",
          "max_age",
          "last_age",
          "moderate_heavy",
          "heavy");
  private static final List<String> OF_OTHER_TABLES =
      List.of(
          "treatments.site",
          "treatments.time",
          "populations.site",
          "populations.time",
          "populations.population");

  private ColumnNames() {}

  /** Returns the header of each name, from assignments such as {@code time=year}. */
  public static Map<String, String> parse(List<String> renamed) {
    var headers = new HashMap<String, String>();
    List<String> names = Stream.concat(OF_SURVEYS.stream(), OF_OTHER_TABLES.stream()).toList();
    for (String assignment : renamed) {
      String[] parts = assignment.split("=", 2);
      String own = parts[0].strip();
      if (parts.length < 2 || !names.contains(own) || headers.put(own, parts[1]) != null) {
        throw new BadInputException(
            "--column "
                + assignment
                + " must be NAME=HEADER, once for any of "
                + String.join(", ", names)
                + ".");
      }
    }
    if (headers.containsKey("max_age") && headers.containsKey("last_age")) {
      throw new BadInputException(
          "--column can name max_age (the first age left out) or last_age (the last one included), but not both.");
    }
    return headers;
  }
}
