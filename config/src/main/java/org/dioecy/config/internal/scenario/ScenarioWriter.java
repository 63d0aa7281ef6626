package org.dioecy.config.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.RoundSchedule;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;

/**
 * Writes a scenario with every key that some point uses, so that it repeats whatever the defaults
 * become.
 */
final class ScenarioWriter {
  private static final String POINTS = "points.csv";
  private static final String DRAWS = "draws.csv";
  private static final String BURDEN = "burden.csv";

  private final ScenarioDraft draft;
  private final List<Key<?>> keys;
  private final Map<Key<?>, Object> given;
  private final SpeciesDefaults species;

  /** Takes the keys to write, and the values that all points start from. */
  ScenarioWriter(
      ScenarioDraft draft, List<Key<?>> keys, Map<Key<?>, Object> given, SpeciesDefaults species) {
    this.draft = draft;
    this.keys = keys;
    this.given = given;
    this.species = species;
  }

  private record Entry(String table, String key, String value) {}

  Map<String, String> files() {
    var files = new LinkedHashMap<String, String>();
    tables(draft, keys).forEach((name, text) -> files.put(name, text.get()));
    files.put(Scenario.FILE, text());
    return files;
  }

  static Set<String> fileNames(ScenarioDraft draft, List<Key<?>> keys) {
    var names = new LinkedHashSet<>(tables(draft, keys).keySet());
    names.add(Scenario.FILE);
    return names;
  }

  String text() {
    var text =
        new StringBuilder(
            "format = "
                + Release.FORMAT
                + "\nengine = "
                + (draft.engine.matches("\\d+") ? draft.engine : quote(draft.engine))
                + "\nversion = "
                + quote(draft.version)
                + "\n");
    String table = "";
    for (Entry entry : list()) {
      if (!entry.table().equals(table)) {
        table = entry.table();
        text.append(
            Arrays.stream(table.split("\\."))
                .map(ScenarioWriter::bare)
                .collect(Collectors.joining(".", "\n[", "]\n")));
      }
      text.append(bare(entry.key())).append(" = ").append(entry.value()).append('\n');
    }
    return text.toString();
  }

  /** Returns all that decides the results, by name. */
  Map<String, String> entries() {
    var entries = new LinkedHashMap<String, String>();

    list().forEach(entry -> entries.put(entry.table() + "." + entry.key(), entry.value()));
    // A survey from age 0 is one without a youngest age. It is written only to show that it is
    // meant.
    entries
        .entrySet()
        .removeIf(
            entry ->
                entry.getKey().matches("survey\\..*\\.min_age") && entry.getValue().equals("0"));
    if (draft.axes.size() > 1) {
      entries.put("the order of the axes", draft.axes.keySet().toString());
    }
    tables(draft, keys)
        .forEach(
            (name, text) -> {
              var checksum = new CRC32();
              checksum.update(text.get().getBytes(UTF_8));
              entries.put(name, "checksum " + Long.toHexString(checksum.getValue()));
            });
    return entries;
  }

  /** A table can have a million rows, so its text is made only when it is asked for. */
  private static Map<String, Supplier<String>> tables(ScenarioDraft draft, List<Key<?>> keys) {
    var tables = new LinkedHashMap<String, Supplier<String>>();
    if (!draft.table.keys().isEmpty()) {
      tables.put(POINTS, draft.table::csv);
    }
    if (!draft.siteKeys.keys().isEmpty()) {
      tables.put(SiteKeys.FILE, draft.siteKeys::csv);
    }
    if (draft.uncertain.table != null) {
      tables.put(DRAWS, draft.uncertain.table::csv);
    }
    if (keys.contains(Burdens.FILE)) {
      tables.put(
          BURDEN,
          () ->
              draft.frequencies.entrySet().stream()
                  .map(row -> row.getKey() + "," + row.getValue() + "\n")
                  .collect(Collectors.joining("", "worms,hosts\n", "")));
    }
    return tables;
  }

