package org.dioecy.config.internal.mechanisms;

import static java.lang.StrictMath.log1p;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Campaign;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.HostFactor;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.Trait;

/** {@code [vaccine]} and {@code [vaccination.NAME]}: protection that wanes, and its rounds. */
public final class Vaccine implements BuiltInMechanism.Control {
  private static final String SECTION = "vaccination";
  private static final RoundSchedule SCHEDULE = new RoundSchedule(SECTION, IN_TIME);
  private static final AgeKeys AGES = AgeKeys.ofTables(SECTION);
  private static final Condition GIVEN =
      new Condition("a [vaccination.NAME] campaign", values -> !values.each(SECTION).isEmpty());

  private static final Key<Double> DURATION =
      Key.number("vaccine.duration", Range.positiveUpTo(Double.POSITIVE_INFINITY))
          .typically(1, 2, 5, 10, 20)
          .when(IN_TIME)
          .when(GIVEN)
          .described("vaccine duration (years)", "Mean years of protection; lifelong if left out");
  private static final Key<Double> EXPOSURE_CUT =
      CommonKeys.share("vaccine.exposure_cut")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(GIVEN)
          .described(
              "vaccine's cut in exposure",
              "Share of a protected host's new worms that it prevents");
  private static final Key<Double> EGG_CUT =
      CommonKeys.share("vaccine.egg_cut")
          .withDefault(0.0)
          .when(IN_TIME)
          .when(GIVEN)
          .described("vaccine's cut in eggs", "Share of a protected host's eggs that it prevents");
  private static final Key<List<Double>> COVERAGE =
      Key.numbers("vaccination.NAME.coverage", Range.SHARE)
          .when(IN_TIME)
          .described(
              "coverage", "Chance that an eligible host is vaccinated: one, or one per round");

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(
            Stream.<Key<?>>of(DURATION, EXPOSURE_CUT, EGG_CUT),
            SCHEDULE.keysWith(AGES.from(), AGES.to(), COVERAGE).stream())
        .toList();
  }

  @Override
  public void check(Values values, Checks checks) {
    for (Values campaign : values.each(SECTION)) {
      SCHEDULE.checkCampaign(campaign, checks, AGES, COVERAGE);
    }
    if (!values.isSet(EXPOSURE_CUT) && !values.isSet(EGG_CUT)) {
      checks.warn(
          "vaccine",
          () ->
              Optional.of(
                  "The vaccine has no effect: it needs a vaccine.exposure_cut or a vaccine.egg_cut."));
    } else if (!theoryCovers(values)) {
      EndemicStart.warnIfFar(values, checks);
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    Trait protectedUntil = Trait.startingAt(Double.NEGATIVE_INFINITY);
    run.population().trait(protectedUntil);
    run.showTrait(
        "vaccine_protects_until",
        "vaccine protects until (year)",
        host ->
            protectedUntil.of(host) == Double.NEGATIVE_INFINITY
                ? Double.NaN
                : protectedUntil.of(host));
    if (values.get(EXPOSURE_CUT) > 0) {
      run.population().exposure(whileProtected(protectedUntil, values.get(EXPOSURE_CUT)));
    }
    if (values.get(EGG_CUT) > 0) {
      run.population().eggs(whileProtected(protectedUntil, values.get(EGG_CUT)));
    }
    for (Values campaign : values.each(SECTION)) {
      for (Campaign.Round round : SCHEDULE.rounds(campaign, COVERAGE)) {
        run.population()
            .rounds(
                List.of(round.time()),
                population -> vaccinate(population, campaign, round.coverage(), protectedUntil));
      }
      run.mark("vaccination", SCHEDULE.heldYears(campaign, COVERAGE));
    }
  }

  /** Returns the years of the rounds that protect somebody. */
  static Stream<Double> years(Values values) {
    return values.get(EXPOSURE_CUT) + values.get(EGG_CUT) == 0
        ? Stream.empty()
        : values.each(SECTION).stream()
            .flatMap(campaign -> SCHEDULE.heldYears(campaign, COVERAGE).stream());
  }

  private static HostFactor whileProtected(Trait protectedUntil, double cut) {
    return (host, year) -> year < protectedUntil.of(host) ? 1 - cut : 1;
  }

  /** Protection has no memory, so a second dose simply draws its end afresh. */
  private static void vaccinate(
      Population population, Values campaign, double coverage, Trait protectedUntil) {
    UniformRandomProvider random = population.stream("vaccination " + campaign.name());
    AgeRange ages = AGES.range(campaign);
    double duration = campaign.find(DURATION).orElse(Double.POSITIVE_INFINITY);
    int vaccinated = 0;
    for (Host host : population.hosts()) {
      boolean comes = random.nextDouble() < coverage;
      double lifetimes = -log1p(-random.nextDouble());
      if (comes && ages.holds(population, host)) {
        protectedUntil.set(
            host, Double.isFinite(duration) ? population.year() + duration * lifetimes : duration);
        vaccinated++;
      }
    }
    population.ledger().add(Totals.VACCINATIONS, vaccinated);
  }

  @Override
  public boolean theoryCovers(Values values) {
    boolean reachesNobody =
        values.each(SECTION).stream()
            .allMatch(campaign -> campaign.find(COVERAGE).map(Collections::max).orElse(0.0) == 0);
    return reachesNobody || values.get(EXPOSURE_CUT) + values.get(EGG_CUT) == 0;
  }

  @Override
  public String inWords(Values values) {
    return "a vaccine";
  }

  @Override
  public double bytesPerHost(Values values) {
    return values.each(SECTION).isEmpty() ? 0 : Double.BYTES;
  }
}
