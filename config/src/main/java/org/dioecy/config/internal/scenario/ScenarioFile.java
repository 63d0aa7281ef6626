package org.dioecy.config.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.Problems;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads a scenario's TOML into settings, axes and the theory to compare against. */
final class ScenarioFile {
  static final int LARGEST_BYTES = 1_000_000;
  static final String BOTH_SPELLINGS =
      "fecundity.z and fecundity.gamma are two spellings of one value; give only one.";

  private final String name;
  private final List<String> lines;
  private final Draft draft;
  private final Problems problems;
  private final Set<String> seen = new HashSet<>();

  private ScenarioFile(String name, String text, Draft draft) {
    this.name = name;
    lines = text.lines().toList();
    this.draft = draft;
    problems = draft.problems;
  }

  static void read(String name, String text, Draft draft) {
    new ScenarioFile(name, text, draft).read();
  }

  private void read() {
    TomlParseResult toml;
    try {
      toml = Toml.parse(String.join("\n", lines) + "\n");
    } catch (StackOverflowError e) {
      throw new BadInputException(name + ": brackets are nested too deeply for a scenario.");
    }
    if (toml.hasErrors()) {
      toml.errors().forEach(this::reportSyntax);
      problems.throwIfAny();
    }
    Object format = toml.get(List.of("format"));
    if (format != null && !format.equals((long) Release.FORMAT)) {
      throw new BadInputException(
          name
              + " has format = "
              + format
              + ", but this Dioecy reads format "
              + Release.FORMAT
              + ". Open it with a newer Dioecy.");
    }
    ToDoubleFunction<List<String>> position =
        path -> lineOf(toml, path) + requireNonNull(toml.inputPositionOf(path)).column() / 1e7;
    toml.keyPathSet().stream()
        .sorted(Comparator.comparingDouble(position))
        .forEach(
            path ->
                entry(
                    String.join(".", path),
                    plain(requireNonNull(toml.get(path))),
                    lineOf(toml, path)));
    warnOfEmptyTables(toml);
  }

  private void warnOfEmptyTables(TomlParseResult toml) {
    toml.keyPathSet(true).stream()
        .filter(path -> toml.get(path) instanceof TomlTable table && table.isEmpty())
        .sorted(Comparator.comparingInt(path -> lineOf(toml, path)))
        .forEach(
            path ->
                problems.warn(
                    name
                        + ", line "
                        + lineOf(toml, path)
                        + ": ["
                        + String.join(".", path)
                        + "] holds no key, so it has no effect."));
  }

  private static int lineOf(TomlParseResult toml, List<String> path) {
    return requireNonNull(toml.inputPositionOf(path)).line();
  }

  private void reportSyntax(TomlParseError error) {
    int line = error.position().line();
    String text = line <= lines.size() ? lines.get(line - 1).strip() : "";
    text = text.substring(0, Math.min(120, text.length()));
    String hint =
        text.matches(".*=\\s*\\d+,\\d+.*")
            ? " Write a decimal point, and no thousands separator."
            : text.matches(".*[“”‘’].*")
                ? " Use straight quotes."
                : text.contains("\\")
                    ? " Write a path with / or in single quotes."
                    : text.matches("[^=]*=\\s*\\p{L}.*") ? " Words go in quotes." : "";
    problems.add(
        name
            + ", line "
            + line
            + ": not valid TOML: "
            + text
            + " ("
            + error.getMessage()
            + ")."
            + hint);
  }

  private static Object plain(Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(ScenarioFile::plain).toList()
        : value;
  }

  private void entry(String key, Object raw, int line) {
    String origin = name + ", line " + line;
    if (!seen.add(key)) {
      problems.add(origin + ": " + key + " is given twice.");
    } else if (key.equals("engine")) {
      draft.savedBy = raw.toString();
    } else if (key.equals("sweep.points")) {
      draft.pointsFile = raw.toString();
    } else if (key.startsWith("against.")) {
      checkSpelling(key, origin);
      draft.against(key.substring("against.".length()), raw, origin);
    } else if (key.startsWith("sweep.")) {
      checkSpelling(key, origin);
      Setting.key(key.substring("sweep.".length()), origin, problems)
          .flatMap(found -> Axis.read(found, asWritten(found, raw, line), origin, problems))
          .ifPresent(axis -> draft.axes.put(axis.key(), axis));
    } else if (!key.equals("format") && !key.equals("version")) {
      checkSpelling(key, origin);
      Setting.key(key, origin, problems)
          .flatMap(found -> Setting.read(found, asWritten(found, raw, line), origin, problems))
          .ifPresent(setting -> draft.settings.put(setting.key(), setting));
    }
  }

  /** TOML reads {@code hosts = 10.000} as 10, so a whole number goes on as it was typed. */
  private Object asWritten(Key<?> key, Object raw, int line) {
    Matcher typed =
        Pattern.compile("^[^#{]*[=\\[,]\\s*(\\d+\\.000)(?!\\w)").matcher(lines.get(line - 1));
    return key.type() instanceof ValueTypes.Whole && typed.find() ? typed.group(1) : raw;
  }

  private void checkSpelling(String key, String origin) {
    String twin =
        key.endsWith(Keys.Z.name())
            ? Keys.GAMMA.name()
            : key.endsWith(Keys.GAMMA.name()) ? Keys.Z.name() : "?";
    if (key.startsWith("against.")
        ? seen.contains("against." + twin)
        : seen.contains(twin) || seen.contains("sweep." + twin)) {
      problems.add(origin + ": " + BOTH_SPELLINGS);
    }
  }
}
