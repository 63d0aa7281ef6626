package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.NewerKeys;
import org.dioecy.config.internal.mechanisms.Species;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.mechanisms.Totals;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.mechanisms.Trend;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.simulation.Campaign;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.TableRemarks;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;

/**
 * Completes a user's scenario for calibration: with its sites, their rounds and populations, the
 * usual priors, and the years at which a trend ends and totals begin.
 */
final class ScenarioCompletion {
  private final ScenarioBuilder builder;
  private final Problems problems;
  private final ScenarioBuilder.Outline outline;
  private final RunSpan span;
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
    span = new RunSpan(outline);
    SurveyData usable = withoutFaultyRows(given);
    withSites(usable);
    double lastSurvey = plan.lastFittedSurvey(usable);
    var siteKeys = new SiteFactKeys(builder, outline, lastSurvey, problems);
    siteKeys.add(facts);
    leftOut.addAll(siteKeys.leftOut);
    endTrend(lastSurvey);
    scenario = withPriors();
    warnOfUncountedPlan(facts, lastSurvey);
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
        : span.outsideTheRun(row.time());
  }

  /**
   * A few rows that the scenario cannot read are left out. If half are, the scenario is wrong, and
   * they are refused later. So is any that was typed.
   */
  private SurveyData withoutFaultyRows(SurveyData all) {
    if (all.rows().stream().anyMatch(Survey::isTyped)
        || 2 * all.rows().stream().filter(row -> fault(row).isPresent()).count()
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
        if (!span.varies() && row.time() > span.end()) {
          problems.warn(
              "Some surveys are after the run ends in "
                  + Numbers.year(span.end())
                  + ", and are left out. To use them, raise run.years.");
        }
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

  /** No survey shows that a trend goes on after the last one. */
  private void endTrend(double lastSurvey) {
    if (outline.values().catalogue().hasOwn(Trend.DECLINE)
        && outline.given().contains(Trend.DECLINE)
        && !outline.given().contains(Trend.UNTIL)) {
      builder.set(
          Trend.UNTIL
              + "="
              + Numbers.exact(
                  Math.max(lastSurvey, outline.values().find(Trend.FROM).orElse(span.start()))));
    }
  }

  /** One late row of the treatments starts every site's totals late. */
  private void warnOfUncountedPlan(SiteFacts facts, double lastSurvey) {
    Set<String> recorded =
        facts.rounds().values().stream()
            .flatMap(campaigns -> campaigns.keySet().stream())
            .collect(Collectors.toSet());
    Point point = scenario.point(0);
    Optional<Double> from =
        NewerKeys.find(point, Totals.FROM).filter(year -> !outline.given().contains(Totals.FROM));
    Clock clock = Clock.of(point);
    for (Campaign campaign : from.isEmpty() ? List.<Campaign>of() : Treatment.campaigns(point)) {
      boolean isMissed =
          campaign.rounds().stream()
              .map(round -> clock.stepAt(clock.start() + round.time()))
              .anyMatch(
                  step ->
                      step >= clock.stepAt(lastSurvey) && step < clock.stepAt(from.orElseThrow()));
      if (isMissed && !recorded.contains(campaign.name())) {
        problems.warn(
            "Totals count from year "
                + Numbers.year(from.orElseThrow())
                + ", after the last round of --treatments, so they leave out the earlier rounds of treatment."
                + campaign.name()
                + ". To count those, set "
                + Totals.FROM
                + ".");
      }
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
