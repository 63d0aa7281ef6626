package org.dioecy.analysis.internal.runs;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.simulation.Census;
import org.jspecify.annotations.Nullable;

/** The observed columns of {@code observations.csv}, in order. */
public enum Column {
  MEAN_BURDEN(Census::meanBurden),
  FEMALES(Census::females),
  MALES(Census::males),
  BURDEN_VARIANCE(Census::burdenVariance),
  PREVALENCE(Census::prevalence),
  MATED_FEMALES(Census::matedFemales),
  EGGS(Census::eggs),
  FERTILIZED_EGGS(Census::fertilizedEggs),
  MATING_FRACTION(Census::matingFraction),
  PSI(Census::psi),
  PHI(Census::phi),
  RESERVOIR(null),
  EGG_PREVALENCE(null),
  HEAVY_PREVALENCE(null);

  static final List<Column> ALL = List.of(values());

  @SuppressWarnings("ImmutableEnumChecker") // Each is a method reference with no state.
  private final @Nullable ToDoubleFunction<Census> counted;

  Column(@Nullable ToDoubleFunction<Census> counted) {
    this.counted = counted;
  }

  public String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean appliesTo(Point point) {
    return switch (this) {
      case RESERVOIR -> point.isTransmission();
      case EGG_PREVALENCE -> point.find(Keys.STOOL_K).isPresent();
      case HEAVY_PREVALENCE ->
          EGG_PREVALENCE.appliesTo(point) && point.find(Keys.HEAVY).isPresent();
      default -> true;
    };
  }

  double of(Census census) {
    return counted == null ? Double.NaN : counted.applyAsDouble(census);
  }

  @SuppressWarnings("EnumOrdinal") // The order is that of the journal's format.
  int slot() {
    return ordinal();
  }
}
