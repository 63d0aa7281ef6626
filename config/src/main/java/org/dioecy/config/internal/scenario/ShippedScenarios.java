package org.dioecy.config.internal.scenario;

import java.util.List;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.Spelling;

/** The scenarios that come with Dioecy. */
public final class ShippedScenarios {
  private static final List<String> NAMES =
      List.of(
          "paper",
          "theory-together",
          "theory-separate",
          "exposure",
          "mating",
          "togetherness",
          "shortcut",
          "breakpoint",
          "elimination",
          "ascaris",
          "hookworm",
          "mansoni",
          "school-or-community",
          "stopping",
          "sanitation",
          "district");

  private ShippedScenarios() {}

  /** Returns their names, simplest first. */
  public static List<String> names() {
    return NAMES;
  }

  /** Returns a scenario's TOML. */
  public static String text(String name) {
    if (!NAMES.contains(name)) {
      throw new BadInputException(
          "no shipped scenario is named \""
              + name
              + "\"."
              + Spelling.hint(name, NAMES)
              + " There are: "
              + String.join(", ", NAMES)
              + ".");
    }
    return Resources.text("scenarios/" + name + ".toml");
  }

  /** Returns what a scenario shows, from the comment on its first line. */
  public static String description(String name) {
    return text(name).lines().findFirst().orElseThrow().substring(2);
  }
}
