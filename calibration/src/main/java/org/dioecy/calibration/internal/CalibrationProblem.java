package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;
import org.dioecy.simulation.AgeRange;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/**
 * What is to be calibrated: a scenario with priors, and each point's surveys. It is checked when
 * made.
 */
public final class CalibrationProblem {
  /**
   * That of {@code calibration.txt}. Format 1 has the same lines, for the method of release 0.1.0.
   */
  static final int FORMAT = 2;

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
  private final List<Survey> surveys;
  private final Map<String, List<Survey>> bySite;
  private final List<String> warnings;

  /** Takes the scenario before it is built. */
  public CalibrationProblem(ScenarioBuilder builder, SurveyData data, SamplerSettings settings) {
    this.data = data;
    surveys = data.rows();
    String by = data.by();
    this.settings = settings;
    bySite =
        surveys.stream()
            .collect(Collectors.groupingBy(Survey::site, LinkedHashMap::new, Collectors.toList()));
    boolean isFree =
        !RESULT_COLUMNS.contains(by.toLowerCase(Locale.ROOT))
            && MechanismCatalogue.BUILT_IN.findInAnyCase(by).isEmpty();
    siteHeader = isFree ? by : "site";
    if (!by.isEmpty()) {
      builder.sites(by, List.copyOf(bySite.keySet()));
    }
    var problems = new Problems();

    scenario = withPriors(builder.checkingSize(points -> checkSize(points, settings)), problems);
    scenario.warnings().forEach(problems::warn);
    check(problems);
    warnings = problems.warnings();
  }

  private static Scenario withPriors(ScenarioBuilder builder, Problems problems) {
    Scenario given = builder.buildForTheory();
    if (given.uncertainty().table().isPresent()) {
      throw new BadInputException(
          given.name()
              + " already holds draws. Calibrate the scenario with the priors, on all the surveys at once.");
    }
    Map<Key<?>, String> usual =
        given.point(0).find(Species.KEY).map(Species::priors).orElse(Map.of());
    List<Key<?>> open =
        usual.keySet().stream()
            .filter(key -> !given.gives(key) && key.appliesTo(given.point(0)))
            .toList();
    if (given.uncertainty().isOn()) {
      open.forEach(
          key ->
              problems.warn(
                  key
                      + " stays at the species' illustrative value. To calibrate it too, add --uncertain '"
                      + key
                      + "="
                      + usual.get(key)
                      + "'."));
      return builder.build();
    }
    if (open.isEmpty()) {
      throw new BadInputException(
          "there is nothing to calibrate. Give keys priors under [uncertain] or with --uncertain, or name a parasite.species and leave R0 and k unset.");
    }
    open.forEach(key -> builder.uncertain(key + "=" + usual.get(key)));
    return builder.build();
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

  private List<Survey> surveysOf(Point point) {
    return siteHeader.isEmpty() ? surveys : bySite.getOrDefault(point.text(Runs.SITE), List.of());
  }

  static String formatLine(int format) {
    return "Calibration, format " + format;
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

  /** Returns the points, gathered into those that differ only in their site. */
  Collection<List<Integer>> sharingPoints() {
    List<Key<?>> others =
        scenario.variedKeys().stream().filter(key -> !key.equals(Runs.SITE)).toList();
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
        .flatMap(point -> surveysOf(point).stream().map(windows::readingFor))
        .distinct()
        .sorted(Comparator.comparingLong(SurveyedGroup::step))
        .toList();
  }

  ImportanceSampler start(List<Integer> sharing) {
    var windows = new AgeWindows(scenario.point(sharing.get(0)));
    List<SurveyedGroup> readings = readings(sharing, windows);
    var places = new HashMap<SurveyedGroup, Integer>();
    readings.forEach(reading -> places.put(reading, places.size()));
    List<Site> sites =
        sharing.stream()
            .map(scenario::point)
            .map(
                point ->
                    new Site(
                        point,
                        surveysOf(point),
                        surveysOf(point).stream()
                            .map(windows::readingFor)
                            .mapToInt(reading -> requireNonNull(places.get(reading)))
                            .toArray(),
                        settings.correlation()))
            .toList();
    return new ImportanceSampler(sites, readings, priors(), settings);
  }

  /** Says, in a clause for each, why release 0.1.0 would have made other runs for this question. */
  List<String> corrections() {
    var corrections = new ArrayList<>(scenario.corrections());
    if (settings.correlation() > 0
        && surveys.stream().anyMatch(row -> row.moderateHeavy() >= 0 || row.heavy() >= 0)) {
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

  /**
   * Returns the text of {@code calibration.txt} in a format: all that decides the results, so that
   * a folder is resumed only for the same question.
   */
  String identity(int format) {
    var surveysSum = new CRC32();
    for (Survey survey : surveys) {
      List<Object> cells =
          List.of(
              survey.site(),
              survey.time(),
              survey.minAge(),
              survey.maxAge(),
              survey.examined(),
              survey.positive(),
              survey.moderateHeavy(),
              survey.heavy());
      surveysSum.update((ValueText.show(cells) + "\n").getBytes(StandardCharsets.UTF_8));
    }
    var scenarioSum = new CRC32();
    (format == 1 ? scenario.asFirstReleaseStoredIt() : scenario)
        .files()
        .values()
        .forEach(
            text ->
                scenarioSum.update(
                    text.replaceFirst("version = .*", "").getBytes(StandardCharsets.UTF_8)));
    return String.join(
        "\n",
        formatLine(format),
        "engine " + scenario.engine(),
        "the scenario, with checksum " + Long.toHexString(scenarioSum.getValue()),
        "the surveys, with checksum " + Long.toHexString(surveysSum.getValue()),
        "--by " + siteHeader,
        "--draws " + settings.draws(),
        "--max-runs " + settings.mostRuns(),
        "--correlation " + Numbers.exact(settings.correlation()),
        priors().stream()
            .map(prior -> "prior " + prior.key() + " = " + prior + "\n")
            .collect(Collectors.joining()));
  }
}
