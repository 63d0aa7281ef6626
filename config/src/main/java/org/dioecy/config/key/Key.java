package org.dioecy.config.key;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A scenario key. Parsing, sweeps, the GUI's controls and {@code dioecy keys} all follow from its
 * one declaration. Keys are immutable, and equal if their names are.
 *
 * <p>A name is {@code section.key}, in lower case. {@code section.NAME.key} is a pattern for any
 * number of tables that users name, as they do campaigns: see {@link Values#each}.
 *
 * @param <T> the type of its value
 */
public final class Key<T> {
  /** The kinds of value. */
  public enum Kind {
    /** Any number in a range. */
    NUMBER,
    /** A whole number. */
    WHOLE,
    /** One value or several. */
    LIST,
    /** One of a few words. */
    CHOICE,
    /** Any text. */
    TEXT
  }

  private static final String ANY_TABLE = "NAME";
  private static final Pattern FORM =
      Pattern.compile("[a-z][a-z0-9_]*(\\.NAME)?\\.[a-z][a-z0-9_]*");

  private final String name;
  private final String section;
  private final String table;
  private final ValueType<T> type;

  // These are set only on a fresh copy, before anyone else sees it.
  private @Nullable T fallback;
  private Condition condition = Condition.ALWAYS;
  private String label;
  private String help = "";
  private List<String> typical = List.of();
  private boolean fixed;
  private String twin;

  private Key(String name, ValueType<T> type) {
    this.name = name;
    this.type = type;
    int firstDot = name.indexOf('.');
    int lastDot = name.lastIndexOf('.');
    section = name.substring(0, firstDot);
    table = firstDot == lastDot ? "" : name.substring(firstDot + 1, lastDot);
    label = table.isEmpty() ? name : name.substring(lastDot + 1);
    twin = name;
  }

  private static <T> Key<T> of(String name, ValueType<T> type) {
    if (!FORM.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\""
              + name
              + "\" cannot name a key: write section.key or section.NAME.key, in lower case");
    }
    return new Key<>(name, type);
  }

  /** Declares a number. */
  public static Key<Double> number(String name, Range range) {
    return of(name, new ValueTypes.Real(range));
  }

  /** Declares a whole number, from {@code low} to {@code high}. */
  public static Key<Long> whole(String name, long low, long high) {
    return of(name, new ValueTypes.Whole(low, high));
  }

  /** Declares one number or a list of them. */
  public static Key<List<Double>> numbers(String name, Range each) {
    String allowed = "one or a list of numbers, each " + each.inWords();
    return of(name, new ValueTypes.Several<>(new ValueTypes.Real(each), allowed));
  }

  /**
   * Declares a choice. Its words are the values' own text; an enum's {@code MATED_FEMALES} is
   * written {@code mated-females}.
   */
  public static <T> Key<T> choice(String name, List<T> values) {
    return of(name, ValueTypes.Choice.of(values));
  }

  /** Declares one word or number, or a list of them. Each is kept as text. */
  public static Key<List<String>> texts(String name) {
    return of(
        name,
        new ValueTypes.Several<>(new ValueTypes.Word(), "one or a list of words and numbers"));
  }

  /** Declares true or false. */
  public static Key<Boolean> flag(String name) {
    return of(name, new ValueTypes.Choice<>(List.of(false, true), "true or false"));
  }

  /** Declares any text. */
  public static Key<String> text(String name) {
    return of(name, new ValueTypes.Text());
  }

  private Key<T> copy(String newName, ValueType<T> newType) {
    var copy = new Key<>(newName, newType);
    copy.fallback = fallback;
    copy.condition = condition;
    copy.label = label;
    copy.help = help;
    copy.typical = typical;
    copy.fixed = fixed;
    copy.twin = twin.equals(name) ? newName : twin;
    return copy;
  }

  private Key<T> changed(Consumer<Key<T>> change) {
    Key<T> copy = copy(name, type);
    change.accept(copy);
    return copy;
  }

  /** Returns the key with the value that holds when a scenario gives none. */
  public Key<T> withDefault(T value) {
    try {
      T allowed = type.convert(value);
      return changed(key -> key.fallback = allowed);
    } catch (RefusedValue e) {
      throw new IllegalArgumentException("the default of " + name + " must be " + allowed(), e);
    }
  }

  /** Returns the key with a few words that fit an axis, and one line of help. */
  public Key<T> described(String label, String help) {
    return changed(
        key -> {
          key.label = label;
          key.help = help;
        });
  }

  /** Returns the key with the values at which its slider stops. */
  public Key<T> typically(double... values) {
    return changed(key -> key.typical = Arrays.stream(values).mapToObj(Numbers::exact).toList());
  }

  /** Returns the key with one more condition for it to have an effect. */
  public Key<T> when(Condition further) {
    return changed(key -> key.condition = condition.and(further));
  }

  /** Returns the key as one that holds for a whole scenario, and so cannot vary. */
  public Key<T> fixed() {
    return changed(key -> key.fixed = true);
  }

  /** Returns the key as another spelling of the named one. Setting either unsets the other. */
  public Key<T> twinOf(String other) {
    return changed(key -> key.twin = other);
  }

  /** Returns a choice with one more value. */
  public Key<T> withChoice(T value) {
    if (!(type instanceof ValueTypes.Choice<T> choice)) {
      throw new IllegalArgumentException(name + " is not a choice");
    }
    var values = new ArrayList<>(choice.values());
    values.add(value);
    return copy(name, ValueTypes.Choice.of(values));
  }

  /** Returns a pattern's key in one table, such as {@code treatment.school.coverage}. */
  public Key<T> named(String tableName) {
    if (table.isEmpty()) {
      throw new IllegalArgumentException(name + " has no NAME in it");
    }
    return copy(section + "." + tableName + name.substring(name.lastIndexOf('.')), type);
  }

  /** Returns the dotted name, such as {@code burden.mean}. */
  public String name() {
    return name;
  }

  /** Returns the first part of the name. */
  public String section() {
    return section;
  }

  /** Returns the middle part of the name, or nothing if it has only two. */
  public String table() {
    return table;
  }

  boolean isPattern() {
    return table.equals(ANY_TABLE);
  }

  /** Returns a few words and the symbol, fit for an axis. */
  public String label() {
    return table.isEmpty() ? label : table + " " + label;
  }

  /** Returns one line of help. */
  public String help() {
    return help;
  }

  /** Returns the kind of value. */
  public Kind kind() {
    return type.kind();
  }

  /** Returns the values that it takes, in words. */
  public String allowed() {
    return type.allowed();
  }

  /** Returns the numbers that it takes, if it takes numbers. */
  public Optional<Range> range() {
    return type.numbers();
  }

  /** Returns the words that it takes, or none if it is not a choice. */
  public List<String> choices() {
    return type.choices();
  }

  /** Returns its default, if it has one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** Returns values that span its usual range, if it was given any. */
  public List<String> typicalValues() {
    return typical;
  }

  /** Returns whether it cannot vary. */
  public boolean isFixed() {
    return fixed;
  }

  /** Returns the name of its other spelling, or its own. */
  public String twin() {
    return twin;
  }

  /** Returns what it needs to have an effect, in words. */
  public String needs() {
    return condition.words();
  }

  /** Returns whether it has any effect at a point. */
  public boolean appliesTo(Values values) {
    Key<T> own = values.own(this);
    Values seen = table.isEmpty() ? values : new TableValues(values, section, own.table);
    return condition.test().test(seen);
  }

  /**
   * Reads a value from text, a number, a boolean or a list of these.
   *
   * @throws IllegalArgumentException if the key does not take it
   */
  public T read(Object raw) {
    return type.convert(raw);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key<?> key && key.name.equals(name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
