package org.dioecy.config.internal.scenario;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Spelling;
import org.dioecy.model.AccuracyException;
import org.dioecy.simulation.Population;

/** What a point's values must satisfy together. */
final class Rules {
  private static final long MOST_OBSERVATIONS = 1_000_000;

  /** Hears of a broken rule, with the keys that it concerns, the most likely culprit first. */
  @FunctionalInterface
  interface Breach {
    void report(String message, Key<?>... keys);
  }

  private Rules() {}

  /** The rules for both theory and simulation. */
  static void check(Point point, Breach breach) {
    var sound = new AtomicBoolean(true);
    Breach noted =
        (message, keys) -> {
          sound.set(false);
          breach.report(message, keys);
        };
    checkBurden(point, noted);
    if (point.hasAges()) {
      AgeRules.check(point, noted);
    }
    if (sound.get() && point.startsAtEquilibrium()) {
      checkEquilibrium(point, breach);
    }
    if (point.isSet(Keys.STOOL_K)) {
      AgeRules.checkRange(point, Keys.SURVEY_FROM, Keys.SURVEY_TO, breach);
    }
    if (!point.isSnapshot()) {
      point.campaignKeys().forEach(keys -> checkCampaign(point, keys, breach));
    }
  }

  static String is(Point point, Key<?> key) {
    return key + " = " + point.text(key);
  }

  private static void checkBurden(Point point, Breach breach) {
    Distribution distribution = point.distribution();
    String sexes = point.get(Keys.SEXES);
    boolean mixedPoisson = !distribution.isHurdle() && distribution != Distribution.EMPIRICAL;
    if (point.isHermaphroditic() && !sexes.equals("together")) {
      breach.report(
          is(point, Keys.SEXES)
              + " is not possible with "
              + is(point, Keys.MATING)
              + ": hermaphrodites have no sexes to part. Use together.",
          Keys.SEXES,
          Keys.MATING);
    } else if (sexes.equals("separate") && !mixedPoisson) {
      breach.report(
          is(point, Keys.SEXES)
              + " is not defined for "
              + is(point, Keys.DISTRIBUTION)
              + ", which does not divide into two independent sexes. Use together, or a Poisson, negative binomial or zero-inflated distribution.",
          Keys.SEXES,
          Keys.DISTRIBUTION);
    } else if (sexes.equals("partial") && distribution != Distribution.NEGATIVE_BINOMIAL) {
      breach.report(
          is(point, Keys.SEXES)
              + " shares out the negative binomial's k, so it needs burden.distribution = negative-binomial, not "
              + distribution.word()
              + ".",
          Keys.SEXES,
          Keys.DISTRIBUTION);
    }
    if (!point.isSnapshot() && !mixedPoisson) {
      breach.report(
          is(point, Keys.DISTRIBUTION)
              + " works only with infection.process = snapshot: no infection through time gives this distribution.",
          Keys.DISTRIBUTION,
          Keys.PROCESS);
    }
    if (distribution.isHurdle()
        && !(point.get(Keys.MEAN) / (1 - point.get(Keys.ZERO_PROBABILITY)) > 1 + 1e-14)) {
      breach.report(
          is(point, Keys.MEAN)
              + " is too small for a hurdle with "
              + is(point, Keys.ZERO_PROBABILITY)
              + ": every infected host has a worm, so the mean must be above "
              + Numbers.brief(1 - point.get(Keys.ZERO_PROBABILITY))
              + ".",
          Keys.MEAN,
          Keys.ZERO_PROBABILITY,
          Keys.DISTRIBUTION);
    }
    if (distribution == Distribution.EMPIRICAL
        && !(point.isSet(Keys.FILE) && point.isSet(Keys.COLUMN))) {
      breach.report(
          is(point, Keys.DISTRIBUTION) + " needs burden.file and burden.column.",
          Keys.DISTRIBUTION,
          Keys.FILE,
          Keys.COLUMN);
    }
  }

