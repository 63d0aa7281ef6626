package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;
import org.dioecy.simulation.AgeRange;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/**
 * What is to be calibrated: a scenario with priors, and each point's surveys. It is checked when
 * made.
 */
public final class CalibrationProblem {

  private static final long MOST_DRAWS_WRITTEN = 2_000_000;
  private static final int MOST_POINTS = 20_000;
  private static final Set<String> RESULT_COLUMNS =
      Set.of(
          "point",
          "draw",
          "seed",
          "key",
          "mean",
          "sd",
          "median",
          "low",
          "high",
          "runs",
          "time",
          "examined",
          "positive");

  final Scenario scenario;
  final SamplerSettings settings;
  final String siteHeader;
  final SurveyData data;
  final CountryPlan plan;

  /** The year of the last survey that is fitted, at any site. */
  final double lastSurvey;

  /** The places of each site's rows among the surveys. */
  private final Map<String, List<Integer>> rowsBySite = new LinkedHashMap<>();

  private final Map<String, Integer> foldBySite = new HashMap<>();
  private final List<String> warnings;

  /** Takes the scenario before it is built, for sites that are each fitted alone. */
  public CalibrationProblem(ScenarioBuilder builder, SurveyData data, SamplerSettings settings) {
    this(builder, data, SiteFacts.NONE, CountryPlan.EACH_ALONE, settings);
  }

  /** Takes the scenario before it is built. */
  public CalibrationProblem(
      ScenarioBuilder builder,
      SurveyData given,
      SiteFacts facts,
      CountryPlan plan,
      SamplerSettings settings) {
    this.plan = plan;
    this.settings = settings;
    plan.check(given);
    String by = given.by();
    boolean isFree =
        !RESULT_COLUMNS.contains(by.toLowerCase(Locale.ROOT))
            && MechanismCatalogue.BUILT_IN.findInAnyCase(by).isEmpty();
    siteHeader = isFree ? by : "site";

    var problems = new Problems();
    var completion =
        new ScenarioCompletion(
            builder.checkingSize(points -> checkSize(points, settings)),
            given,
            facts,
            plan,
            problems);
    scenario = completion.scenario;
    data = completion.data;
    lastSurvey = plan.lastFittedSurvey(data);
    for (int row = 0; row < data.rows().size(); row++) {
      rowsBySite.computeIfAbsent(data.rows().get(row).site(), site -> new ArrayList<>()).add(row);
    }
    rowsBySite
        .keySet()
        .forEach(
            site ->
                foldBySite.put(site, plan.folds() == 0 ? 0 : 1 + foldBySite.size() % plan.folds()));
    scenario.warnings().forEach(problems::warn);
    check(problems);
    warnings =
        Stream.concat(data.remarks().warnings().stream(), problems.warnings().stream()).toList();
  }

  private static void checkSize(long points, SamplerSettings settings) {
    if (points > MOST_POINTS || points * settings.draws() > MOST_DRAWS_WRITTEN) {
      throw new BadInputException(
          Numbers.count(points, "point")
              + " of "
              + settings.draws()
              + " draws each is past the limit of "
              + MOST_POINTS
              + " points and "
              + MOST_DRAWS_WRITTEN
              + " draws. Split the sites, or lower --draws.");
    }
  }

