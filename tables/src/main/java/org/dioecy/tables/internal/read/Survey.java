package org.dioecy.tables.internal.read;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;

/**
 * So many people tested, and how many had eggs. What was not given is NaN, or −1 for a count.
 *
 * @param origin its file and line, or its flag
 * @param moderateHeavy the positives whose infection was moderate or heavy
 */
public record Survey(
    String origin,
    String site,
    double time,
    double minAge,
    double maxAge,
    int examined,
    int positive,
    int moderateHeavy,
    int heavy) {
  static final int MOST_EXAMINED = 10_000_000;

  private static final String TYPED = "--survey ";
  private static final Pattern BRIEF = Pattern.compile("(\\d+(?:\\.\\d+)?):(\\d{1,8})/(\\d{1,8})");

  /** Reads {@code YEAR:POSITIVE/EXAMINED}. */
  public static Survey parse(String text) {
    String origin = TYPED + text;
    Matcher parts = BRIEF.matcher(text.replace(" ", ""));
    if (!parts.matches()) {
      throw new BadInputException(
          origin
              + " is not YEAR:POSITIVE/EXAMINED, such as 2025:38/120. It takes counts of people, since a percentage does not say how sure it is.");
    }
    var survey =
        new Survey(
            origin,
            "",
            Double.parseDouble(parts.group(1)),
            Double.NaN,
            Double.NaN,
            Integer.parseInt(parts.group(3)),
            Integer.parseInt(parts.group(2)),
            -1,
            -1);
    survey
        .fault()
        .ifPresent(
            fault -> {
              throw new BadInputException(origin + ": " + fault + ".");
            });
    return survey;
  }

  /** Returns what is impossible about its numbers, if anything. */
  Optional<String> fault() {
    if (positive > examined) {
      return Optional.of(
          "there are more positives (" + positive + ") than examined (" + examined + ")");
    }
    if (examined < 1 || examined > MOST_EXAMINED) {
      return Optional.of("the number examined must be from 1 to " + MOST_EXAMINED);
    }
    if (Math.max(moderateHeavy, heavy) > positive) {
      return Optional.of(
          "there are more moderate or heavy infections than positives (" + positive + ")");
    }
    if (moderateHeavy >= 0 && heavy > moderateHeavy) {
      return Optional.of(
          "there are more heavy infections ("
              + heavy
              + ") than moderate or heavy ones ("
              + moderateHeavy
              + ")");
    }
    return minAge >= maxAge
        ? Optional.of("min_age must be below max_age, which is the first age left out")
        : Optional.empty();
  }

  /** Returns whether it is from the command line, and not from a table. */
  public boolean isTyped() {
    return origin.startsWith(TYPED);
  }
}
