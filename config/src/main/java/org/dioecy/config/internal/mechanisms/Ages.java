package org.dioecy.config.internal.mechanisms;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.Contact;
import org.dioecy.model.Demography;
import org.dioecy.tables.internal.text.Numbers;

/** {@code [demography]} and {@code [contact]}: hosts that age and die, and meet worms by age. */
public final class Ages implements BuiltInMechanism {
  private static final Range RATE = Range.of(0, 1e6);
  static final Condition AGEING = new Condition("[demography]", Ages::areOn);
  private static final List<Double> ONE_BAND = List.of(0.0);

  /** An age is out of reach if a population holds fewer hosts than this from it on. */
  private static final double NOBODY = 0.01;

  static final Key<List<Double>> BANDS =
      Key.numbers("demography.ages", CommonKeys.YEARS)
          .when(IN_TIME)
          .described(
              "age bands",
              "Lower bounds of the mortality bands in years, from 0; one band if left out");
  static final Key<List<Double>> MORTALITY =
      Key.numbers("demography.mortality", RATE)
          .when(IN_TIME)
          .described("mortality", "Hosts' death rate per year in each band");
  static final Key<Double> MAX_AGE =
      CommonKeys.lastAge("demography.max_age")
          .when(IN_TIME)
          .described("maximum age (years)", "Age at which every host dies");
  static final Key<List<Double>> CONTACT_BANDS =
      Key.numbers("contact.ages", CommonKeys.YEARS)
          .when(IN_TIME)
          .when(AGEING)
          .described("contact bands", "Lower bounds of the contact bands in years, from 0");
  static final Key<List<Double>> EXPOSURE =
      Key.numbers("contact.exposure", RATE)
          .when(IN_TIME)
          .when(AGEING)
          .described("exposure", "Relative exposure c(a) in each band; 1 if left out");
  static final Key<List<Double>> CONTRIBUTION =
      Key.numbers("contact.contribution", RATE)
          .when(UNDER_TRANSMISSION)
          .when(AGEING)
          .described(
              "contribution",
              "Weight ρ(a) of a host's eggs in each band; as the exposure if left out");

  @Override
  public List<Key<?>> keys() {
    return List.of(BANDS, MORTALITY, MAX_AGE, CONTACT_BANDS, EXPOSURE, CONTRIBUTION);
  }

  @Override
  public void addTo(Setup run, Values values) {
    if (areOn(values)) {
      Demography demography = demography(values);
      Contact contact = contact(values);
      run.population().ages(demography, contact);
      run.cohorts().ages(demography, contact);
    }
  }

  /** Returns whether hosts age. */
  public static boolean areOn(Values values) {
    return !Infection.isSnapshot(values)
        && (values.isSet(BANDS) || values.isSet(MORTALITY) || values.isSet(MAX_AGE));
  }

  static Demography demography(Values values) {
    return Demography.of(
        array(values.find(BANDS).orElse(ONE_BAND)),
        array(values.find(MORTALITY).orElse(List.of(0.0))),
        values.find(MAX_AGE).orElse(Double.POSITIVE_INFINITY));
  }

  private static Contact contact(Values values) {
    List<Double> ages = values.find(CONTACT_BANDS).orElse(ONE_BAND);
    List<Double> exposure = values.find(EXPOSURE).orElse(Collections.nCopies(ages.size(), 1.0));
    List<Double> contribution =
        Infection.isTransmission(values) ? values.find(CONTRIBUTION).orElse(exposure) : exposure;
    return Contact.of(array(ages), array(exposure), array(contribution));
  }

  public static AgeProfile profile(Values values) {
    return AgeProfile.of(demography(values), contact(values), values.get(Parasite.LIFESPAN));
  }

  private static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public void check(Values values, Checks checks) {
    if (!areOn(values)) {
      return;
    }
    boolean mortalityIsSound = checkBands(values, checks, BANDS, List.of(MORTALITY));
    boolean contactIsSound =
        checkBands(values, checks, CONTACT_BANDS, List.of(EXPOSURE, CONTRIBUTION));
    if (values.isSet(BANDS) && !values.isSet(MORTALITY)) {
      checks.refuse(
          "demography.ages needs demography.mortality, with a death rate for each band.",
          BANDS,
          MORTALITY);
    } else if (mortalityIsSound && contactIsSound) {
      try {
        profile(values);
      } catch (IllegalArgumentException e) {
        checks.refuse(
            "[demography] and [contact] are not possible: " + e.getMessage() + ".",
            MAX_AGE,
            MORTALITY,
            BANDS,
            EXPOSURE,
            CONTRIBUTION);
      }
    }
    values
        .find(CONTACT_BANDS)
        .ifPresent(
            bands -> warnIfUnreached(values, checks, CONTACT_BANDS, bands.get(bands.size() - 1)));
  }

  private static boolean checkBands(
      Values values, Checks checks, Key<List<Double>> bounds, List<Key<List<Double>>> lists) {
    List<Double> ages = values.find(bounds).orElse(ONE_BAND);
    boolean sound = ages.get(0) == 0 && rise(ages);
    if (!sound) {
      checks.refuse(
          values.quote(bounds) + " is out of order: the lower bounds must start at 0 and rise.",
          bounds);
    }
    for (Key<List<Double>> list : lists) {
      if (values.isSet(list) && values.get(list).size() != ages.size()) {
        checks.refuse(
            list
                + " has "
                + values.get(list).size()
                + " value(s), but "
                + bounds
                + " has "
                + ages.size()
                + " band(s); the lists must be of equal length.",
            list,
            bounds);
        sound = false;
      }
    }
    return sound;
  }

  static boolean rise(List<Double> numbers) {
    return IntStream.range(1, numbers.size()).allMatch(i -> numbers.get(i) > numbers.get(i - 1));
  }

  static void warnIfUnreached(Values values, Checks checks, Key<?> key, double age) {
    checks.warn(
        values.own(key) + " unreached",
        () -> {
          double oldest = demography(values).ageAt(1 - NOBODY / values.get(Runs.HOSTS));
          return age < oldest
              ? Optional.empty()
              : Optional.of(
                  values.quote(key)
                      + " is for ages that nobody reaches: hosts hardly live past "
                      + Numbers.rounded(oldest, 3)
                      + ".");
        });
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }

  @Override
  public double bytesPerHost(Values values) {
    return areOn(values) ? 40 : 0;
  }
}
