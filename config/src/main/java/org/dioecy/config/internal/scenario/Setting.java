package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Problems;

/** A checked value of a key, and where the user wrote it. */
record Setting(Key<?> key, Object value, String origin) {
  private static final int LONGEST_QUOTE = 200;

  /** Converts a raw value, or reports why it cannot. */
  static Optional<Setting> read(Key<?> key, Object raw, String origin, Problems problems) {
    try {
      return Optional.of(new Setting(key, key.read(raw), origin));
    } catch (RefusedValue e) {
      String shown = ValueText.show(raw);
      if (shown.isEmpty()) {
        shown = "\"\"";
      } else if (shown.length() > LONGEST_QUOTE) {
        shown = shown.substring(0, LONGEST_QUOTE) + "...";
      }
      problems.addAbout(
          key.name(),
          origin,
          key
              + " = "
              + shown
              + " is not allowed; it must be "
              + key.allowed()
              + "."
              + hint(key, raw, origin, e));
      return Optional.empty();
    }
  }

  /** Several allowed values, or a range of them, were meant as an axis. */
  private static String hint(Key<?> key, Object raw, String origin, RefusedValue refusal) {
    String hint = refusal.hint();
    boolean several = raw instanceof List<?> || raw.toString().matches(".*[,:].*");
    boolean inTable = !origin.equals("--set") && !(raw instanceof List<?>);
    if (!several || inTable || origin.matches("--vary|--against|") || !SweepAxis.isOne(key, raw)) {
      return hint;
    }
    String axis =
        origin.equals("--set")
            ? " For several values, use --vary " + key + "=" + raw + "."
            : " For several values, give the key under [sweep].";
    boolean mayBeOneNumber = raw.toString().matches("\\d+,\\d+");
    return mayBeOneNumber ? axis + hint.replace(" Write", " For one, write") : axis;
  }
}