  private List<Entry> list() {
    var values = new HashMap<>(given);
    values.putAll(Map.of(Burdens.FILE, BURDEN, Burdens.COLUMN, "worms", Burdens.WEIGHT, "hosts"));
    values.remove(Burdens.BLANK);
    var entries = new ArrayList<Entry>();
    List<Key<?>> uncertainKeys = draft.uncertain.resolved().keys();
    for (Key<?> key : keys) {
      boolean replaced =
          AlternativeKeys.eitherIn(draft.axes.keySet(), key)
              || AlternativeKeys.eitherIn(uncertainKeys, key)
              || AlternativeKeys.onlyOtherIn(values.keySet(), key);
      Object value = values.get(key);
      if (value == null && !species.covers(key) && isImplied(key, keys, values)) {
        value = key.defaultValue().orElse(null);
      }
      if (!replaced && value != null) {
        int dot = key.name().lastIndexOf('.');
        entries.add(
            new Entry(
                key.name().substring(0, dot),
                key.name().substring(dot + 1),
                toml(value, key.name().endsWith(".coverage"))));
      }
    }
    if (!draft.table.keys().isEmpty()) {
      entries.add(new Entry("sweep", "points", quote(POINTS)));
    }
    if (!draft.siteKeys.keys().isEmpty()) {
      entries.add(new Entry("sweep", "sites", quote(SiteKeys.FILE)));
    }
    draft.axes.forEach(
        (key, axis) ->
            entries.add(
                new Entry(
                    "sweep",
                    key.name(),
                    axis.range().isEmpty() ? toml(axis.values(), false) : quote(axis.range()))));
    draft.against.forEach(
        (key, setting) ->
            entries.add(new Entry("against", key.name(), toml(setting.value(), false))));
    addUncertain(entries);
    if (draft.varies(Species.KEY)) {
      species
          .tables()
          .forEach(
              (name, table) ->
                  table.forEach(
                      (key, value) ->
                          entries.add(
                              new Entry(
                                  SpeciesDefaults.SECTION + "." + ValueText.show(name),
                                  key.name(),
                                  toml(value, false)))));
    }
    if (!draft.varies(Species.KEY) && values.containsKey(Species.KEY)) {
      entries.add(
          new Entry(
              SpeciesDefaults.SECTION,
              SpeciesDefaults.WRITTEN_OUT,
              toml(values.get(Species.KEY), false)));
    }
    draft.plugins.forEach(
        (name, checksum) -> entries.add(new Entry("plugins", name, quote(checksum))));
    return entries;
  }

  /**
   * A campaign that only some rows of a table have must not be given to the others through its
   * defaults.
   */
  private static boolean isImplied(Key<?> key, List<Key<?>> keys, Map<Key<?>, Object> values) {
    return key.table().isEmpty() || RoundSchedule.foundsTableOf(key, keys, values.keySet());
  }

  private void addUncertain(List<Entry> entries) {
    UncertainDraft uncertain = draft.uncertain;
    uncertain.priors.forEach(
        (key, prior) ->
            entries.add(new Entry(Uncertainty.SECTION, key.name(), quote(prior.toString()))));
    if (uncertain.table == null) {
      return;
    }
    entries.add(new Entry(Uncertainty.SECTION, UncertainDraft.DRAWS, quote(DRAWS)));
    if (!uncertain.siteHeader.isEmpty()) {
      entries.add(new Entry(Uncertainty.SECTION, UncertainDraft.SITE, quote(uncertain.siteHeader)));
    }
    if (!uncertain.histories.isEmpty()) {
      entries.add(
          new Entry(
              Uncertainty.SECTION, UncertainDraft.HISTORIES, toml(uncertain.histories, false)));
    }
    if (!uncertain.unfitted.isEmpty()) {
      entries.add(
          new Entry(Uncertainty.SECTION, UncertainDraft.UNFITTED, toml(uncertain.unfitted, false)));
    }
  }

  private static String toml(Object value, boolean unwrap) {
    if (value instanceof List<?> list) {
      return unwrap && list.size() == 1
          ? toml(list.get(0), true)
          : list.stream().map(item -> toml(item, true)).collect(Collectors.joining(", ", "[", "]"));
    }
    boolean isBare = value instanceof Number || value instanceof Boolean;
    return isBare ? ValueText.show(value).replace("Inf", "inf") : quote(ValueText.show(value));
  }

  private static String bare(String name) {
    return name.matches("[A-Za-z0-9_-]+") ? name : quote(name);
  }

  private static String quote(String text) {
    var quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '"' || letter == '\\') {
        quoted.append('\\').append(letter);
      } else if (Character.isISOControl(letter)) {
        quoted.append(String.format(Locale.ROOT, "\\u%04X", (int) letter));
      } else {
        quoted.append(letter);
      }
    }
    return quoted.append('"').toString();
  }
}
