package org.dioecy.config.internal.mechanisms;

import static java.lang.StrictMath.pow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Events;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.StoolSurvey;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Spelling;

/** {@code [survey.NAME]}: samples of hosts that are tested, and may decide on a campaign. */
public final class Surveys implements BuiltInMechanism.Control {
  enum Test {
    EGGS,
    ANTIGEN
  }

  private static final String SECTION = "survey";
  private static final RoundSchedule SCHEDULE =
      new RoundSchedule(SECTION, IN_TIME, /* actsAtEnd= */ true);
  private static final AgeKeys AGES = AgeKeys.ofTables(SECTION);

  private static final Key<Long> HOSTS =
      Key.whole("survey.NAME.hosts", 1, 1_000_000_000)
          .withDefault(250L)
          .typically(50, 100, 250, 500, 1000)
          .when(IN_TIME)
          .when(SCHEDULE.isGiven())
          .described("sample size", "Hosts that are tested; all of those ages if there are fewer");
  private static final Key<Test> TEST =
      Key.choice("survey.NAME.test", List.of(Test.values()))
          .withDefault(Test.EGGS)
          .when(IN_TIME)
          .when(SCHEDULE.isGiven())
          .described("test", "The stool test, or a test for the worms' antigen");
  private static final Key<String> CAMPAIGN =
      Key.text("survey.NAME.campaign")
          .when(IN_TIME)
          .described("campaign", "Name of the treatment campaign on which it decides");
  private static final Key<List<Double>> THRESHOLDS =
      Key.numbers("survey.NAME.thresholds", Range.SHARE)
          .when(IN_TIME)
          .described("threshold", "Rising shares of positives that part the actions");
  private static final Key<List<String>> ACTIONS =
      Key.texts("survey.NAME.actions")
          .when(IN_TIME)
          .described(
              "actions",
              "One for below each threshold, and one for the rest: keep, stop, or the years between rounds");

  private static final Condition ANTIGEN_TESTED =
      new Condition(
          "a [survey.NAME] with test = antigen",
          values ->
              values.each(SECTION).stream().anyMatch(survey -> survey.get(TEST) == Test.ANTIGEN));
  private static final Key<Double> SENSITIVITY =
      CommonKeys.share("diagnostic.antigen_sensitivity")
          .withDefault(0.553)
          .when(IN_TIME)
          .when(ANTIGEN_TESTED)
          .described("antigen sensitivity", "Chance that the antigen test finds each one worm");
  private static final Key<Double> SPECIFICITY =
      CommonKeys.share("diagnostic.antigen_specificity")
          .withDefault(1.0)
          .when(IN_TIME)
          .when(ANTIGEN_TESTED)
          .described("antigen specificity", "Chance that a worm-free host tests negative");

