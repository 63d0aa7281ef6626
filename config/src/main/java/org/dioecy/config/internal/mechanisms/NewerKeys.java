package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;

/**
 * Keys that release 0.1.0 did not have, so that a plugin may have taken their names. The plugin
 * then keeps the name, and Dioecy goes without its own key. Read them only through {@link #find}.
 */
public final class NewerKeys {
  private static final List<Key<?>> ALL =
      List.of(
          Trend.DECLINE,
          Trend.FROM,
          Trend.UNTIL,
          Treatment.REACH,
          Runs.POPULATION,
          Totals.FROM,
          BurnIn.YEARS,
          HostRecords.TIMES,
          StoolTest.UNFERTILIZED);

  /** A plugin with any key in one of these keeps the whole section. */
  private static final List<String> SECTIONS = List.of(Trend.DECLINE.section());

  private NewerKeys() {}

  /** Returns whether one of Dioecy's keys is left out for the sake of a plugin's. */
  public static boolean yields(Key<?> own, Key<?> ofPlugin) {
    return ALL.contains(own)
        && (own.equals(ofPlugin)
            || (SECTIONS.contains(own.section()) && own.section().equals(ofPlugin.section())));
  }

  /** Returns a key's value, if it is set, has an effect, and is not a plugin's of the same name. */
  public static <T> Optional<T> find(Values values, Key<T> key) {
    return values.isSet(key) && !isNamesake(values.key(key.name())) && key.appliesTo(values)
        ? values.find(key)
        : Optional.empty();
  }

  /**
   * Returns whether a declared key is a plugin's with the name of one of these. Keys of one name
   * are equal, so their help tells them apart.
   */
  public static boolean isNamesake(Key<?> declared) {
    int place = ALL.indexOf(declared.table().isEmpty() ? declared : declared.named("NAME"));
    return place >= 0 && !ALL.get(place).help().equals(declared.help());
  }
}
