package org.dioecy.config.internal.section;

import java.util.List;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Campaign;
import org.dioecy.simulation.Compliance;

/** {@code [treatment.NAME]} and {@code [compliance]}: campaigns of drugs, and who attends them. */
public final class Treatment implements Mechanism {
  private static final String SECTION = "treatment";
  private static final Schedule SCHEDULE = new Schedule(SECTION, IN_TIME);
  private static final Condition TREATED =
      new Condition("a [treatment.NAME] campaign", Treatment::isOn);

  private static final AgeKeys AGES =
      new AgeKeys(
          Quantities.years("treatment.NAME.min_age")
              .when(IN_TIME)
              .described("youngest age", "Youngest eligible age"),
          Quantities.lastAge("treatment.NAME.max_age")
              .when(IN_TIME)
              .described("first age left out", "First age that is not eligible"));
  private static final Key<List<Double>> COVERAGE =
      Key.numbers("treatment.NAME.coverage", Range.SHARE)
          .when(IN_TIME)
          .described("coverage", "Share of the eligible hosts that attends: one, or one per round");
  private static final Key<Double> EFFICACY =
      Quantities.share("treatment.NAME.efficacy")
          .withDefault(1.0)
          .when(IN_TIME)
          .when(SCHEDULE.isGiven())
          .described("efficacy", "Chance that a worm in a treated host dies");
  private static final Key<Double> CORRELATION =
      Quantities.share("compliance.correlation")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(TREATED)
          .described(
              "compliance correlation",
              "0: attendance is random in each round; 1: the same hosts attend every round");
  private static final Key<Double> NEVER_TREATED =
      Quantities.share("compliance.never_treated")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(TREATED)
          .described(
              "never-treated share",
              "Share of hosts that never attends; coverage applies to the others");

  @Override
  public List<Key<?>> keys() {
    return SCHEDULE.keysWith(
        AGES.from(), AGES.to(), COVERAGE, EFFICACY, CORRELATION, NEVER_TREATED);
  }

  @Override
  public void check(Values values, Checks checks) {
    EndemicStart.warnIfFar(values, checks);
    Key<?>[] others = {AGES.from(), AGES.to(), COVERAGE, EFFICACY};
    for (Values campaign : values.each(SECTION)) {
      AGES.check(campaign, checks);
      if (!campaign.isSet(COVERAGE)) {
        checks.refuse(
            "treatment." + campaign.name() + " needs a coverage.",
            SCHEDULE.blame(campaign, others));
      }
      if (SCHEDULE.check(campaign, checks, others) && campaign.isSet(COVERAGE)) {
        SCHEDULE.checkOnePerRound(campaign, checks, COVERAGE);
      }
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    run.population().compliance(new Compliance(values.get(CORRELATION), values.get(NEVER_TREATED)));
    for (Campaign campaign : campaigns(values)) {
      run.population().campaign(campaign);
      run.mark("treatment round", campaign.rounds().stream().map(Campaign.Round::time).toList());
    }
  }

  /** Returns whether there is a campaign. */
  public static boolean isOn(Values values) {
    return !Infection.isSnapshot(values) && !values.each(SECTION).isEmpty();
  }

  /** Returns the campaigns, in order of name. */
  public static List<Campaign> campaigns(Values values) {
    if (Infection.isSnapshot(values)) {
      return List.of();
    }
    return values.each(SECTION).stream()
        .map(
            table ->
                new Campaign(
                    table.name(),
                    SCHEDULE.rounds(table, COVERAGE),
                    AGES.range(table),
                    table.get(EFFICACY)))
        .toList();
  }
}