  private static final Key<?>[] BESIDE_SCHEDULE = {
    HOSTS, AGES.from(), AGES.to(), TEST, CAMPAIGN, THRESHOLDS, ACTIONS
  };

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(
            Stream.<Key<?>>of(SENSITIVITY, SPECIFICITY),
            SCHEDULE.keysWith(BESIDE_SCHEDULE).stream())
        .toList();
  }

  @Override
  public void check(Values values, Checks checks) {
    for (Values survey : values.each(SECTION)) {
      SCHEDULE.check(survey, checks, BESIDE_SCHEDULE);
      AGES.check(survey, checks);
      checks.warn("ages of survey." + survey.name(), () -> agesLeftOut(survey));
      if (survey.get(TEST) == Test.EGGS && !survey.isSet(StoolTest.K)) {
        checks.refuse(
            "survey."
                + survey.name()
                + " looks for eggs, so it needs diagnostic.k or a parasite.species. Or set its test to antigen.",
            SCHEDULE.blame(survey, TEST, StoolTest.K));
      }
      long given = Stream.of(CAMPAIGN, THRESHOLDS, ACTIONS).filter(survey::isSet).count();
      if (given == 3) {
        checkDecisions(survey, checks);
      } else if (given > 0) {
        checks.refuse(
            "survey."
                + survey.name()
                + " needs all of campaign, thresholds and actions to decide, or none of them.",
            survey.own(CAMPAIGN),
            survey.own(THRESHOLDS),
            survey.own(ACTIONS));
      }
    }
  }

  /** A survey does not take the stool test's ages, so the two can give very different shares. */
  private static Optional<String> agesLeftOut(Values survey) {
    boolean hasAges = survey.isSet(AGES.from()) || survey.isSet(AGES.to());
    if (hasAges || !survey.isSet(StoolTest.K) || StoolTest.ages(survey).equals(AgeRange.ALL)) {
      return Optional.empty();
    }
    return Optional.of(
        "survey."
            + survey.name()
            + " tests hosts of all ages, but egg_prevalence is only of those with "
            + Stream.of(StoolTest.MIN_AGE, StoolTest.MAX_AGE)
                .filter(survey::isSet)
                .map(survey::quote)
                .collect(Collectors.joining(" and "))
            + ". Give the survey a min_age and a max_age, or min_age = 0 if you mean all ages.");
  }

  private static void checkDecisions(Values survey, Checks checks) {
    List<String> campaigns = Treatment.names(survey);
    if (!campaigns.contains(survey.get(CAMPAIGN))) {
      checks.refuse(
          survey.quote(CAMPAIGN)
              + " names no [treatment.NAME] campaign."
              + Spelling.hint(survey.get(CAMPAIGN), campaigns)
              + (campaigns.isEmpty() ? "" : " There are: " + String.join(", ", campaigns) + "."),
          survey.own(CAMPAIGN));
    }
    checks.warn("restart by survey." + survey.name(), () -> emptyRestart(survey));
    List<Double> thresholds = survey.get(THRESHOLDS);
    if (!Ages.rise(thresholds)) {
      checks.refuse(
          survey.quote(THRESHOLDS) + " is out of order: the thresholds must rise.",
          survey.own(THRESHOLDS));
    } else if (thresholds.contains(1.0)) {
      checks.warn(
          survey.own(THRESHOLDS).name(),
          () -> Optional.of(survey.quote(THRESHOLDS) + ": 1 is 100%. For 1%, write 0.01."));
    }
    List<String> actions = survey.get(ACTIONS);
    if (actions.size() != thresholds.size() + 1) {
      checks.refuse(
          survey.own(ACTIONS)
              + " has "
              + Numbers.count(actions.size(), "action")
              + " for "
              + Numbers.count(thresholds.size(), "threshold")
              + "; it needs "
              + (thresholds.size() + 1)
              + ", one for below each threshold and one for the rest.",
          survey.own(ACTIONS),
          survey.own(THRESHOLDS));
    }
    double step = 1.0 / survey.get(Runs.STEPS_PER_YEAR);
    for (String action : actions) {
      var decision = new SurveyDecision(action);
      if (decision.treats() && !(decision.years() >= step && decision.years() <= 1e6)) {
        checks.refuse(
            survey.own(ACTIONS)
                + " holds "
                + action
                + "; an action is keep, stop, or the years between rounds, from one step to 1e6."
                + (Double.isNaN(decision.years())
                    ? Spelling.hint(action, List.of("keep", "stop"))
                    : ""),
            survey.own(ACTIONS),
            Runs.STEPS_PER_YEAR);
      }
    }
  }

  /** A campaign that is wholly at coverage 0 is plainly meant to give nothing. */
  private static Optional<String> emptyRestart(Values survey) {
    String campaign = survey.get(CAMPAIGN);
    boolean endsEmpty =
        Treatment.lastCoverage(survey, campaign) == 0 && Treatment.hasCoverage(survey, campaign);
    return endsEmpty && yearsBetweenRounds(survey).findAny().isPresent()
        ? Optional.of(
            "survey."
                + survey.name()
                + " starts rounds at the last coverage of treatment."
                + campaign
                + ", which is 0, so they are never held.")
        : Optional.empty();
  }

  private static Stream<Double> yearsBetweenRounds(Values survey) {
    return survey.find(ACTIONS).orElse(List.of()).stream()
        .map(SurveyDecision::new)
        .filter(SurveyDecision::treats)
        .map(SurveyDecision::years);
  }

  /** Returns the steps of the rounds that surveys may start before the run ends. */
  static LongStream stepsOfPossibleRounds(Values values) {
    Clock clock = Clock.of(values);
    return values.each(SECTION).stream()
        .filter(
            survey ->
                survey.isSet(CAMPAIGN) && Treatment.lastCoverage(survey, survey.get(CAMPAIGN)) > 0)
        .flatMapToLong(
            survey ->
                yearsBetweenRounds(survey)
                    .flatMapToLong(
                        every -> stepsOfRounds(clock, SCHEDULE.sinceStart(survey), every)));
  }

  /** A survey that falls on a round which an earlier one would have started adds none. */
  private static LongStream stepsOfRounds(Clock clock, List<Double> surveys, double every) {
    var steps = new LinkedHashSet<Long>();
    for (double survey : surveys.stream().sorted().toList()) {
      DoubleStream.iterate(clock.onStep(survey), time -> time + every)
          .mapToLong(time -> Math.round(time * clock.stepsPerYear()))
          .takeWhile(step -> step < clock.steps() && !steps.contains(step))
          .forEach(steps::add);
    }
    return steps.stream().mapToLong(Long::longValue);
  }

  @Override
  public void addTo(Setup run, Values values) {
    Events table = run.events("surveys", "survey", "time", "examined", "positive", "action");
    var firstStop = new FirstStop(Clock.of(values));
    for (Values survey : values.each(SECTION)) {
      run.population()
          .surveys(
              SCHEDULE.sinceStart(survey),
              population -> carryOut(population, survey, table, firstStop));
      run.mark("survey", SCHEDULE.years(survey));
    }
    if (decisions(values).anyMatch(SurveyDecision.STOP::equals)) {
      firstStop.recordIn(run);
    }
  }

  private static void carryOut(
      Population population, Values survey, Events table, FirstStop firstStop) {
    UniformRandomProvider random = population.stream("survey " + survey.name());
    List<Host> sample = sample(population, survey, random);
    ToDoubleFunction<Host> chance = chanceOfPositive(population, survey);
    long positive =
        sample.stream().filter(host -> random.nextDouble() < chance.applyAsDouble(host)).count();
    population.ledger().add(Totals.TESTS, sample.size());

    SurveyDecision decision = SurveyDecision.KEEP;
    if (survey.isSet(CAMPAIGN) && !sample.isEmpty()) {
      String campaign = survey.get(CAMPAIGN);
      decision =
          SurveyDecision.at(
              (double) positive / sample.size(), survey.get(THRESHOLDS), survey.get(ACTIONS));
      double coverage = Treatment.lastCoverage(survey, campaign);
      firstStop.note(population, campaign, decision, coverage);
      decision.apply(population, campaign, coverage);
    }
    table.add(survey.name(), population.year(), sample.size(), positive, decision.word());
  }

  /** Draws without replacement, by the first swaps of a Fisher–Yates shuffle. */
  private static List<Host> sample(
      Population population, Values survey, UniformRandomProvider random) {
    AgeRange ages = AGES.range(survey);
    var eligible = new ArrayList<>(population.hosts());
    eligible.removeIf(host -> !ages.holds(population, host));
    int size = (int) Math.min(survey.get(HOSTS), eligible.size());
    for (int i = 0; i < size; i++) {
      Collections.swap(eligible, i, random.nextInt(i, eligible.size()));
    }
    return eligible.subList(0, size);
  }

  private static ToDoubleFunction<Host> chanceOfPositive(Population population, Values survey) {
    return switch (survey.get(TEST)) {
      case EGGS -> {
        StoolSurvey stool = StoolTest.survey(survey);
        yield host -> stool.chanceOfEggs(population, host);
      }
      case ANTIGEN -> {
        double missed = 1 - survey.get(SENSITIVITY);
        double falseAlarm = 1 - survey.get(SPECIFICITY);
        yield host -> host.burden() > 0 ? 1 - pow(missed, host.burden()) : falseAlarm;
      }
    };
  }

  private static Stream<SurveyDecision> decisions(Values values) {
    return values.each(SECTION).stream()
        .flatMap(survey -> survey.find(ACTIONS).orElse(List.of()).stream())
        .map(SurveyDecision::new);
  }

  @Override
  public boolean theoryCovers(Values values) {
    return decisions(values).allMatch(SurveyDecision.KEEP::equals);
  }

  @Override
  public boolean keepsEquilibria() {
    return true;
  }

  @Override
  public String inWords(Values values) {
    return "a survey that decides";
  }
}
