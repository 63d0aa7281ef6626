package org.dioecy.analysis.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.model.Quantity;
import org.dioecy.tables.internal.text.InputFile;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * The words for a folder's columns, keys and values. Other folders get them from their scenario,
 * but one that needs a plugin cannot be read without it, so its results carry their words.
 */
public final class StoredLabels {
  private static final String FILE = "plot-labels.toml";
  private static final long FORMAT = 1;
  private static final String COLUMNS = "columns";
  private static final String VALUES = "values";
  private static final int MOST_POINTS = 10_000;
  private static final int MOST_VALUES = 200;
  private static final int LARGEST_BYTES = 50_000_000;

  private final Map<String, String> columns = new TreeMap<>();

  /** By key, and then by the value's text. */
  private final Map<String, Map<String, String>> values = new TreeMap<>();

  private StoredLabels() {}

  /**
   * Returns the files that a scenario takes in a folder, with that of its labels if they need one.
   */
  public static List<String> fileNamesWith(Scenario scenario) {
    return Stream.concat(
            scenario.fileNames().stream(),
            scenario.plugins().isEmpty() ? Stream.empty() : Stream.of(FILE))
        .toList();
  }

  /** Returns a scenario's labels, if they need storing. */
  static Optional<StoredLabels> of(Scenario scenario) {
    if (scenario.plugins().isEmpty()) {
      return Optional.empty();
    }
    var labels = new StoredLabels();
    Point first = scenario.point(0);
    labels.columns.put("time", Labels.time(first).label());
    for (Quantity quantity : Quantity.values()) {
      labels.columns.put(Comparison.name(quantity), Labels.of(quantity));
    }
    Stream.concat(scenario.variedKeys().stream(), scenario.uncertainty().keys().stream())
        .forEach(key -> labels.columns.put(key.name(), PointNames.ofKey(key, first)));
    for (int index = 0; index < Math.min(MOST_POINTS, scenario.size()); index++) {
      labels.add(scenario.point(index), scenario.variedKeys(), first);
    }
    return Optional.of(labels);
  }

  private void add(Point point, List<Key<?>> varied, Point first) {
    Recording recording = RunAssembly.describe(point).recording();
    for (Recording.Reading reading : recording.columns()) {
      String name = reading.name();
      columns.merge(
          name, Labels.ofColumn(name, recording), (one, other) -> Labels.shared(name, one, other));
    }
    for (Key<?> key : varied) {
      Map<String, String> phrases = values.computeIfAbsent(key.name(), name -> new TreeMap<>());
      if (phrases.size() < MOST_VALUES) {
        phrases.computeIfAbsent(point.text(key), text -> PointNames.phrase(key, text, first));
      }
    }
  }

  void write(Path folder) throws IOException {
    var text = new StringBuilder("# The words that dioecy plot uses for these results.\n");
    text.append("format = ").append(FORMAT).append('\n');
    appendTable(text, COLUMNS, columns);
    values.forEach((key, phrases) -> appendTable(text, VALUES + "." + quoted(key), phrases));
    Files.write(folder.resolve(FILE), text.toString().getBytes(UTF_8));
  }

  private static void appendTable(StringBuilder text, String header, Map<String, String> words) {
    text.append("\n[").append(header).append("]\n");
    words.forEach((name, label) -> text.append(quoted(name) + " = " + quoted(label) + "\n"));
  }

  private static String quoted(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }

  /** Reads a folder's labels. There are none if it has no such file. */
  public static StoredLabels read(Path folder) {
    var labels = new StoredLabels();
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return labels;
    }
    TomlParseResult toml =
        Toml.parse(
            InputFile.decode(
                file.toString(), InputFile.bytes(file, LARGEST_BYTES, "file of labels")));
    if (toml.hasErrors() || !Long.valueOf(FORMAT).equals(toml.get("format"))) {
      throw new BadInputException(
          file
              + " is damaged, or from a newer Dioecy. Delete it to draw with the columns' own names.");
    }
    if (toml.get(COLUMNS) instanceof TomlTable table) {
      labels.columns.putAll(words(table));
    }
    if (toml.get(VALUES) instanceof TomlTable keys) {
      for (String key : keys.keySet()) {
        if (keys.get(List.of(key)) instanceof TomlTable table) {
          labels.values.put(key, words(table));
        }
      }
    }
    return labels;
  }

  private static Map<String, String> words(TomlTable table) {
    var words = new TreeMap<String, String>();
    table.toMap().forEach((name, label) -> words.put(name, String.valueOf(label)));
    return words;
  }

  /** Returns the words for a column, which may be a key. */
  public Optional<String> ofColumn(String column) {
    return Optional.ofNullable(columns.get(column));
  }

  /** Returns the words for one value of a key. */
  public Optional<String> ofValue(String key, String value) {
    return Optional.ofNullable(values.getOrDefault(key, Map.of()).get(value))
        .or(() -> ofColumn(key).map(label -> Labels.inSentence(label) + " " + value));
  }
}
