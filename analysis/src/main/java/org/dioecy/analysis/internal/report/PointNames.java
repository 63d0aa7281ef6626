package org.dioecy.analysis.internal.report;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.EggOutput;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Numbers;

/** Points, keys and their values in plain words. A point is named only by what sets it apart. */
public final class PointNames {
  private static final int LONGEST = 70;
  private static final Set<Key<?>> SPEAK_FOR_THEMSELVES =
      Set.of(Runs.SITE, Runs.LABEL, Species.KEY, Burdens.DISTRIBUTION, Infection.PROCESS);
  private static final Pattern UNIT = Pattern.compile(".* \\((.*)\\)");

  private PointNames() {}

  /**
   * Returns a point's name, which is empty if no key differs. A label that only its row has stands
   * for the keys of that row.
   */
  public static String of(Scenario scenario, Point point) {
    String label = scenario.isLabelled() ? point.text(Runs.LABEL) : "";
    if (label.isEmpty()) {
      return of(scenario.differingKeys(), point);
    }
    boolean namesRow = scenario.labelsRows();
    String rest =
        of(
            scenario.differingKeys().stream()
                .filter(key -> !(namesRow && scenario.isInTable(key)))
                .toList(),
            point);
    return cut(label + (rest.isEmpty() ? "" : ", " + rest), point);
  }

  /** Returns its name or, if it has none, its number. */
  public static String orNumber(Scenario scenario, Point point) {
    String name = of(scenario, point);
    return name.isEmpty() ? "point " + point.number() : name;
  }

  /** Names a point by some of its keys. */
  public static String of(List<Key<?>> keys, Point point) {
    return cut(
        keys.stream()
            .map(key -> phrase(key, point.text(key), point))
            .collect(Collectors.joining(", ")),
        point);
  }

  /** A name that is cut keeps its point's number, so that no two are alike. */
  private static String cut(String name, Point point) {
    String line = name.replaceAll("\\p{Cntrl}", " ");
    return line.length() > LONGEST
        ? line.substring(0, LONGEST - 16).replaceFirst("\\p{Cs}$", "")
            + "... (point "
            + point.number()
            + ")"
        : line;
  }

  /** Returns the words for a key. Its table is named only if the point has others of the kind. */
  public static String ofKey(Key<?> key, Point point) {
    if (key.table().isEmpty()) {
      return key.equals(Burdens.MEAN) && Infection.isTransmission(point)
          ? "starting mean burden"
          : key.label();
    }
    String kind = key.section().replace('_', ' ');
    String own = key.label().substring(key.table().length() + 1);
    return (point.each(key.section()).size() > 1 ? key.table() + " " : "")
        + (own.contains(kind) ? "" : kind + " ")
        + own.replace("up to age", "age limit").replace("from age", "starting age");
  }

  /** Names a value of a key, at a point like this one. */
  public static String phrase(Key<?> key, String value, Point point) {
    if (SPEAK_FOR_THEMSELVES.contains(key)) {
      return value;
    }
    if (key.equals(Parasite.MATING)) {
      return value + " mating";
    }
    String words = ofKey(key, point);
    String name = Labels.inSentence(words);
    if (value.isEmpty()) {
      return "no " + name;
    }
    if (name.endsWith(" rounds")) {
      return value + " " + (value.equals("1") ? name.substring(0, name.length() - 1) : name);
    }
    if (name.endsWith(" age limit")) {
      return name.replace(
          " age limit",
          value.equals("Inf") ? " with no age limit" : " under age " + brief(key, value));
    }
    if (name.endsWith(" starting age")) {
      return name.replace(" starting age", " from age " + brief(key, value));
    }
    if (key.equals(Burdens.K)
        || key.equals(Transmission.R0)
        || key.equals(EggOutput.Z)
        || key.equals(EggOutput.GAMMA)) {
      return name.substring(name.lastIndexOf(' ') + 1) + " = " + brief(key, value);
    }
    Matcher unit = UNIT.matcher(words);
    return name
        + " "
        + brief(key, value)
        + (unit.matches() && !unit.group(1).equals("year") ? " " + unit.group(1) : "");
  }

  /** Returns a key's value alone, in brief. */
  public static String value(Key<?> key, Point point) {
    return brief(key, point.text(key));
  }

  private static String brief(Key<?> key, String text) {
    double number = key.kind() == Key.Kind.TEXT ? Double.NaN : Labels.number(text);
    if (Double.isNaN(number)) {
      return text;
    }
    if (key.kind() == Key.Kind.WHOLE) {
      return text;
    }
    return key.name().endsWith(".coverage") || key.name().matches("treatment\\..+\\.reach")
        ? Numbers.brief(100 * number) + "%"
        : Numbers.year(number);
  }
}
