package org.dioecy.analysis.internal.results;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.config.key.Key;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;

/** {@code runs.csv}: how each run ended, with its last observation and its totals. */
final class RunsFile implements ResultFile {
  private final SweepPlan plan;

  // Format 1 ended with the reason, so whatever it did not have comes after that.
  private final List<String> firstColumns;
  private final List<String> firstTotals;
  private final List<String> laterColumns;
  private final List<String> laterTotals;

  private final ProgrammeTotals means = new ProgrammeTotals();
  private final ForecastCautions cautions;
  private long unbounded;
  private long runs;
  private long failed;
  private String firstFailure = "";
  private boolean dependsOnStep;

  RunsFile(SweepPlan plan) {
    this.plan = plan;
    cautions = new ForecastCautions(plan.scenario());
    firstColumns = plan.columns().stream().filter(SweepPlan.FIRST_COLUMNS::contains).toList();
    laterColumns = plan.columns().subList(firstColumns.size(), plan.columns().size());
    firstTotals = plan.totals().stream().filter(Transmission.ELIMINATED_SINCE::equals).toList();
    laterTotals = plan.totals().stream().filter(total -> !firstTotals.contains(total)).toList();
  }

  @Override
  public String name() {
    return "runs.csv";
  }

  @Override
  public List<String> columns() {
    return Stream.of(
            List.of("replicate", "status", "step", "time"),
            firstColumns,
            firstTotals,
            List.of("reason"),
            laterColumns,
            laterTotals,
            plan.scenario().uncertainty().keys().stream().map(Key::name).toList())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    runs++;
    unbounded += run.status() == RunRecord.Status.UNBOUNDED ? 1 : 0;
    if (run.hasFailed() && failed++ == 0) {
      firstFailure =
          "point " + at.point().number() + ", replicate " + run.replicate() + ": " + run.reason();
    }
    if (at.isCharted()) {
      means.add(at.point(), run);
    }
    rows.add(1, csv -> appendRow(csv, at, run));
  }

  private void appendRow(StringBuilder csv, CurrentPoint at, RunRecord run) {
    csv.append(at.prefix())
        .append(run.replicate())
        .append(',')
        .append(run.status().word())
        .append(',');
    Optional<Observation> last = run.last();
    last.ifPresentOrElse(
        seen -> ObservationsFile.appendCells(csv, at.clock(), seen, firstColumns),
        () -> csv.append(",".repeat(1 + firstColumns.size())));
    firstTotals.forEach(total -> csv.append(',').append(Numbers.exact(run.total(total))));
    csv.append(',').append(Csv.text(run.reason()));
    laterColumns.forEach(
        column ->
            csv.append(',').append(last.map(seen -> Numbers.exact(seen.get(column))).orElse("")));
    laterTotals.forEach(total -> csv.append(',').append(Numbers.exact(run.total(total))));
    Uncertainty uncertainty = plan.scenario().uncertainty();
    Point drawn = uncertainty.replicate(at.point(), run.replicate());
    uncertainty.keys().forEach(key -> csv.append(',').append(drawn.cell(key)));
    csv.append('\n');
  }

  @Override
  public void finish(CurrentPoint at, RowWriter rows) {
    cautions.add(at.point());
    dependsOnStep |= Infection.isTransmission(at.point()) || Ages.areOn(at.point());
  }

  long runs() {
    return runs;
  }

  long failed() {
    return failed;
  }

  @Override
  public void tell(Report report) {
    means.tell(report);

    if (runs < plan.runs()) {
      report.say(
          Report.Rank.WARNING,
          String.format(
              Locale.ROOT,
              "PARTIAL: these results hold only %,d of the sweep's %s.",
              runs,
              Numbers.count(plan.runs(), "run")));
    }
    if (plan.scenario().engine().equals("1") && dependsOnStep) {
      report.say(
          Report.Rank.WARNING,
          "These runs were made by engine 1, which overstates elimination after treatment and gives newborns too few worms. Run the scenario again before relying on them.");
    }
    if (plan.scenario().uncertainty().isOn() && plan.runs() < 20L * plan.scenario().size()) {
      report.say(
          Report.Rank.FINDING,
          "So few replicates hardly sample the uncertain keys. "
              + (plan.scenario().uncertainty().table().isPresent()
                  ? "Use 100 draws or more, as calibrate --draws gives them."
                  : "Raise run.replicates to 100 or more."));
    }
    if (plan.scenario().isOfFirstRelease() && !plan.scenario().corrections().isEmpty()) {
      report.say(
          Report.Rank.WARNING,
          "These runs were made by Dioecy "
              + Release.FIRST_VERSION
              + ", and "
              + String.join(", and ", plan.scenario().corrections())
              + ". Run the scenario again before relying on them.");
    }
    if (unbounded > 0
        && (DifferencesFile.appliesTo(plan.scenario())
            || SensitivityFile.appliesTo(plan.scenario()))) {
      report.say(
          Report.Rank.WARNING,
          Numbers.count(unbounded, "run")
              + " grew without bound and stopped early. Differences and sensitivities leave such runs out, except in the chance of elimination, so they understate the worst cases.");
    }
    cautions.tell(report);
    if (failed > 0) {
      report.say(
          Report.Rank.WARNING,
          Numbers.count(failed, "run")
              + " failed; runs.csv has the reasons. The first is "
              + firstFailure
              + ".");
    }
  }
}
