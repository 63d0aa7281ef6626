package org.dioecy.config.internal.mechanisms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dioecy.config.key.Key;

/** The list of Dioecy's own mechanisms. */
public final class BuiltInMechanisms {
  /** In the order of the manual, which is also that of their checks and their columns. */
  public static final List<BuiltInMechanism> ALL =
      List.of(
          new Infection(),
          new Burdens(),
          new Parasite(),
          new Species(),
          new Maturation(),
          new Importation(),
          new EggOutput(),
          new Transmission(),
          new Ages(),
          new EndemicStart(),
          new Treatment(),
          new Sanitation(),
          new Trend(),
          new ReservoirControl(),
          new Vaccine(),
          new StoolTest(),
          new Totals(),
          new Surveys(),
          new Runs(),
          new BurnIn(),
          new AgeGroups(),
          new HostRecords(),
          new Target(),
          new ScenarioFacts());

  private static final Map<Key<?>, BuiltInMechanism> BY_KEY = new HashMap<>();

  static {
    ALL.forEach(mechanism -> mechanism.keys().forEach(key -> BY_KEY.put(key, mechanism)));
  }

  private BuiltInMechanisms() {}

  /** Returns the mechanism that declares a key, unless the key is a plugin's, or no user's. */
  public static Optional<BuiltInMechanism> owning(Key<?> key) {
    Key<?> declared = key.table().isEmpty() ? key : key.named("NAME");
    return NewerKeys.isNamesake(declared)
        ? Optional.empty()
        : Optional.ofNullable(BY_KEY.get(declared));
  }
}
