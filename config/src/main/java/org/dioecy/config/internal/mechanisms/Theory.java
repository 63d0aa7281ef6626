package org.dioecy.config.internal.mechanisms;

import static java.lang.StrictMath.expm1;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.model.Equilibria;
import org.dioecy.model.MeanBurdenModel;
import org.dioecy.model.Reproduction;

/** The analytic theory for a point's values. */
public final class Theory {
  private static final int REMEMBERED = 256;

  private static final Map<Map<Key<?>, Object>, Equilibria> EQUILIBRIA = new ConcurrentHashMap<>();
  private static final Map<List<Object>, Double> ENDEMIC_MEANS = new ConcurrentHashMap<>();

  private Theory() {}

  /** Returns the theory at {@code burden.mean}, or at the endemic level if the run starts there. */
  public static Reproduction reproduction(Values values) {
    Reproduction worms = reproduction(values, values.get(Burdens.MEAN));
    if (Infection.startsAtEquilibrium(values)) {
      return startsWormFree(values) ? worms : worms.withMean(endemicMean(values));
    }
    double imported = values.get(Importation.IMPORTED);
    return Infection.startsSteady(values) && imported > 0
        ? worms.withMean(values.get(Burdens.MEAN) + imported)
        : worms;
  }

  /**
   * Returns whether a run is to start at an equilibrium that there is not. Its mean then plays no
   * part.
   */
  public static boolean startsWormFree(Values values) {
    return Infection.startsAtEquilibrium(values) && endemicMean(values) == 0;
  }

  private static Reproduction reproduction(Values values, double mean) {
    return Reproduction.of(
            Burdens.sexes(values, mean), Parasite.mating(values), EggOutput.fecundity(values))
        .withIntrinsicFecundity(values.get(EggOutput.INTRINSIC));
  }

  /** Returns whether a part of the worms' biology is a plugin's, which may read any key. */
  public static boolean hasAddedBiology(Values values) {
    return values.get(Burdens.DISTRIBUTION).isAdded()
        || values.get(Parasite.MATING).isAdded()
        || values.get(EggOutput.FORM).isAdded();
  }

  /** Returns whether a key may have a part in the curve of equilibria against R₀. */
  public static boolean shapesEquilibria(Key<?> key, Values values) {
    if (!hasAddedBiology(values)) {
      return BuiltInMechanisms.owning(key).filter(owner -> owner.shapesEquilibria(key)).isPresent();
    }
    // The curve is drawn against R₀, and gives the mean burden at which a run starts.
    return !key.equals(Transmission.R0)
        && !key.equals(Burdens.MEAN)
        && !key.equals(Infection.START);
  }

  /**
   * Returns the steady states under transmission. With ages they are slow to find, so points and
   * replicates with the same biology share them.
   */
  public static Equilibria equilibria(Values values) {
    var biology = new HashMap<>(values.given());
    if (hasAddedBiology(values)) {
      // A plugin may read any key that a user can give, R₀ too.
      biology.keySet().removeIf(ScenarioFacts::isFact);
    } else {
      biology.keySet().removeIf(key -> !shapesEquilibria(key, values));
    }
    return remembered(
        EQUILIBRIA,
        biology,
        () -> {
          // At one fixed mean, so that not even rounding depends on which point came first.
          Reproduction worms = reproduction(values, 1);
          Equilibria closed =
              Ages.areOn(values)
                  ? Equilibria.of(worms, Ages.profile(values))
                  : Equilibria.of(worms);
          return closed.withImported(values.get(Importation.IMPORTED));
        });
  }

  /** Returns the endemic mean burden at the point's R₀. */
  public static double endemicMean(Values values) {
    Equilibria equilibria = equilibria(values);
    double r0 = values.get(Transmission.R0);
    return remembered(ENDEMIC_MEANS, List.of(equilibria, r0), () -> equilibria.endemicMean(r0));
  }

  /**
   * Returns the mean burden at rising years from the start, if only infection acts and hosts do not
   * age.
   */
  public static double[] expectedMeans(Values values, double... times) {
    Reproduction worms = reproduction(values);
    double level = startsWormFree(values) ? 0 : worms.sexes().mean();
    double start = Infection.startsEmpty(values) ? 0 : level;
    double lifespan = values.get(Parasite.LIFESPAN);
    if (Infection.isTransmission(values)) {
      return MeanBurdenModel.of(
              worms,
              values.get(Transmission.R0),
              lifespan,
              values.get(Transmission.RESERVOIR_DECAY))
          .trajectory(start, level, times);
    }
    return Arrays.stream(times)
        .map(time -> start == level ? level : -level * expm1(-time / lifespan))
        .toArray();
  }

  private static <K, V> V remembered(Map<K, V> memory, K key, Supplier<V> value) {
    if (memory.size() > REMEMBERED) {
      memory.clear();
    }
    return memory.computeIfAbsent(key, unused -> value.get());
  }
}
