package org.dioecy.calibration.internal;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.point.Point;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.Demography;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Campaign;
import org.dioecy.tables.internal.read.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the ages at which a run is read for a survey. They are the survey's own, unless the
 * village has so few hosts of them that the likelihood would hang on those few. Such a band is
 * widened to the neighbouring ages at which the scenario expects a like burden.
 */
final class AgeWindows {
  /** A band in which fewer hosts than this are expected is widened. */
  static final int FEW_HOSTS = 30;

  /** A window takes in any age until it has this many hosts, so that it is hardly ever empty. */
  private static final int LEAST_HOSTS = 10;

  /** Up to this many hosts it takes in ages that are only roughly alike, if they balance. */
  private static final int ENOUGH_HOSTS = 60;

  private static final double ALIKE = log(1.05);
  private static final double ROUGHLY_ALIKE = log(1.5);

  /** A window grows by this share of all hosts at a time. */
  private static final double SLICE = 1e-3;

  private static final int POINTS_IN_BAND = 16;

  /** A round of drugs, and the share of its eligible hosts' worms that it kills on average. */
  private record Round(long step, AgeRange ages, double killed) {}

  /**
   * A stretch of the hosts in order of age.
   *
   * @param from the share of all hosts that is younger
   * @param burden the mean expected burden in it
   */
  private record Window(double from, double to, double burden) {
    double share() {
      return to - from;
    }

    Window joinedWith(Window next) {
      return new Window(
          Math.min(from, next.from),
          Math.max(to, next.to),
          (burden * share() + next.burden * next.share()) / (share() + next.share()));
    }
  }

  private final Point point;
  private final @Nullable AgeProfile profile;
  private final List<Round> rounds = new ArrayList<>();
  private final Map<SurveyedGroup, SurveyedGroup> known = new HashMap<>();

  /** Takes a point with any uncertain keys at their medians. */
  AgeWindows(Point point) {
    this.point = point;
    profile = Ages.areOn(point) ? Ages.profile(point) : null;
    Clock clock = Clock.of(point);
    for (Campaign campaign : Treatment.campaigns(point)) {
      for (Campaign.Round round : campaign.rounds()) {
        rounds.add(
            new Round(
                clock.stepAt(clock.start() + round.time()),
                campaign.ages(),
                round.coverage() * campaign.efficacy()));
      }
    }
    rounds.sort(Comparator.comparingLong(Round::step));
  }

  SurveyedGroup readingFor(Survey survey) {
    return profile == null
        ? SurveyedGroup.of(survey, point)
        : known.computeIfAbsent(SurveyedGroup.of(survey, point), this::widened);
  }

  private SurveyedGroup widened(SurveyedGroup surveyed) {
    double hosts = (double) point.get(Runs.HOSTS);
    double from = shareYoungerThan(surveyed.minAge());
    double to = shareYoungerThan(surveyed.maxAge());
    if (hosts * (to - from) >= FEW_HOSTS) {
      return surveyed;
    }
    // Nobody may live to the surveyed ages. The oldest hosts then stand for them.
    Window band = window(Math.min(from, 1 - SLICE / 100), to, surveyed.step(), POINTS_IN_BAND);
    Window window = band;
    for (Optional<Window> wider = grown(band, band, surveyed.step());
        wider.isPresent();
        wider = grown(window, band, surveyed.step())) {
      window = wider.get();
    }
    double minAge =
        window.from() < from
            ? Math.floor(10 * demography().ageAt(window.from())) / 10
            : surveyed.minAge();
    double maxAge = window.to() > to ? oldestIn(window) : surveyed.maxAge();
    return new SurveyedGroup(surveyed.step(), minAge, maxAge);
  }

  private double oldestIn(Window window) {
    return window.to() >= 1
        ? Double.POSITIVE_INFINITY
        : Math.ceil(10 * demography().ageAt(window.to())) / 10;
  }

  /**
   * Adds a slice on the side that keeps the window's burden nearer to the band's, if either may be.
   */
  private Optional<Window> grown(Window window, Window band, long step) {
    double hosts = point.get(Runs.HOSTS) * window.share();
    var slices = new ArrayList<Window>();
    if (window.from() > 0) {
      slices.add(window(Math.max(0, window.from() - SLICE), window.from(), step, 1));
    }
    if (window.to() < 1) {
      slices.add(window(window.to(), Math.min(1, window.to() + SLICE), step, 1));
    }
    return slices.stream()
        .filter(
            slice ->
                hosts < LEAST_HOSTS
                    || gap(slice, band) < ALIKE
                    || (hosts < ENOUGH_HOSTS
                        && gap(slice, band) < ROUGHLY_ALIKE
                        && gap(window.joinedWith(slice), band) < ALIKE))
        .map(window::joinedWith)
        .min(Comparator.comparingDouble(wider -> gap(wider, band)));
  }

  /** Returns how far two burdens differ, as the logarithm of their ratio. */
  private static double gap(Window one, Window other) {
    return one.burden() == other.burden() ? 0 : Math.abs(log(one.burden() / other.burden()));
  }

  private Window window(double from, double to, long step, int points) {
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += expectedBurden(demography().ageAt(from + (to - from) * (i + 0.5) / points), step);
    }
    return new Window(from, to, sum / points);
  }

  /**
   * Returns Q(a), less what the rounds so far have killed and a steady reservoir has not made good.
   */
  private double expectedBurden(double age, long step) {
    double stepsPerYear = (double) point.get(Runs.STEPS_PER_YEAR);
    double stepsPerLife = stepsPerYear * point.get(Parasite.LIFESPAN);
    AgeProfile steady = requireNonNull(profile);
    double lacking = 0;
    long lastRound = 0;
    for (Round round : rounds) {
      double ageThen = age - (step - round.step()) / stepsPerYear;
      if (round.step() < step && ageThen >= round.ages().from() && ageThen < round.ages().to()) {
        lacking *= exp((lastRound - round.step()) / stepsPerLife);
        lacking += round.killed() * (steady.burdenAt(ageThen) - lacking);
        lastRound = round.step();
      }
    }
    return Math.max(0, steady.burdenAt(age) - lacking * exp((lastRound - step) / stepsPerLife));
  }

  private double shareYoungerThan(double age) {
    if (age == 0) {
      return 0;
    }
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 40; halving++) {
      double middle = (low + high) / 2;
      if (demography().ageAt(middle) < age) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private Demography demography() {
    return requireNonNull(profile).demography();
  }
}
