package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.dioecy.config.internal.Problems;
import org.dioecy.config.internal.Spelling;

/** A checked value of a key, and where the user wrote it. */
record Setting(Key<?> key, Object value, String origin) {
  private static final int LONGEST_QUOTE = 200;

  /** Converts a raw value, or reports why it cannot. */
  static Optional<Setting> read(String name, Object raw, String origin, Problems problems) {
    return key(name, origin, problems).flatMap(key -> read(key, raw, origin, problems));
  }

  static Optional<Setting> read(Key<?> key, Object raw, String origin, Problems problems) {
    try {
      return Optional.of(new Setting(key, key.type().convert(raw), origin));
    } catch (ValueType.Refused e) {
      String shown = ValueTypes.show(raw);
      shown =
          shown.isEmpty()
              ? "\"\""
              : shown.length() > LONGEST_QUOTE ? shown.substring(0, LONGEST_QUOTE) + "..." : shown;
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
  private static String hint(Key<?> key, Object raw, String origin, ValueType.Refused refusal) {
    String hint = String.valueOf(refusal.getMessage());
    boolean several = raw instanceof List<?> || raw.toString().matches(".*[,:].*");
    boolean inTable = !origin.equals("--set") && !(raw instanceof List<?>);
    if (!several || inTable || origin.matches("--vary|--against|") || !Axis.isOne(key, raw)) {
      return hint;
    }
    String axis =
        origin.equals("--set")
            ? " For several values, use --vary " + key + "=" + raw + "."
            : " For several values, give the key under [sweep].";
    boolean mayBeOneNumber = raw.toString().matches("\\d+,\\d+");
    return mayBeOneNumber ? axis + hint.replace(" Write", " For one, write") : axis;
  }

  /** Finds a key, or reports the nearest name. */
  static Optional<Key<?>> key(String name, String origin, Problems problems) {
    Optional<Key<?>> key = Keys.find(name);
    if (key.isEmpty()) {
      String nearest = Spelling.nearest(name, knownNames(name)).orElse("");
      problems.addAbout(
          nearest,
          origin,
          "unknown key "
              + name
              + "."
              + (nearest.isEmpty()
                  ? " The keys are listed by: dioecy keys"
                  : " Did you mean " + nearest + "?"));
    }
    return key;
  }

  static List<String> knownNames(String near) {
    return Keys.all(List.of(CampaignKeys.campaignOf(near).orElse("NAME"))).stream()
        .map(Key::name)
        .toList();
  }
}
