package org.dioecy.config.internal.scenario;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.Burden;
import org.dioecy.model.Contact;
import org.dioecy.model.Crowding;
import org.dioecy.model.Demography;
import org.dioecy.model.Equilibria;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.NegativeBinomial;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;

/** Builds the theory from a point's keys. */
final class Biology {
  private static final int REMEMBERED = 256;
  private static final Map<Map<Key<?>, Object>, Equilibria> EQUILIBRIA = new ConcurrentHashMap<>();
  private static final Map<List<Object>, Double> ENDEMIC_MEANS = new ConcurrentHashMap<>();

  private Biology() {}

  static Reproduction reproduction(Point point) {
    Mating mating =
        switch (point.get(Keys.MATING)) {
          case "monogamous" -> Mating.MONOGAMOUS;
          case "hermaphroditic" -> Mating.HERMAPHRODITIC;
          default -> Mating.POLYGAMOUS;
        };
    return Reproduction.of(sexes(point), mating, fecundity(point))
        .withIntrinsicFecundity(point.get(Keys.INTRINSIC));
  }

  private static Sexes sexes(Point point) {
    Burden burden =
        point.distribution() == Distribution.EMPIRICAL
            ? point.scenario().empirical()
            : point
                .distribution()
                .burden(point.get(Keys.MEAN), point.get(Keys.K), point.get(Keys.ZERO_PROBABILITY));
    double alpha = point.get(Keys.FEMALE_FRACTION);
    return switch (point.get(Keys.SEXES)) {
      case "separate" -> Sexes.separate(burden, alpha);
      case "partial" ->
          Sexes.partial((NegativeBinomial) burden, alpha, point.get(Keys.TOGETHERNESS));
      default ->
          point.isHermaphroditic() ? Sexes.hermaphrodites(burden) : Sexes.together(burden, alpha);
    };
  }

  private static Fecundity fecundity(Point point) {
    double z = point.find(Keys.GAMMA).map(gamma -> exp(-gamma)).orElse(point.get(Keys.Z));
    double gamma = point.find(Keys.GAMMA).orElseGet(() -> -log(z));
    Fecundity form =
        switch (point.get(Keys.FORM)) {
          case "power" -> Fecundity.power(gamma);
          case "hyperbolic" -> Fecundity.hyperbolic(gamma);
          default -> Fecundity.exponential(z);
        };
    return form.crowdedBy(
        Crowding.valueOf(point.get(Keys.CROWDING).toUpperCase(Locale.ROOT).replace('-', '_')));
  }

  static Demography demography(Point point) {
    List<Double> none = List.of(0.0);
    return Demography.of(
        array(point.find(Keys.AGE_BANDS).orElse(none)),
        array(point.find(Keys.MORTALITY).orElse(none)),
        point.find(Keys.MAX_AGE).orElse(Double.POSITIVE_INFINITY));
  }

  static Contact contact(Point point) {
    List<Double> ages = point.find(Keys.CONTACT_BANDS).orElse(List.of(0.0));
    List<Double> exposure = point.find(Keys.EXPOSURE).orElse(Collections.nCopies(ages.size(), 1.0));
    List<Double> contribution =
        point.isTransmission() ? point.find(Keys.CONTRIBUTION).orElse(exposure) : exposure;
    return Contact.of(array(ages), array(exposure), array(contribution));
  }

  static AgeProfile ages(Point point) {
    return AgeProfile.of(demography(point), contact(point), point.get(Keys.LIFESPAN));
  }

  /**
   * Equilibria with ages are slow to find, so points and replicates with the same biology share
   * them.
   */
  static Equilibria equilibria(Point point) {
    var biology = new HashMap<>(point.values());
    biology.keySet().removeIf(key -> !Keys.shapesEquilibria(key));
    return remembered(
        EQUILIBRIA,
        biology,
        () -> {
          // At one fixed mean, so that not even rounding depends on which point came first.
          Reproduction worms = reproduction(point.withValues(Map.of(Keys.MEAN, 1.0)));
          return point.hasAges() ? Equilibria.of(worms, ages(point)) : Equilibria.of(worms);
        });
  }

  static double endemicMean(Point point) {
    Equilibria equilibria = equilibria(point);
    double r0 = point.get(Keys.R0);
    return remembered(ENDEMIC_MEANS, List.of(equilibria, r0), () -> equilibria.endemicMean(r0));
  }

  private static <K, V> V remembered(Map<K, V> memory, K key, Supplier<V> value) {
    if (memory.size() > REMEMBERED) {
      memory.clear();
    }
    return memory.computeIfAbsent(key, unused -> value.get());
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
