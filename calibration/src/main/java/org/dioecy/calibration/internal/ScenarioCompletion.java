package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.NewerKeys;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.mechanisms.Totals;
import org.dioecy.config.internal.mechanisms.Trend;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.TableRemarks;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/**
 * Completes a user's scenario for calibration: with its sites, their rounds and populations, the
 * usual priors, and the years at which a trend ends and totals begin.
 */
final class ScenarioCompletion {
  private final ScenarioBuilder builder;
  private final Problems problems;
  private final ScenarioBuilder.Outline outline;
  private final CountryPlan plan;
  private final List<TableRemarks.LeftOutRow> leftOut = new ArrayList<>();

  /** The surveys that the run reaches, and all that is to be said of the tables. */
  final SurveyData data;

  final Scenario scenario;

  ScenarioCompletion(
      ScenarioBuilder builder,
      SurveyData given,
      SiteFacts facts,
      CountryPlan plan,
      Problems problems) {
    this.builder = builder;
    this.problems = problems;
    this.plan = plan;
    outline = withSites(given).outline();
    SurveyData usable = withoutFaultyRows(given);
    withSites(usable);
    double lastSurvey = plan.lastFittedSurvey(usable);
    checkFacts(facts);
    addFacts(facts);
    startTotals(facts, lastSurvey);
    endTrend(lastSurvey);
    scenario = withPriors();
    data =
        new SurveyData(
            usable.rows(),
            usable.by(),
            usable.sitesWithoutCounts(),
            usable.pools(),
            usable.heldOut(),
            given
                .remarks()
                .and(facts.remarks())
                .and(new TableRemarks(List.of(), List.of(), leftOut)));
  }

  /** In a pool, a site without counts is a point too, and is forecast from the others. */
  private ScenarioBuilder withSites(SurveyData surveys) {
    Stream<String> unsurveyed =
        plan.pools() ? surveys.sitesWithoutCounts().stream() : Stream.empty();
    return surveys.by().isEmpty()
        ? builder
        : builder.sites(
            surveys.by(),
            Stream.concat(surveys.rows().stream().map(Survey::site).distinct(), unsurveyed)
                .toList());
  }

  private double start() {
    return outline.values().get(Runs.START);
  }

  private double end() {
    return start() + outline.values().get(Runs.YEARS);
  }

  private double step() {
    return 1.0 / outline.values().get(Runs.STEPS_PER_YEAR);
  }

  /**
   * Says why the run does not reach a year. Where points have clocks of their own, each is checked
   * later.
   */
  private Optional<String> outsideTheRun(double year) {
    if (Stream.of(Runs.START, Runs.YEARS, Runs.STEPS_PER_YEAR)
        .anyMatch(outline.varied()::contains)) {
      return Optional.empty();
    }
    long step = Math.round((year - start()) / step());
    if (step < 0) {
      return Optional.of(
          "year " + Numbers.year(year) + " is before the run starts in " + Numbers.year(start()));
    }
    return step > Math.round((end() - start()) / step())
        ? Optional.of(
            "year " + Numbers.year(year) + " is after the run ends in " + Numbers.year(end()))
        : Optional.empty();
  }

  /**
   * A row with only one of its ages takes the other from the stool test, which may leave it none.
   */
  private Optional<String> fault(Survey row) {
    boolean hasFixedAges =
        Stream.of(StoolTest.MIN_AGE, StoolTest.MAX_AGE, Species.KEY)
            .noneMatch(outline.varied()::contains);
    SurveyedGroup group = SurveyedGroup.of(row, outline.values());
    return hasFixedAges && group.minAge() >= group.maxAge()
        ? Optional.of(
            "it has only one of its ages, and the stool test's other leaves it "
                + group.agesInWords())
        : outsideTheRun(row.time());
  }

  /**
   * A few rows that the scenario cannot read are left out. If half are, the scenario is wrong, and
   * they are refused later.
   */
  private SurveyData withoutFaultyRows(SurveyData all) {
    if (2 * all.rows().stream().filter(row -> fault(row).isPresent()).count()
        >= all.rows().size()) {
      return all;
    }
    var rows = new ArrayList<Survey>();
    var heldOut = new HashSet<Integer>();
    var lost = new LinkedHashSet<>(all.sitesWithoutCounts());
    for (int place = 0; place < all.rows().size(); place++) {
      Survey row = all.rows().get(place);
      Optional<String> reason = fault(row);
      if (reason.isPresent()) {
        leftOut.add(new TableRemarks.LeftOutRow(row.origin(), row.site(), reason.get()));
        lost.add(row.site());
        continue;
      }
      if (all.heldOut().contains(place)) {
        heldOut.add(rows.size());
      }
      rows.add(row);
    }
    rows.forEach(row -> lost.remove(row.site()));
    if (heldOut.isEmpty() && !all.heldOut().isEmpty()) {
      throw new BadInputException(
          "every row that meets --hold-out lies outside the run. Set run.start, or raise run.years.");
    }
    return new SurveyData(rows, all.by(), List.copyOf(lost), all.pools(), heldOut, all.remarks());
  }

  private void checkFacts(SiteFacts facts) {
    facts.rounds().values().stream()
        .findFirst()
        .ifPresent(campaigns -> campaigns.keySet().forEach(this::checkCampaign));
    if (!facts.populations().isEmpty() && !NewerKeys.isDioecys(outline.values(), Runs.POPULATION)) {
      problems.add(
          "--populations needs the key "
              + Runs.POPULATION
              + ", whose name a plugin has taken. Rename the plugin's key.");
    }
    problems.throwIfAny();
  }