  private void check(Problems problems) {
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      if (Infection.isSnapshot(point) || !point.isSet(StoolTest.K)) {
        throw new BadInputException(
            "calibrate needs infection through time and a stool test. Name a parasite.species, or set infection.process and diagnostic.k.");
      }
      surveysOf(point).forEach(survey -> check(survey, point, problems));
    }
    problems.throwIfAny();
  }

  private static void check(Survey survey, Point point, Problems problems) {
    Clock clock = Clock.of(point);
    SurveyedGroup reading = SurveyedGroup.of(survey, point);
    String opening = survey.origin() + ": ";
    List<String> found = StoolTest.findings(point).stream().map(StoolTest.Finding::name).toList();
    if (reading.step() < 0) {
      problems.add(
          opening
              + "the survey of year "
              + Numbers.year(survey.time())
              + " is before the run starts at "
              + point.quote(Runs.START)
              + ".");
    } else if (reading.step() > clock.steps()) {
      problems.add(
          opening
              + "the survey of year "
              + Numbers.year(survey.time())
              + " is after the run ends in year "
              + Numbers.year(clock.end())
              + ". Set run.start, or raise run.years.");
    }
    if (reading.minAge() >= reading.maxAge()) {
      problems.add(
          opening
              + "its ages run from "
              + Numbers.brief(reading.minAge())
              + " to "
              + Numbers.brief(reading.maxAge())
              + ", with the stool test's own. Give both min_age and max_age.");
    } else if (!Ages.areOn(point) && !reading.ages().equals(AgeRange.ALL)) {
      problems.add(opening + "the survey has an age range, but these hosts do not age.");
    }
    if (survey.moderateHeavy() >= 0 && !found.contains("moderate_heavy_prevalence")) {
      problems.add("the column moderate_heavy needs diagnostic.moderate.");
    }
    if (survey.heavy() >= 0 && !found.contains("heavy_prevalence")) {
      problems.add("the column heavy needs diagnostic.heavy.");
    }
  }

  String siteOf(Point point) {
    return siteHeader.isEmpty() ? "" : point.text(Runs.SITE);
  }

  private List<Survey> surveysOf(Point point) {
    return surveysOf(point, row -> true);
  }

  private List<Survey> surveysOf(Point point, IntPredicate which) {
    return rowsBySite.getOrDefault(siteOf(point), List.of()).stream()
        .filter(which::test)
        .map(data.rows()::get)
        .toList();
  }

  /** Returns the name of a point's pool. */
  String poolOf(Point point) {
    return data.pools().getOrDefault(siteOf(point), "all");
  }

  /**
   * Where a sweep gives each site several points, the first points of all sites are one variant of
   * the country, the second points another, and so on.
   */
  List<List<Point>> variants() {
    var seen = new HashMap<String, Integer>();
    var variants = new ArrayList<List<Point>>();
    for (int index = 0; index < scenario.size(); index++) {
      Point point = scenario.point(index);
      int place = seen.merge(siteOf(point), 1, Integer::sum) - 1;
      if (place == variants.size()) {
        variants.add(new ArrayList<>());
      }
      variants.get(place).add(point);
    }
    return variants;
  }

  /** Each variant has pools of its own. */
  List<List<Point>> pointsByPool() {
    return variants().stream()
        .flatMap(
            variant ->
                variant.stream()
                    .collect(
                        Collectors.groupingBy(
                            this::poolOf, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream())
        .toList();
  }

  /** Returns the sites that have no point, since they have no usable row and no pool. */
  List<String> lostSites() {
    return plan.pools() ? List.of() : data.sitesWithoutCounts();
  }

  boolean hasSeveralSites() {
    return rowsBySite.size() + data.sitesWithoutCounts().size() > 1;
  }

  public String name() {
    return scenario.name();
  }

  public List<String> warnings() {
    return warnings;
  }

  List<Prior> priors() {
    return scenario.uncertainty().priors();
  }

  /**
   * Returns the points, gathered into those whose runs are the same: they differ only in their
   * site.
   */
  Collection<List<Integer>> sharingPoints() {
    List<Key<?>> others =
        Stream.concat(scenario.variedKeys().stream(), scenario.siteKeys().stream())
            .filter(
                key ->
                    !key.equals(Runs.SITE)
                        && !(key.equals(Runs.POPULATION)
                            && scenario.point(0).catalogue().hasOwn(key)))
            .toList();
    return IntStream.range(0, scenario.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                index -> others.stream().map(scenario.point(index)::text).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  List<SurveyedGroup> readings(List<Integer> sharing) {
    return readings(sharing, new AgeWindows(scenario.point(sharing.get(0))));
  }

  private List<SurveyedGroup> readings(List<Integer> sharing, AgeWindows windows) {
    return sharing.stream()
        .map(scenario::point)
        .flatMap(point -> Stream.concat(surveysOf(point).stream(), commonSurvey().stream()))
        .map(windows::readingFor)
        .distinct()
        .sorted(Comparator.comparingLong(SurveyedGroup::step))
        .toList();
  }

  /** Pooled sites are all read in the year of the last survey too, so that they can be compared. */
  private Optional<Survey> commonSurvey() {
    return plan.pools()
        ? Optional.of(new Survey("", "", lastSurvey, Double.NaN, Double.NaN, 1, 0, -1, -1))
        : Optional.empty();
  }

  /** Starts the runs of some points that share them. */
  ImportanceSampler start(List<Integer> sharing, RunBudget budget, int sitesInMemory) {
    var windows = new AgeWindows(scenario.point(sharing.get(0)));
    List<SurveyedGroup> readings = readings(sharing, windows);
    var places = new HashMap<SurveyedGroup, Integer>();
    readings.forEach(reading -> places.put(reading, places.size()));
    ToIntFunction<Survey> place = survey -> requireNonNull(places.get(windows.readingFor(survey)));

    var sites = new ArrayList<Site>();
    var holdOuts = new ArrayList<HoldOut>();
    for (int index : sharing) {
      Point point = scenario.point(index);
      Function<IntPredicate, Site> withRows =
          which -> {
            List<Survey> rows = surveysOf(point, which);
            return new Site(
                point, rows, rows.stream().mapToInt(place).toArray(), settings.correlation());
          };
      Site kept = withRows.apply(row -> !data.heldOut().contains(row));
      Site held = withRows.apply(data.heldOut()::contains);
      sites.add(plan.folds() == 0 || held.surveys.isEmpty() ? kept : withRows.apply(row -> true));
      if (!held.surveys.isEmpty()) {
        holdOuts.add(new HoldOut(kept, held, foldBySite.getOrDefault(siteOf(point), 0)));
      }
    }
    return new ImportanceSampler(
        sites,
        holdOuts,
        readings,
        commonSurvey().stream().mapToInt(place).findFirst(),
        priors(),
        new ImportanceSampler.Limits(settings.draws(), budget.mostRuns, sitesInMemory),
        seedFor(sites.get(0).point, budget.joinsSites));
  }

  /**
   * Points that differ only in what comes after the surveys get the same draws. Pooled sites must
   * not, since their likelihoods are multiplied, and so would be any chance that they share.
   */
  private long seedFor(Point point, boolean isPooled) {
    long seed = new SplitMix64(point.get(Runs.SEED)).nextLong() + 1;
    return isPooled ? new SplitMix64(seed + siteOf(point).hashCode()).nextLong() : seed;
  }

  /** Says, in a clause for each, why release 0.1.0 would have made other runs for this question. */
  List<String> corrections() {
    var corrections = new ArrayList<>(scenario.corrections());
    if (settings.correlation() > 0
        && data.rows().stream().anyMatch(row -> row.moderateHeavy() >= 0 || row.heavy() >= 0)) {
      corrections.add("it left the counts of intensity uncorrelated");
    }
    if (sharingPoints().stream().anyMatch(this::hasNarrowAges)) {
      corrections.add("it read narrow bands of age from too few hosts");
    }
    return corrections;
  }

  private boolean hasNarrowAges(List<Integer> sharing) {
    var windows = new AgeWindows(scenario.point(sharing.get(0)));
    return sharing.stream()
        .map(scenario::point)
        .anyMatch(
            point ->
                surveysOf(point).stream()
                    .anyMatch(
                        row -> !windows.readingFor(row).equals(SurveyedGroup.of(row, point))));
  }
}
