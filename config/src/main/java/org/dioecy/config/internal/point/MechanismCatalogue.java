package org.dioecy.config.internal.point;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.BuiltInMechanism;
import org.dioecy.config.internal.mechanisms.BuiltInMechanisms;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.NewerKeys;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.key.Key;
import org.dioecy.config.mechanism.Mechanism;

/** The mechanisms at hand, Dioecy's and any plugins, and all their keys. */
public final class MechanismCatalogue {
  private static final String ANY_TABLE = "NAME";
  private static final Pattern IN_TABLE = Pattern.compile("([^.]+)\\.([^.=\\p{Cntrl}]+)(\\.[^.]+)");
  private static final Set<String> RESERVED =
      Set.of(
          "sweep",
          "against",
          "plugins",
          "species",
          "uncertain",
          "circumstance",
          "format",
          "engine",
          "version");

  public static final MechanismCatalogue BUILT_IN = new MechanismCatalogue(List.of());

  /**
   * A mechanism with the keys that it declared.
   *
   * @param isAdded whether it is a plugin
   */
  public record Entry(String name, Mechanism mechanism, List<Key<?>> keys, boolean isAdded) {
    Optional<BuiltInMechanism> builtIn() {
      return !isAdded && mechanism instanceof BuiltInMechanism own
          ? Optional.of(own)
          : Optional.empty();
    }

    /** Returns whether it is to be consulted at a point, given {@link Point#sectionsWithTables}. */
    boolean concerns(Point point, Set<String> sectionsWithTables) {
      for (Key<?> key : keys) {
        boolean hasEffect =
            key.table().isEmpty()
                ? key.appliesTo(point)
                : sectionsWithTables.contains(key.section())
                    && point.each(key.section()).stream().anyMatch(key::appliesTo);
        if (hasEffect) {
          return true;
        }
      }
      return keys.isEmpty();
    }
  }

  private final List<Plugin> plugins;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Key<?>> keys = new LinkedHashMap<>();
  private final Set<Key<?>> ofAddedChoices = new HashSet<>();

  private MechanismCatalogue(List<Plugin> plugins) {
    this.plugins = plugins;
    var choices = new ExtensibleChoices();
    var added = new ArrayList<Entry>();
    for (Plugin plugin : plugins) {
      blaming(
          plugin.name(),
          () ->
              added.add(
                  new Entry(
                      plugin.name(),
                      plugin.mechanism(),
                      List.copyOf(plugin.mechanism().keys()),
                      /* isAdded= */ true)));
    }
    List<Key<?>> ofPlugins = added.stream().flatMap(entry -> entry.keys().stream()).toList();
    for (Mechanism mechanism : BuiltInMechanisms.ALL) {
      List<Key<?>> kept =
          mechanism.keys().stream()
              .filter(own -> ofPlugins.stream().noneMatch(other -> NewerKeys.yields(own, other)))
              .toList();
      if (!kept.isEmpty() || mechanism.keys().isEmpty()) {
        add(
            new Entry(mechanism.getClass().getSimpleName(), mechanism, kept, /* isAdded= */ false),
            choices);
      }
    }
    added.forEach(entry -> blaming(entry.name(), () -> add(entry, choices)));
    choices.keys().forEach(key -> keys.put(key.name(), key));
    gatherSections();
  }