  private static void checkCampaign(Point point, CampaignKeys keys, Breach breach) {
    String name = "treatment." + keys.name();
    boolean regular =
        point.isSet(keys.first()) || point.isSet(keys.every()) || point.isSet(keys.rounds());
    Key<?>[] all = keys.all().toArray(Key<?>[]::new);
    AgeRules.checkRange(point, keys.minAge(), keys.maxAge(), breach);
    if (!point.isSet(keys.coverage())) {
      breach.report(name + " needs a coverage.", all);
    }
    if (point.isSet(keys.times()) && regular) {
      breach.report(name + " takes either times, or first, every and rounds, but not both.", all);
    } else if (!point.isSet(keys.times()) && !point.isSet(keys.first())) {
      List<String> others =
          point
              .campaignKeys()
              .map(CampaignKeys::name)
              .filter(other -> !other.equals(keys.name()))
              .toList();
      breach.report(
          name
              + " needs the year of its first round, in first, or a list of times."
              + Spelling.hint(keys.name(), others),
          all);
    } else if (point.isSet(keys.coverage())) {
      int shares = point.get(keys.coverage()).size();
      int rounds = keys.roundTimes(point).size();
      if (shares != 1 && shares != rounds) {
        breach.report(
            keys.coverage()
                + " has "
                + shares
                + " values for "
                + rounds
                + " round(s); give one, or one per round.",
            keys.coverage(),
            keys.rounds(),
            keys.times());
      }
    }
  }

  /** The further rules for running agents. The point must have passed {@link #check}. */
  static void checkRunnable(Point point, Breach breach) {
    if (Keys.MEAN.appliesTo(point) && point.get(Keys.MEAN) > Population.LARGEST_MEAN_BURDEN) {
      breach.report(
          is(point, Keys.MEAN)
              + " is more than can be simulated: the limit is 100000. The theory command goes further.",
          Keys.MEAN);
    }
    if (point.steps() < 1 || point.steps() > 1_000_000_000) {
      breach.report(
          is(point, Keys.RUN_YEARS)
              + " with "
              + is(point, Keys.STEPS_PER_YEAR)
              + " gives "
              + point.steps()
              + " steps; a run has from 1 to 1e9.",
          Keys.RUN_YEARS,
          Keys.STEPS_PER_YEAR);
    } else if (point.observations() > MOST_OBSERVATIONS + 1) {
      breach.report(
          "a run would make "
              + point.observations()
              + " observations, and the limit is "
              + MOST_OBSERVATIONS
              + ". Raise run.observe_every.",
          Keys.OBSERVE_EVERY,
          Keys.STEPS,
          Keys.RUN_YEARS);
    } else if (point.bytesPerRun() > Scenario.heapForRuns()
        || point.get(Keys.HOSTS) > 1_000_000_000) {
      breach.report(
          is(point, Keys.HOSTS)
              + " needs about "
              + Numbers.brief(point.bytesPerRun() / 1e9)
              + " GB a run, and the heap has "
              + Numbers.brief(Scenario.heapForRuns() / 1e9)
              + " GB to spare. Use fewer hosts (1e9 at most), or raise the heap: java -Xmx16g -jar dioecy.jar, or JAVA_OPTS=-Xmx16g ./dioecy.",
          Keys.HOSTS);
    }
  }

  private static void checkEquilibrium(Point point, Breach breach) {
    String cause;
    try {
      double mean = point.endemicMean();
      if (mean > 0 && mean <= Population.LARGEST_MEAN_BURDEN) {
        return;
      }
      cause =
          mean == 0
              ? is(point, Keys.R0)
                  + " is below the critical R0 of "
                  + Numbers.brief(point.equilibria().criticalR0())
                  + ", so there is no equilibrium"
              : Double.isInfinite(mean)
                  ? "without crowding the burden grows for ever, so there is no equilibrium"
                  : "the endemic mean is past the limit of 100000 worms";
    } catch (AccuracyException e) {
      cause = String.valueOf(e.getMessage());
    }
    breach.report(
        is(point, Keys.START) + " is not possible: " + cause + ". Start from burden or empty.",
        Keys.START,
        Keys.R0);
  }
}
