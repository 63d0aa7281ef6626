package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.Totals;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.TableRemarks;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Problems;
import org.dioecy.tables.internal.text.Spelling;

/** Turns the sites' past rounds and populations into keys of a scenario. */
final class SiteFactKeys {
  /** The rounds that the run does not reach. */
  final List<TableRemarks.LeftOutRow> leftOut = new ArrayList<>();

  private final ScenarioBuilder builder;
  private final ScenarioBuilder.Outline outline;
  private final RunSpan span;
  private final double lastSurvey;
  private final Problems problems;

  SiteFactKeys(
      ScenarioBuilder builder,
      ScenarioBuilder.Outline outline,
      double lastSurvey,
      Problems problems) {
    this.builder = builder;
    this.outline = outline;
    this.lastSurvey = lastSurvey;
    this.problems = problems;
    span = new RunSpan(outline);
  }

  void add(SiteFacts facts) {
    checkFacts(facts);
    addFacts(facts);
    startTotals(facts);
  }

  private void checkFacts(SiteFacts facts) {
    facts.rounds().values().stream()
        .findFirst()
        .ifPresent(campaigns -> campaigns.keySet().forEach(this::checkCampaign));
    if (!facts.populations().isEmpty() && !outline.values().catalogue().hasOwn(Runs.POPULATION)) {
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
  private void startTotals(SiteFacts facts) {
    boolean hasFacts = !facts.rounds().isEmpty() || !facts.populations().isEmpty();
    if (hasFacts
        && outline.values().catalogue().hasOwn(Totals.FROM)
        && !outline.given().contains(Totals.FROM)) {
      if (!facts.rounds().isEmpty() && outline.varied().contains(Runs.STEPS_PER_YEAR)) {
        throw new BadInputException(
            "totals count from the step after the last round of --treatments, but the steps differ between points. Set "
                + Totals.FROM
                + ".");
      }
      double afterLastRound =
          facts.rounds().values().stream()
              .flatMap(campaigns -> campaigns.values().stream())
              .flatMap(List::stream)
              .filter(round -> span.outsideTheRun(round.time()).isEmpty())
              .mapToDouble(round -> round.time() + span.step())
              .max()
              .orElse(lastSurvey);
      double from = Math.max(lastSurvey, afterLastRound);
      builder.set(
          Totals.FROM + "=" + Numbers.exact(span.varies() ? from : Math.min(span.end(), from)));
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
      span.outsideTheRun(round.time())
          .ifPresentOrElse(
              reason ->
                  leftOut.add(
                      new TableRemarks.LeftOutRow(
                          round.origin(), site, "the round of " + campaign + " in " + reason)),
              () -> held.add(round));
      if (!span.varies() && round.time() < span.start() - span.step() / 2) {
        problems.warn(
            "Some rounds of "
                + campaign
                + " were before run.start, and are left out. So the run starts from a village that is taken as untreated. Start it earlier.");
      }
    }
    values.put(
        "treatment." + campaign + ".times",
        held.isEmpty()
            ? List.of(span.varies() ? lastSurvey : span.start())
            : held.stream().map(SiteFacts.Round::time).toList());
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
}
