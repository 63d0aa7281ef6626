package org.dioecy.config.internal.mechanisms;

import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.simulation.AgeRange;

/** The pair of keys with which a section picks the hosts of some ages. */
record AgeKeys(Key<Double> from, Key<Double> to) {
  /** Declares {@code min_age} and {@code max_age} for the named tables of a section. */
  static AgeKeys ofTables(String section) {
    return new AgeKeys(
        CommonKeys.years(section + ".NAME.min_age")
            .when(Mechanism.IN_TIME)
            .described("from age", "Youngest eligible age"),
        CommonKeys.lastAge(section + ".NAME.max_age")
            .when(Mechanism.IN_TIME)
            .described("up to age", "First age that is not eligible"));
  }

  AgeRange range(Values values) {
    return new AgeRange(
        values.find(from).orElse(0.0), values.find(to).orElse(Double.POSITIVE_INFINITY));
  }

  void check(Values values, Checks checks) {
    double youngest = values.find(from).orElse(0.0);
    double end = values.find(to).orElse(Double.POSITIVE_INFINITY);
    if (youngest >= end) {
      checks.refuse(
          values.quote(from) + " must be below " + values.quote(to) + ".",
          values.own(from),
          values.own(to));
    } else if (Ages.areOn(values)) {
      Ages.warnIfUnreached(values, checks, from, youngest);
    } else if (youngest > 0 || Double.isFinite(end)) {
      Key<Double> given = youngest > 0 ? from : to;
      checks.refuse(
          values.quote(given)
              + " is an age range, but these hosts do not age. Add [demography] under exposure or transmission, or remove the range.",
          values.own(given),
          Ages.MAX_AGE,
          Ages.MORTALITY,
          Ages.BANDS,
          Infection.PROCESS);
    }
  }
}
