package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.model.AccuracyException;
import org.dioecy.model.Equilibria;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;

/** Checks a run's start against its endemic equilibrium. It must follow all that shapes that. */
public final class EndemicStart implements BuiltInMechanism {
  private static final double FAR = 1.1;

  @Override
  public List<Key<?>> keys() {
    return List.of();
  }

  @Override
  public void check(Values values, Checks checks) {
    if (checks.isSound() && Infection.startsAtEquilibrium(values)) {
      if (!values.isSet(ScenarioFacts.IS_UNCERTAIN)) {
        checks.warn(
            "worm-free",
            () ->
                Theory.startsWormFree(values)
                    ? Optional.of(
                        values.quote(Transmission.R0)
                            + " is below the critical R0, so there is no equilibrium and the run starts worm-free.")
                    : Optional.empty());
      }
      obstacle(values)
          .ifPresent(
              cause ->
                  checks.refuse(
                      values.quote(Infection.START)
                          + " is not possible: "
                          + cause
                          + ". Start from burden or empty.",
                      Infection.START,
                      Transmission.R0));
    }
  }

  private static Optional<String> obstacle(Values values) {
    try {
      double mean = Theory.endemicMean(values);
      if (mean == 0 && !values.isSet(ScenarioFacts.MAY_START_WORM_FREE)) {
        return Optional.of(
            values.quote(Transmission.R0)
                + " is below the critical R0 of "
                + Numbers.brief(Theory.equilibria(values).criticalR0())
                + ", so there is no equilibrium");
      }
      if (Double.isInfinite(mean)) {
        return Optional.of(
            "without crowding the burden grows for ever, so there is no equilibrium");
      }
      return mean <= Population.LARGEST_MEAN_BURDEN
          ? Optional.empty()
          : Optional.of("the endemic mean is past the limit of 100000 worms");
    } catch (AccuracyException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** For a section that intervenes: a drift towards equilibrium would look like its work. */
  static void warnIfFar(Values values, Checks checks) {
    if (!Infection.startsAtEquilibrium(values)
        && !BurnIn.isOn(values)
        && !values.get(Infection.PROCESS).isAdded()) {
      checks.warn("far start", () -> farStart(values));
    }
  }

  private static Optional<String> farStart(Values values) {
    boolean isTransmission = Infection.isTransmission(values);
    double start = Infection.startsEmpty(values) ? 0 : values.get(Burdens.MEAN);
    double endemic;
    try {
      if (start > 0 && (!isTransmission || isNearEndemic(values, start))) {
        return Optional.empty();
      }
      endemic = isTransmission ? Theory.endemicMean(values) : values.get(Burdens.MEAN);
    } catch (AccuracyException e) {
      return Optional.empty();
    }
    if (endemic > start / FAR && endemic < start * FAR) {
      return Optional.empty();
    }
    String opening = "The run starts at a mean burden of " + Numbers.brief(start);
    String moral =
        ". So the burden changes without treatment too, and not all of the change is the drug's work.";
    if (endemic == 0 || Double.isInfinite(endemic)) {
      String cause = endemic == 0 ? "R0 is below its critical value" : "nothing crowds the worms";
      return Optional.of(opening + ", and has no endemic equilibrium, since " + cause + moral);
    }
    return Optional.of(
        opening
            + ", far from its endemic equilibrium of "
            + Numbers.brief(endemic)
            + moral
            + " To start there, set infection.start = equilibrium.");
  }

  /** Two values of ψφ bracket the endemic mean, which is much quicker than finding it. */
  private static boolean isNearEndemic(Values values, double mean) {
    double r0 = values.get(Transmission.R0);
    Equilibria equilibria = Theory.equilibria(values);
    return equilibria.r0At(mean / FAR) < r0 && r0 < equilibria.r0At(mean * FAR);
  }
}
