package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A scenario key. Parsing, sweeps, the GUI's controls and the documented table all follow from its
 * one declaration in {@link Keys}.
 *
 * @param <T> the type of its value
 */
public final class Key<T> {
  private final String name;
  private final ValueType<T> type;
  private final @Nullable T fallback;
  private final Need need;
  private final String label;
  private final String help;

  Key(String name, ValueType<T> type, @Nullable T fallback, Need need, String label, String help) {
    this.name = name;
    this.type = type;
    this.fallback = fallback;
    this.need = need;
    this.label = label;
    this.help = help;
  }

  /** Returns the dotted name, such as {@code burden.mean}. */
  public String name() {
    return name;
  }

  /** Returns a few words and the symbol, fit for an axis. */
  public String label() {
    return label;
  }

  /** Returns one line of help. */
  public String help() {
    return help;
  }

  /** Returns the values that it takes, in words. */
  public String allowed() {
    return type.allowed();
  }

  /** Returns the words that it takes, or none if it is not a choice. */
  public List<String> choices() {
    return type.choices();
  }

  /** Returns its default, if it has one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** Returns values that span its usual range, for a slider; none if it is not a number. */
  public List<String> typicalValues() {
    return type.typical();
  }

  /** Returns whether it has any effect at a point. */
  public boolean appliesTo(Point point) {
    return need.test().test(point);
  }

  ValueType<T> type() {
    return type;
  }

  Need need() {
    return need;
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
