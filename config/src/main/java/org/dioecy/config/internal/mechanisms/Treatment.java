package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.stream.Stream;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Campaign;
import org.dioecy.simulation.Compliance;

/** {@code [treatment.NAME]} and {@code [compliance]}: campaigns of drugs, and who attends them. */
public final class Treatment implements BuiltInMechanism.Control {
  private static final String SECTION = "treatment";
  private static final RoundSchedule SCHEDULE = new RoundSchedule(SECTION, IN_TIME);
  private static final Condition TREATED =
      new Condition("a [treatment.NAME] campaign", Treatment::isOn);

  private static final AgeKeys AGES = AgeKeys.ofTables(SECTION);
  private static final Key<List<Double>> COVERAGE =
      Key.numbers("treatment.NAME.coverage", Range.SHARE)
          .when(IN_TIME)
          .described("coverage", "Share of the eligible hosts that attends: one, or one per round");
  static final Key<Double> REACH =
      CommonKeys.share("treatment.NAME.reach")
          .when(IN_TIME)
          .when(SCHEDULE.isGiven())
          .described("reach", "Share of the stated coverage that is real; 1 if left out");
  private static final Key<Double> EFFICACY =
      CommonKeys.share("treatment.NAME.efficacy")
          .withDefault(1.0)
          .when(IN_TIME)
          .when(SCHEDULE.isGiven())
          .described("efficacy", "Chance that a worm in a treated host dies");
  private static final Key<Double> CORRELATION =
      CommonKeys.share("compliance.correlation")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(TREATED)
          .described(
              "compliance correlation",
              "0: attendance is random in each round; 1: the same hosts attend every round");
  private static final Key<Double> NEVER_TREATED =
      CommonKeys.share("compliance.never_treated")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(TREATED)
          .described(
              "never-treated share",
              "Share of hosts that never attends; coverage applies to the others");

  @Override
  public List<Key<?>> keys() {
    return SCHEDULE.keysWith(
        AGES.from(), AGES.to(), COVERAGE, REACH, EFFICACY, CORRELATION, NEVER_TREATED);
  }

  @Override
  public void check(Values values, Checks checks) {
    EndemicStart.warnIfFar(values, checks);
    for (Values campaign : values.each(SECTION)) {
      SCHEDULE.checkCampaign(campaign, checks, AGES, COVERAGE, REACH, EFFICACY);
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    run.population().compliance(new Compliance(values.get(CORRELATION), values.get(NEVER_TREATED)));
    run.cohorts().compliance(values.get(CORRELATION), values.get(NEVER_TREATED));
    Clock clock = Clock.of(values);
    for (Campaign campaign : campaigns(values)) {
      for (Campaign.Round round : campaign.rounds()) {
        run.cohorts()
            .round(
                clock.onStep(round.time()),
                round.coverage(),
                campaign.efficacy(),
                campaign.ages().from(),
                campaign.ages().to());
      }
    }
    for (Values campaign : values.each(SECTION)) {
      // The agents get the stated coverage, since that decides whether a round is held.
      run.population().campaign(campaign(campaign, 1)).reach(campaign.name(), reach(campaign));
      boolean isReviewed =
          values.each("survey").stream()
              .anyMatch(survey -> survey.text("survey.NAME.campaign").equals(campaign.name()));
      run.mark(
          isReviewed ? "planned round" : "treatment round", SCHEDULE.heldYears(campaign, COVERAGE));
    }
  }

  /** Returns whether there is a campaign. */
  public static boolean isOn(Values values) {
    return !Infection.isSnapshot(values) && !values.each(SECTION).isEmpty();
  }

  /**
   * Returns whether some campaign has a round at coverage 0, which is not held. That includes the
   * rounds that a survey may start.
   */
  public static boolean hasEmptyRound(Values values) {
    return isOn(values)
        && values.each(SECTION).stream()
            .flatMap(campaign -> campaign.get(COVERAGE).stream())
            .anyMatch(coverage -> coverage == 0);
  }

  /** Returns the names of the campaigns. */
  static List<String> names(Values values) {
    return values.each(SECTION).stream().map(Values::name).toList();
  }

  /** Returns the years of the planned rounds that are held. */
  static Stream<Double> years(Values values) {
    return values.each(SECTION).stream()
        .flatMap(campaign -> SCHEDULE.heldYears(campaign, COVERAGE).stream());
  }

  static boolean hasCoverage(Values values, String campaign) {
    return values.get(COVERAGE.named(campaign)).stream().anyMatch(coverage -> coverage > 0);
  }

  static double lastCoverage(Values values, String campaign) {
    List<Double> shares = values.get(COVERAGE.named(campaign));
    return shares.get(shares.size() - 1);
  }

  /** Returns the campaigns in order of name, with each coverage multiplied by its reach. */
  public static List<Campaign> campaigns(Values values) {
    if (Infection.isSnapshot(values)) {
      return List.of();
    }
    return values.each(SECTION).stream().map(table -> campaign(table, reach(table))).toList();
  }

  private static Campaign campaign(Values table, double reach) {
    return new Campaign(
        table.name(),
        SCHEDULE.rounds(table, COVERAGE).stream()
            .map(round -> new Campaign.Round(round.time(), round.coverage() * reach))
            .toList(),
        AGES.range(table),
        table.get(EFFICACY));
  }

  private static double reach(Values table) {
    return NewerKeys.find(table, REACH).orElse(1.0);
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }
}
