package org.dioecy.config.internal.scenario;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.Problems;
import org.dioecy.model.AccuracyException;
import org.dioecy.model.Equilibria;
import org.dioecy.simulation.Campaign;

/**
 * Warns of what a sound point allows but its user hardly wants. Each kind of warning is given for
 * the first point that earns it.
 */
final class Cautions {
  private static final double COARSE_STEP = 0.05;
  private static final double FAR_FROM_ENDEMIC = 1.1;

  /** An age is out of reach if a population holds fewer hosts than this from it on. */
  private static final double NOBODY = 0.01;

  private final Problems problems;
  private final boolean manyPoints;
  private final Set<String> given = new HashSet<>();

  Cautions(Problems problems, boolean manyPoints) {
    this.problems = problems;
    this.manyPoints = manyPoints;
  }

  void check(Point point) {
    once("step", point, () -> coarseStep(point));
    once("start", point, () -> farStart(point));
    once(
        "survey",
        point,
        () ->
            point.isSet(Keys.STOOL_K)
                ? unreached(point, Keys.SURVEY_FROM, point.find(Keys.SURVEY_FROM).orElse(0.0))
                : Optional.empty());
    once(
        "contact",
        point,
        () ->
            point
                .find(Keys.CONTACT_BANDS)
                .flatMap(
                    bands -> unreached(point, Keys.CONTACT_BANDS, bands.get(bands.size() - 1))));
    for (Campaign campaign : point.campaigns()) {
      String name = "treatment." + campaign.name();
      once(
          name + " ages",
          point,
          () ->
              unreached(point, CampaignKeys.of(campaign.name()).minAge(), campaign.ages().from()));
      once(name + " late", point, () -> lateRounds(point, campaign));
      once(name + " repeated", point, () -> repeatedRounds(point, campaign));
    }
  }

  private void once(String kind, Point point, Supplier<Optional<String>> caution) {
    if (!given.contains(kind)) {
      caution
          .get()
          .ifPresent(
              warning -> {
                given.add(kind);
                problems.warn(
                    warning
                        + (manyPoints ? " This is first so at point " + point.number() + "." : ""));
              });
    }
  }

  private static Optional<String> coarseStep(Point point) {
    if (!point.isTransmission()) {
      return Optional.empty();
    }
    double hostDeaths = point.hasAges() ? Biology.demography(point).density(0) : 0;
    double loss = 1 / point.get(Keys.LIFESPAN) + hostDeaths;
    var error = new StepError(point.get(Keys.R0), loss, point.get(Keys.RESERVOIR_DECAY));
    double slowing = error.at(point.get(Keys.STEPS_PER_YEAR));
    if (!(slowing > COARSE_STEP)) {
      return Optional.empty();
    }
    return Optional.of(
        Rules.is(point, Keys.STEPS_PER_YEAR)
            + " is too coarse for these rates: the burden can rebound up to "
            + Numbers.rounded(100 * slowing, 2)
            + "% more slowly than in continuous time. Raise it to "
            + error.stepsFor(COARSE_STEP / 2)
            + ".");
  }

  private static Optional<String> farStart(Point point) {
    if (!point.hasTreatment() || point.startsAtEquilibrium()) {
      return Optional.empty();
    }
    double start = point.startsEmpty() ? 0 : point.get(Keys.MEAN);
    double endemic;
    try {
      if (start > 0 && (!point.isTransmission() || isNearEndemic(point, start))) {
        return Optional.empty();
      }
      endemic = point.isTransmission() ? point.endemicMean() : point.get(Keys.MEAN);
    } catch (AccuracyException e) {
      return Optional.empty();
    }
    if (endemic > start / FAR_FROM_ENDEMIC && endemic < start * FAR_FROM_ENDEMIC) {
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
  private static boolean isNearEndemic(Point point, double mean) {
    double r0 = point.get(Keys.R0);
    Equilibria equilibria = point.equilibria();
    return equilibria.r0At(mean / FAR_FROM_ENDEMIC) < r0
        && r0 < equilibria.r0At(mean * FAR_FROM_ENDEMIC);
  }

  private static Optional<String> unreached(Point point, Key<?> key, double age) {
    if (!point.hasAges()) {
      return Optional.empty();
    }
    double oldest = Biology.demography(point).ageAt(1 - NOBODY / point.get(Keys.HOSTS));
    return age < oldest
        ? Optional.empty()
        : Optional.of(
            Rules.is(point, key)
                + " is for ages that nobody reaches: hosts hardly live past "
                + Numbers.rounded(oldest, 3)
                + ".");
  }

  private static Optional<String> lateRounds(Point point, Campaign campaign) {
    return campaign.rounds().stream()
        .filter(round -> point.stepAt(round.time()) >= point.steps())
        .findFirst()
        .map(
            round ->
                "treatment."
                    + campaign.name()
                    + " has rounds at or after the end of the run, which are never given. Raise run.years to see them.");
  }

  private static Optional<String> repeatedRounds(Point point, Campaign campaign) {
    var steps = new HashSet<Long>();
    for (Campaign.Round round : campaign.rounds()) {
      if (!steps.add(point.stepAt(round.time()))) {
        return Optional.of(
            "treatment."
                + campaign.name()
                + " has two rounds on the same step, at year "
                + Numbers.brief(round.time())
                + ", and both are given there. Drop one, or raise run.steps_per_year to part them.");
      }
    }
    return Optional.empty();
  }
}
