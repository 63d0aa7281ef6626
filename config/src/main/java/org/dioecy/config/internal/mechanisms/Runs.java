package org.dioecy.config.internal.mechanisms;

import java.util.List;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;

/** {@code [run]} and {@code [report]}: the size of the runs, and their random numbers. */
public final class Runs implements BuiltInMechanism.BesideEquilibria {
  /** When results are set beside the cohort theory. */
  public enum CohortUse {
    AUTO,
    ALWAYS,
    NEVER
  }

  /** What a report opens with. */
  public enum Lead {
    POINTS,
    THEORY
  }

  public static final Key<Long> HOSTS =
      Key.whole("run.hosts", 1, Long.MAX_VALUE)
          .withDefault(10_000L)
          .typically(100, 200, 500, 1000, 2500, 5000, 10_000, 20_000, 50_000, 100_000)
          .described("hosts", "Hosts in each run");
  public static final Key<Long> SEED =
      Key.whole("run.seed", Long.MIN_VALUE, Long.MAX_VALUE)
          .withDefault(1L)
          .described("seed", "Fixes all random numbers");
  public static final Key<Long> REPLICATES =
      Key.whole("run.replicates", 1, 10_000_000)
          .withDefault(1L)
          .described("replicates", "Independent runs at each point");
  public static final Key<Long> STEPS =
      Key.whole("run.steps", 1, 1_000_000_000)
          .withDefault(10L)
          .when(Condition.is("infection.process", "snapshot"))
          .described("steps", "Snapshots in each run");
  public static final Key<Double> YEARS =
      Key.number("run.years", Range.positiveUpTo(1e6))
          .withDefault(10.0)
          .typically(1, 2, 5, 10, 20, 30, 50, 100)
          .when(IN_TIME)
          .described("years", "Length of a run, to the nearest step");
  public static final Key<Double> START =
      Key.number("run.start", CommonKeys.YEARS)
          .withDefault(0.0)
          .when(IN_TIME)
          .described(
              "starting year", "The year at which a run starts; all times are on this clock");
  public static final Key<Long> STEPS_PER_YEAR =
      Key.whole("run.steps_per_year", 1, 1_000_000)
          .withDefault(52L)
          .typically(12, 26, 52, 104, 365)
          .when(IN_TIME)
          .described("steps per year", "Steps in a year");
  public static final Key<Long> OBSERVE_EVERY =
      Key.whole("run.observe_every", 1, 1_000_000_000)
          .withDefault(1L)
          .described(
              "steps between observations",
              "Steps between observations; the last step is always observed");
  public static final Key<Boolean> PAIRED =
      Key.flag("run.paired")
          .withDefault(false)
          .described("paired", "All points share their random numbers");
  public static final Key<CohortUse> COHORT_THEORY =
      Key.choice("run.cohort_theory", List.of(CohortUse.values()))
          .withDefault(CohortUse.AUTO)
          .fixed()
          .when(IN_TIME)
          .described(
              "cohort theory",
              "Whether to work the cohort theory out; auto does for up to 100 points");
  public static final Key<Long> FIRST_POINT =
      Key.whole("run.first_point", 1, 1_000_000)
          .fixed()
          .described(
              "first point",
              "Number of the first point, to repeat one point of a sweep alone; 1 if left out");
  public static final Key<Long> SAVED_STEP =
      Key.whole("run.saved_step", 0, 1_000_000_000)
          .fixed()
          .described("saved step", "The step to which the GUI replays on opening");
  public static final Key<String> SITE =
      Key.text("run.site")
          .described(
              "site", "Name of the place that a point stands for, as calibrate --by sets it");
  public static final Key<Double> POPULATION =
      Key.number("run.population", Range.positiveUpTo(1e12))
          .described("population", "Number of people for whom a point stands; it changes no run");
  public static final Key<String> TITLE =
      Key.text("report.title").fixed().described("title", "Heading of the report");

  public static final Key<String> LABEL =
      Key.text("report.label")
          .described(
              "label", "Name of a point in reports; the column label of a table of points sets it");
  public static final Key<Lead> LEAD =
      Key.choice("report.lead", List.of(Lead.values()))
          .fixed()
          .described(
              "lead",
              "Whether a sweep's report opens with how its points differ, as it does if left out, or with the test of the theory");

  @Override
  public List<Key<?>> keys() {
    return List.of(
        HOSTS,
        SEED,
        REPLICATES,
        STEPS,
        YEARS,
        START,
        STEPS_PER_YEAR,
        OBSERVE_EVERY,
        PAIRED,
        COHORT_THEORY,
        FIRST_POINT,
        SAVED_STEP,
        SITE,
        POPULATION,
        Totals.FROM,
        TITLE,
        LABEL,
        LEAD);
  }

  public static int replicates(Values values) {
    return Math.toIntExact(values.get(REPLICATES));
  }
}
