package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.results.ObservationsFile;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.junit.jupiter.api.Test;

class KeysMatterTest {
  private static final String BASE =
      """
      infection.process=transmission infection.sexes=partial run.hosts=200 run.years=2 run.steps_per_year=12 transmission.r0=8
      demography.ages=0,10 demography.mortality=0.1,0.2 demography.max_age=40 contact.ages=0,5 contact.exposure=1,2
      treatment.a.first=0.5 treatment.a.every=0.5 treatment.a.rounds=2 treatment.a.coverage=0.5 diagnostic.k=1 diagnostic.heavy=1""";

  private static final String PROGRAMME =
      """
      infection.process=transmission run.hosts=200 run.years=2 run.steps_per_year=12 transmission.r0=8 demography.max_age=40
      diagnostic.k=1 diagnostic.heavy=1 diagnostic.moderate=0.5 burden.mean=2 treatment.a.times=1.8 treatment.a.coverage=1
      treatment.b.times=1.9 treatment.b.coverage=1 sanitation.a.from=0.5 sanitation.a.exposure_cut=0.5
      reservoir_control.a.first=0.5 reservoir_control.a.rounds=2 reservoir_control.a.efficacy=0.5
      reservoir_control.b.times=1 reservoir_control.b.efficacy=0.5 vaccine.egg_cut=0.5
      vaccination.a.first=0.5 vaccination.a.rounds=2 vaccination.a.coverage=0.5 vaccination.b.times=1 vaccination.b.coverage=0.5
      survey.a.first=0.5 survey.a.rounds=2 survey.a.campaign=a survey.a.thresholds=0.99 survey.a.actions=stop,keep
      survey.b.times=1 survey.b.test=antigen cost.dose=1 trend.decline=0.2""";

  private static final String PROGRAMME_CHANGES =
      """
      trend.decline=0.5 trend.from=1 trend.until=1 treatment.b.reach=0.5 run.totals_from=1
      run.burn_in=1 run.record_hosts=1 parasite.maturation=0.2  infection.imported=1 run.start=0.25 run.age_groups=0,5 diagnostic.moderate=2 diagnostic.multiplier=0.4
      sanitation.a.from=1 sanitation.a.until=1 sanitation.a.coverage=0.5 sanitation.a.exposure_cut=0.9 sanitation.a.contribution_cut=0.9
      reservoir_control.a.first=0.7 reservoir_control.a.every=0.5 reservoir_control.a.rounds=1 reservoir_control.a.efficacy=0.9
      reservoir_control.b.times=1.2 vaccine.duration=1 vaccine.exposure_cut=0.9 vaccine.egg_cut=0.9 vaccination.b.times=1.2
      vaccination.a.first=0.7 vaccination.a.every=0.5 vaccination.a.rounds=1 vaccination.a.min_age=5 vaccination.a.max_age=5 vaccination.a.coverage=1
      survey.a.first=0.7 survey.a.every=0.5 survey.a.rounds=1 survey.b.times=1.2 survey.a.hosts=10 survey.a.min_age=5 survey.a.max_age=5
      survey.a.test=antigen survey.a.campaign=b survey.a.thresholds=0.01 survey.a.actions=1,keep
      diagnostic.antigen_sensitivity=0.1 diagnostic.antigen_specificity=0.5 parasite.species=hookworm
      cost.round=1 cost.dose=2 cost.vaccination=1 cost.test=1 cost.discount=0.1""";