  private void addFacts(SiteFacts facts) {
    var bySite = new LinkedHashMap<String, Map<String, Object>>();
    facts
        .rounds()
        .forEach(
            (site, campaigns) ->
                new TreeMap<>(campaigns)
                    .forEach(
                        (campaign, rounds) ->
                            addRounds(
                                bySite.computeIfAbsent(site, unused -> new LinkedHashMap<>()),
                                site,
                                campaign,
                                rounds)));
    facts
        .populations()
        .forEach(
            (site, people) ->
                bySite
                    .computeIfAbsent(site, unused -> new LinkedHashMap<>())
                    .put(Runs.POPULATION.name(), people));
    if (bySite.isEmpty()) {
      return;
    }
    if (bySite.containsKey("")) {
      bySite.get("").forEach((key, value) -> builder.set(key + "=" + ValueText.show(value)));
    } else {
      builder.siteKeys(asTable(bySite));
    }
  }

  /** What is past is no part of a plan's cost. */
  private void startTotals(SiteFacts facts, double lastSurvey) {
    boolean hasFacts = !facts.rounds().isEmpty() || !facts.populations().isEmpty();
    if (hasFacts
        && NewerKeys.isDioecys(outline.values(), Totals.FROM)
        && !outline.given().contains(Totals.FROM)) {
      double afterLastRound =
          facts.rounds().values().stream()
              .flatMap(campaigns -> campaigns.values().stream())
              .flatMap(List::stream)
              .filter(round -> outsideTheRun(round.time()).isEmpty())
              .mapToDouble(round -> round.time() + step())
              .max()
              .orElse(lastSurvey);
      builder.set(
          Totals.FROM + "=" + Numbers.exact(Math.min(end(), Math.max(lastSurvey, afterLastRound))));
    }
  }

  private void checkCampaign(String campaign) {
    List<Key<?>> ofCampaigns =
        outline.given().stream().filter(key -> key.section().equals("treatment")).toList();
    List<String> known = ofCampaigns.stream().map(Key::table).distinct().sorted().toList();
    if (!known.contains(campaign)) {
      problems.add(
          "--coverage "
              + campaign
              + ": the scenario has no [treatment."
              + campaign
              + "] to give the rounds their ages."
              + Spelling.hint(campaign, known)
              + " For all ages, add --set treatment."
              + campaign
              + ".min_age=0.");
    }
    ofCampaigns.stream()
        .filter(
            key ->
                key.table().equals(campaign)
                    && key.name().matches(".*\\.(first|every|rounds|times|coverage)"))
        .map(Key::name)
        .sorted()
        .forEach(
            key ->
                problems.add(
                    "--coverage "
                        + campaign
                        + " gives that campaign its rounds, so the scenario must not give "
                        + key
                        + ". For rounds that are planned, use a campaign of another name; for a doubtful coverage, its reach."));
  }

  /**
   * A campaign needs a round, so one that a site never had gets one at coverage 0, which is not
   * held.
   */
  private void addRounds(
      Map<String, Object> values, String site, String campaign, List<SiteFacts.Round> rounds) {
    var held = new ArrayList<SiteFacts.Round>();
    for (SiteFacts.Round round : rounds) {
      outsideTheRun(round.time())
          .ifPresentOrElse(
              reason ->
                  leftOut.add(
                      new TableRemarks.LeftOutRow(
                          round.origin(), site, "the round of " + campaign + " in " + reason)),
              () -> held.add(round));
      if (round.time() < start() - step() / 2) {
        problems.warn(
            "Some rounds of "
                + campaign
                + " were before run.start, and are left out. So the run starts from a village that is taken as untreated. Start it earlier.");
      }
    }
    values.put(
        "treatment." + campaign + ".times",
        held.isEmpty() ? List.of(start()) : held.stream().map(SiteFacts.Round::time).toList());
    values.put(
        "treatment." + campaign + ".coverage",
        held.isEmpty() ? List.of(0.0) : held.stream().map(SiteFacts.Round::coverage).toList());
  }

  private static String asTable(Map<String, Map<String, Object>> bySite) {
    List<String> keys = List.copyOf(bySite.values().iterator().next().keySet());
    var table = new StringBuilder(Runs.SITE.name());
    keys.forEach(key -> table.append(',').append(Csv.quote(key)));
    bySite.forEach(
        (site, values) -> {
          table.append('\n').append(Csv.text(site));
          keys.forEach(
              key ->
                  table
                      .append(',')
                      .append(Csv.quote(ValueText.show(requireNonNull(values.get(key))))));
        });
    return table.append('\n').toString();
  }

  /** No survey shows that a trend goes on after the last one. */
  private void endTrend(double lastSurvey) {
    if (NewerKeys.isDioecys(outline.values(), Trend.DECLINE)
        && outline.given().contains(Trend.DECLINE)
        && !outline.given().contains(Trend.UNTIL)) {
      builder.set(
          Trend.UNTIL
              + "="
              + Numbers.exact(
                  Math.max(lastSurvey, outline.values().find(Trend.FROM).orElse(start()))));
    }
  }

  private Scenario withPriors() {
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
}