  private static void blaming(String plugin, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | LinkageError e) {
      throw new BadInputException("the plugin " + plugin + " cannot be used: " + cause(e) + ".");
    }
  }

  /** Returns Dioecy's mechanisms, and then these in order of name. */
  public static MechanismCatalogue with(Collection<Plugin> plugins) {
    var byName = new TreeMap<String, Plugin>();
    for (Plugin plugin : plugins) {
      if (byName.put(plugin.name(), plugin) != null) {
        throw new BadInputException("two plugins are named " + plugin.name() + "; give only one.");
      }
    }
    return plugins.isEmpty() ? BUILT_IN : new MechanismCatalogue(List.copyOf(byName.values()));
  }

  /** Says why a plugin's code failed. A refused argument speaks for itself. */
  static String cause(Throwable failure) {
    return failure instanceof IllegalArgumentException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  /** Several mechanisms may share a section, and TOML names each table only once. */
  private void gatherSections() {
    var bySection = new LinkedHashMap<String, List<Key<?>>>();
    keys.values()
        .forEach(
            key -> bySection.computeIfAbsent(key.section(), section -> new ArrayList<>()).add(key));
    keys.clear();
    bySection.values().forEach(section -> section.forEach(key -> keys.put(key.name(), key)));
  }

  private void add(Entry entry, ExtensibleChoices choices) {
    for (Key<?> key : entry.keys()) {
      if (RESERVED.contains(key.section())
          || key.equals(Burdens.COUNTS)
          || keys.put(key.name(), key) != null) {
        throw new IllegalArgumentException("the key " + key + " is already taken");
      }
    }
    if (choices.takeOffersOf(entry)) {
      ofAddedChoices.addAll(entry.keys());
    }
    entries.add(entry);
  }

  public List<Plugin> plugins() {
    return plugins;
  }

  List<Entry> entries() {
    return entries;
  }

  /** Returns the keys as they are declared, with NAME in those of named tables. */
  public List<Key<?>> declaredKeys() {
    return List.copyOf(keys.values());
  }

  /**
   * Returns the keys in the order of the manual, for the named tables that some given keys have.
   */
  public List<Key<?>> keysFor(Collection<Key<?>> given) {
    var all = new ArrayList<Key<?>>();
    var expanded = new HashSet<String>();
    for (Key<?> key : keys.values()) {
      if (expanded.add(key.section())) {
        keys.values().stream()
            .filter(each -> each.section().equals(key.section()) && each.table().isEmpty())
            .forEach(all::add);
        given.stream()
            .filter(each -> each.section().equals(key.section()) && !each.table().isEmpty())
            .map(Key::table)
            .distinct()
            .sorted()
            .forEach(table -> all.addAll(keysOfTable(key.section(), table)));
      }
    }
    return all;
  }

  private List<Key<?>> keysOfTable(String section, String table) {
    return keys.values().stream()
        .filter(key -> key.section().equals(section) && !key.table().isEmpty())
        .<Key<?>>map(key -> key.named(table))
        .toList();
  }

  /** Returns the key of that name, if there is one. */
  public Optional<Key<?>> find(String name) {
    Key<?> plain = keys.get(name);
    if (plain != null) {
      return Optional.of(plain);
    }
    Matcher parts = IN_TABLE.matcher(name);
    return parts.matches()
        ? Optional.ofNullable(keys.get(parts.group(1) + "." + ANY_TABLE + parts.group(3)))
            .map(key -> key.named(parts.group(2)))
        : Optional.empty();
  }

  /** Finds a key from a table's header, in which only the name of a table keeps its case. */
  public Optional<Key<?>> findInAnyCase(String header) {
    Matcher parts = IN_TABLE.matcher(header);
    return find(
        parts.matches()
            ? parts.group(1).toLowerCase(Locale.ROOT)
                + "."
                + parts.group(2)
                + parts.group(3).toLowerCase(Locale.ROOT)
            : header.toLowerCase(Locale.ROOT));
  }

  /** Returns the names among which to look for one that was mistyped. */
  public List<String> namesLike(String typed) {
    Matcher parts = IN_TABLE.matcher(typed);
    String table = parts.matches() ? parts.group(2) : ANY_TABLE;
    return keys.keySet().stream().map(name -> name.replace(ANY_TABLE, table)).toList();
  }

  /** Returns whether a key belongs to a plugin that adds to the theory's choices. */
  public boolean servesAddedChoice(Key<?> key) {
    return ofAddedChoices.contains(key);
  }

  /** Returns whether no plugin has taken the name of one of Dioecy's newer keys, or its section. */
  public boolean hasOwn(Key<?> key) {
    return find(key.name()).filter(declared -> !NewerKeys.isNamesake(declared)).isPresent();
  }
}