  private static final String CHANGES =
      """
      infection.process=exposure infection.sexes=together infection.togetherness=0.9 infection.start=empty burden.mean=6 burden.k=0.5
      parasite.mating=monogamous parasite.female_fraction=0.4 parasite.lifespan=2 fecundity.form=power fecundity.crowding=females
      fecundity.z=0.9 fecundity.gamma=0.2 fecundity.intrinsic=3 transmission.r0=9 transmission.reservoir_decay=2
      demography.ages=0,20 demography.mortality=0.1,0.1 demography.max_age=20 contact.ages=0,8 contact.exposure=1,3 contact.contribution=2,1
      treatment.a.first=1 treatment.a.every=1 treatment.a.rounds=1 treatment.a.min_age=5 treatment.a.max_age=5 treatment.a.coverage=0.5,0.9 treatment.a.efficacy=0.5
      compliance.correlation=0.9 compliance.never_treated=0.5 diagnostic.k=2 diagnostic.samples=2 diagnostic.unfertilized=1 diagnostic.heavy=2 diagnostic.min_age=5 diagnostic.max_age=5
      run.hosts=201 run.seed=2 run.replicates=2 run.years=3 run.steps_per_year=24 run.observe_every=2 run.first_point=2""";

  private static String output(ScenarioBuilder builder) {
    Scenario scenario = builder.build();
    Point point = scenario.point(scenario.size() - 1);
    var text = new StringBuilder();
    for (int replicate = 1; replicate <= Runs.replicates(point); replicate++) {
      RunRecord run = Run.of(point, replicate);
      text.append(run.totals())
          .append(run.events())
          .append(ObservationsFile.of(point, run).replaceAll("(?m)^\\d+,", "").strip());
    }
    assertTrue(text.toString().lines().count() > 1, "the runs were observed");
    return text.toString();
  }

  @Test
  void changingAnyKeyThatAppliesChangesSomeOutput() {
    var tried =
        new HashSet<>(
            Set.of(
                "report.title",
                "report.label",
                "report.lead",
                "run.saved_step",
                "burden.file",
                "burden.column",
                "burden.weight",
                "burden.blank",
                // These change only the report, and other tests read that.
                "run.cohort_theory",
                "run.site",
                "run.population",
                "target.quantity",
                "target.below",
                "target.confidence"));
    BiConsumer<Supplier<ScenarioBuilder>, String> check =
        (base, change) -> {
          assertNotEquals(output(base.get()), output(base.get().set(change)), change);
          tried.add(change.substring(0, change.indexOf('=')).replace(".b.", ".a."));
        };
    List.of(CHANGES.split("\\s+")).forEach(change -> check.accept(() -> Trials.with(BASE), change));
    List.of(PROGRAMME_CHANGES.split("\\s+"))
        .forEach(change -> check.accept(() -> Trials.with(PROGRAMME), change));
    for (String change :
        List.of(
            "burden.distribution=poisson",
            "burden.zero_probability=0.5",
            "run.steps=3",
            "run.paired=true")) {
      check.accept(
          () ->
              Trials.with("run.hosts=100 burden.distribution=hurdle-poisson")
                  .vary("burden.mean=2,3"),
          change);
    }
    check.accept(
        () ->
            Trials.with(
                "infection.process=exposure run.hosts=100 treatment.a.times=1 treatment.a.coverage=1"),
        "treatment.a.times=2");
    assertEquals(
        MechanismCatalogue.BUILT_IN.namesLike("treatment.a.first").stream()
            .collect(Collectors.toSet()),
        tried);
  }

  @Test
  void howOftenARunIsObservedLeavesItsEndUnchanged() {
    String often = output(Trials.with(BASE));
    assertTrue(
        output(Trials.with(BASE).set("run.observe_every=7"))
            .endsWith(often.substring(often.lastIndexOf('\n'))));
  }

  @Test
  void pairedPointsShareTheirRandomNumbersAndAPointRepeatsAlone() {
    assertEquals(
        output(Trials.with(BASE)),
        output(Trials.with(BASE).set("run.paired=true").vary("run.seed=1,1")));
    ScenarioBuilder sweep = Trials.with(BASE).vary("burden.k=1,2,3");
    Scenario whole = sweep.build();
    assertEquals(output(sweep), output(whole.alone(whole.point(2))));
  }
}
