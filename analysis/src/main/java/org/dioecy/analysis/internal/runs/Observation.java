package org.dioecy.analysis.internal.runs;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.StoolSurvey;

/** The population at one step. A value that is missing or does not apply is NaN. */
public final class Observation {
  private final long step;
  private final double[] values;

  Observation(long step, double[] values) {
    this.step = step;
    this.values = values;
  }

  /** Returns a function that observes one run of a point. */
  public static Function<Population, Observation> taker(Point point) {
    Optional<StoolSurvey> survey = point.stoolSurvey();
    Optional<Double> heavy = point.find(Keys.HEAVY);
    return population -> {
      double[] values = new double[Column.ALL.size()];
      for (Column column : Column.ALL) {
        values[column.slot()] = column.of(population.census());
      }
      values[Column.RESERVOIR.slot()] = population.process().reservoir().orElse(Double.NaN);
      if (survey.isPresent()) {
        values[Column.EGG_PREVALENCE.slot()] = survey.get().eggPrevalence(population);
        heavy.ifPresent(
            eggs ->
                values[Column.HEAVY_PREVALENCE.slot()] =
                    survey.get().heavyPrevalence(population, eggs));
      }
      return new Observation(population.step(), values);
    };
  }

  public long step() {
    return step;
  }

  /** Returns the years since the start. Snapshots have no time. */
  public double time(Point point) {
    return point.isSnapshot() ? Double.NaN : point.timeAt(step);
  }

  public double get(Column column) {
    return values[column.slot()];
  }

  /** Returns the header of {@link #appendTo}'s cells. */
  public static String header(List<Column> columns) {
    return "step,time," + columns.stream().map(Column::header).collect(Collectors.joining(","));
  }

  public void appendTo(StringBuilder csv, Point point, List<Column> columns) {
    csv.append(step).append(',').append(Numbers.exact(time(point)));
    for (Column column : columns) {
      csv.append(',').append(Numbers.exact(get(column)));
    }
  }
}
