package org.dioecy.analysis.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.AccuracyException;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;
import org.dioecy.tables.internal.read.Row;

/** The analytic values of a scenario, a row for each point. */
public final class SteadyTheory implements TheoryTable {
  private static final int POINTS_PER_TASK = 64;
  private static final List<String> ALWAYS =
      List.of(
          "psi",
          "phi",
          "mating_probability",
          "mated_females",
          "eggs",
          "fertilized_eggs",
          "prevalence",
          "burden_variance",
          "female_variance",
          "male_variance",
          "phi_limit");
  private static final List<String> EQUILIBRIA =
      List.of("breakpoint", "endemic_mean", "critical_r0");

  private final Scenario scenario;
  private final boolean transmission;
  private final List<String> leftOut;

  public SteadyTheory(Scenario scenario) {
    this.scenario = scenario;
    transmission =
        IntStream.range(0, scenario.variedKeys().contains(Infection.PROCESS) ? scenario.size() : 1)
            .anyMatch(index -> Infection.isTransmission(scenario.point(index)));
    leftOut =
        IntStream.range(0, scenario.plugins().isEmpty() ? 0 : scenario.size())
            .mapToObj(index -> RunAssembly.describe(scenario.point(index)).addedBeyondTheory())
            .flatMap(List::stream)
            .distinct()
            .toList();
  }

  @Override
  public List<String> leftOut() {
    return leftOut;
  }

  @Override
  public List<String> leftOut(Point point) {
    return RunAssembly.describe(point).addedBeyondTheory();
  }

  @Override
  public boolean isOneRow() {
    return scenario.variedKeys().isEmpty();
  }

  @Override
  public List<Figure> figures() {
    return TheoryCharts.of(scenario);
  }

  @Override
  public Scenario scenario() {
    return scenario;
  }

  @Override
  public List<String> columns() {
    return transmission ? Stream.concat(ALWAYS.stream(), EQUILIBRIA.stream()).toList() : ALWAYS;
  }

  @Override
  public void forEach(int threads, Consumer<Row> sink) {
    if (scenario.size() == 1) {
      sink.accept(row(scenario.point(0)));
      return;
    }
    int batch = Math.max(1, Math.min(POINTS_PER_TASK, scenario.size() / (8 * threads)));
    try (var pool = new OrderedPool<List<Row>>(threads, 4 * threads, rows -> rows.forEach(sink))) {
      for (int start = 0; start < scenario.size(); start += batch) {
        IntStream indices = IntStream.range(start, Math.min(scenario.size(), start + batch));
        pool.submit(() -> indices.mapToObj(index -> row(scenario.point(index))).toList());
      }
      pool.finish();
    }
  }

  private Row row(Point point) {
    Reproduction theory = Theory.reproduction(point);
    var values = new ArrayList<Double>();
    String unreachable = "";
    for (String column : columns()) {
      try {
        values.add(
            (EQUILIBRIA.contains(column)
                    ? !Infection.isTransmission(point)
                    : Theory.startsWormFree(point))
                ? Double.NaN
                : value(column, point, theory));
      } catch (AccuracyException e) {
        values.add(Double.NaN);
        unreachable =
            unreachable.isEmpty() ? "no number for " + column + ": " + e.getMessage() : unreachable;
      }
    }
    return new Row(point, values, unreachable, /* isFirst= */ true, /* isLast= */ true);
  }

  private static double value(String column, Point point, Reproduction theory) {
    return switch (column) {
      case "burden_variance" -> theory.sexes().burdenVariance();
      case "female_variance" -> theory.sexes().femaleVariance();
      case "male_variance" -> theory.sexes().maleVariance();
      case "phi_limit" -> theory.phiLimit().orElse(Double.NaN);
      case "breakpoint" ->
          Theory.equilibria(point).breakpoint(point.get(Transmission.R0)).orElse(Double.NaN);
      case "endemic_mean" -> Theory.endemicMean(point);
      case "critical_r0" -> Theory.equilibria(point).criticalR0();
      default -> Quantity.valueOf(column.toUpperCase(Locale.ROOT)).of(theory);
    };
  }
}
