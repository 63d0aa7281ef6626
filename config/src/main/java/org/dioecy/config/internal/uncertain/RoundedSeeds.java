package org.dioecy.config.internal.uncertain;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Notices a column of seeds that a spreadsheet has rounded. It shows a long number with six digits,
 * as 6.98388E+14, saves it so in a CSV file, and never keeps more than 15.
 */
public final class RoundedSeeds {
  /** A spreadsheet writes shorter numbers in full. */
  private static final int SHORTEST_ROUNDED = 12;

  private static final int DIGITS_SHOWN = 6;
  private static final int DIGITS_KEPT = 15;

  /** A seed with fewer digits before its zeros may be a round number that somebody chose. */
  private static final int FEWEST_OF_A_RANDOM_SEED = 4;

  private final Loss toDigitsShown = new Loss(SHORTEST_ROUNDED, DIGITS_SHOWN, 1);
  private final Loss toDigitsKept = new Loss(DIGITS_KEPT + 1, DIGITS_KEPT, 6);

  /** The long seeds, as long as none has more than so many digits before its zeros. */
  private static final class Loss {
    private final int shortest;
    private final int digits;
    private final int leastSeen;
    private final Map<Long, String> examples = new LinkedHashMap<>();
    private boolean isRuledOut;

    Loss(int shortest, int digits, int leastSeen) {
      this.shortest = shortest;
      this.digits = digits;
      this.leastSeen = leastSeen;
    }

    void see(long seed, Supplier<String> example) {
      BigDecimal whole = BigDecimal.valueOf(seed);
      if (whole.precision() >= shortest) {
        int own = whole.stripTrailingZeros().precision();
        isRuledOut |= own > digits;
        if (own >= FEWEST_OF_A_RANDOM_SEED && examples.size() < leastSeen) {
          examples.putIfAbsent(seed, example.get());
        }
      }
    }

    Optional<String> example() {
      return isRuledOut || examples.size() < leastSeen
          ? Optional.empty()
          : examples.values().stream().findFirst();
    }
  }

  private Optional<String> inPowersOfTen = Optional.empty();

  /** Takes a seed, the cell that it was read from, and where that is. */
  public void see(long seed, String cell, String place) {
    Supplier<String> example = () -> place + ": the seed " + cell;
    toDigitsShown.see(seed, example);
    toDigitsKept.see(seed, example);
    if (inPowersOfTen.isEmpty()
        && cell.matches("[+-]?\\d[.,]\\d{3,}[eE]\\+?\\d+")
        && isShortOfItsUnits(cell)) {
      inPowersOfTen = Optional.of(example.get());
    }
  }

  /** R writes such numbers too, but only with all their digits. */
  private static boolean isShortOfItsUnits(String cell) {
    var written = new BigDecimal(Numbers.withDecimalPoint(cell));
    return written.scale() < 0 && written.precision() - written.scale() >= SHORTEST_ROUNDED;
  }

  /** Says what happened to the seeds, if they were rounded. */
  public Optional<String> fault() {
    return inPowersOfTen
        .or(toDigitsShown::example)
        .or(toDigitsKept::example)
        .map(
            example ->
                example
                    + " has lost its last digits, as happens when a spreadsheet program saves the file. A rounded seed gives another run. Use the file as it was first written, or import its seeds as text.");
  }
}
