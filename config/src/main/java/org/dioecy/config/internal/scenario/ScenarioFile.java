package org.dioecy.config.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Problems;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads a scenario's TOML into settings, axes and the theory to compare against. */
final class ScenarioFile {
  static final int LARGEST_BYTES = 1_000_000;
  private static final String PLUGINS = "plugins";

  private final String name;
  private final List<String> lines;
  private final ScenarioDraft draft;
  private final Problems problems;
  private final Set<String> seen = new HashSet<>();

  private ScenarioFile(String name, String text, ScenarioDraft draft) {
    this.name = name;
    lines = text.lines().toList();
    this.draft = draft;
    problems = draft.problems;
  }

  static void read(String name, String text, ScenarioDraft draft, ScenarioUse purpose) {
    new ScenarioFile(name, text, draft).read(purpose);
  }

  private void read(ScenarioUse purpose) {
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
    if (purpose == ScenarioUse.STORED_RUNS
        && toml.get(List.of("version")) instanceof String version) {
      draft.version = version;
    }
    draft.requirePlugins(name, pluginsIn(toml), purpose);
    ToDoubleFunction<List<String>> position =
        path -> lineOf(toml, path) + requireNonNull(toml.inputPositionOf(path)).column() / 1e7;
    toml.keyPathSet().stream()
        .filter(path -> !isPlugin(path))
        .sorted(Comparator.comparingDouble(position))
        .forEach(
            path ->
                entry(
                    String.join(".", path),
                    plain(requireNonNull(toml.get(path))),
                    lineOf(toml, path)));
    warnOfEmptyTables(toml);
  }

  private static boolean isPlugin(List<String> path) {
    return path.size() == 2 && path.get(0).equals(PLUGINS);
  }

  private static Map<String, String> pluginsIn(TomlParseResult toml) {
    var checksums = new TreeMap<String, String>();
    toml.keyPathSet().stream()
        .filter(ScenarioFile::isPlugin)
        .forEach(path -> checksums.put(path.get(1), String.valueOf(toml.get(path))));
    return checksums;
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
    problems.add(
        name
            + ", line "
            + line
            + ": not valid TOML: "
            + text
            + " ("
            + error.getMessage()
            + ")."
            + syntaxHint(text));
  }

  private static String syntaxHint(String line) {
    if (line.matches(".*=\\s*\\d+,\\d+.*")) {
      return " Write a decimal point, and no thousands separator.";
    }
    if (line.matches(".*[“”‘’].*")) {
      return " Use straight quotes.";
    }
    if (line.contains("\\")) {
      return " Write a path with / or in single quotes.";
    }
    return line.matches("[^=]*=\\s*\\p{L}.*") ? " Words go in quotes." : "";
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
    } else if (key.equals("sweep.sites")) {
      draft.siteKeysFile = raw.toString();
    } else if (key.equals(SpeciesDefaults.SECTION + "." + SpeciesDefaults.WRITTEN_OUT)) {
      draft.writtenOutSpecies = raw.toString();
    } else if (key.startsWith(SpeciesDefaults.SECTION + ".")) {
      draft.speciesDefault(key.substring(key.indexOf('.') + 1), raw, origin);
    } else if (key.startsWith(Uncertainty.SECTION + ".")) {
      draft.uncertain.read(key.substring(key.indexOf('.') + 1), raw, origin, draft);
    } else if (key.startsWith("against.")) {
      checkSpelling(key, origin);
      draft.against(key.substring("against.".length()), raw, origin);
    } else if (key.startsWith("sweep.")) {
      checkSpelling(key, origin);
      draft
          .key(key.substring("sweep.".length()), origin)
          .flatMap(found -> SweepAxis.read(found, asWritten(found, raw, line), origin, problems))
          .ifPresent(axis -> draft.axes.put(axis.key(), axis));
    } else if (!key.equals("format") && !key.equals("version")) {
      checkSpelling(key, origin);
      draft
          .key(key, origin)
          .flatMap(found -> Setting.read(found, asWritten(found, raw, line), origin, problems))
          .ifPresent(setting -> draft.settings.put(setting.key(), setting));
    }
  }

  /** TOML reads {@code hosts = 10.000} as 10, so a whole number goes on as it was typed. */
  private Object asWritten(Key<?> key, Object raw, int line) {
    Matcher typed =
        Pattern.compile("^[^#{]*[=\\[,]\\s*(\\d+\\.000)(?!\\w)").matcher(lines.get(line - 1));
    return key.kind() == Key.Kind.WHOLE && typed.find() ? typed.group(1) : raw;
  }

  private void checkSpelling(String key, String origin) {
    boolean isAgainst = key.startsWith("against.");
    Optional<Key<?>> found = draft.catalogue.find(key.replaceFirst("^(against|sweep)\\.", ""));
    if (found.isEmpty() || found.get().twin().equals(found.get().name())) {
      return;
    }
    String twin = found.get().twin();
    if (isAgainst
        ? seen.contains("against." + twin)
        : seen.contains(twin) || seen.contains("sweep." + twin)) {
      problems.add(origin + ": " + AlternativeKeys.givenTwice(found.get()));
    }
  }
}
