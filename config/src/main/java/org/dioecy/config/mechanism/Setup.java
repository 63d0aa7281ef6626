package org.dioecy.config.mechanism;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dioecy.model.CohortTheory;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Observer;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.PopulationBuilder;

/**
 * One run, before it starts: what acts in it, and what is recorded. Dioecy supplies it. Names are
 * in lower case, with underscores. Whatever records must change nothing.
 */
public interface Setup {
  /**
   * Returns the population, for adding whatever acts: interventions, traits and factors. Asking for
   * it tells Dioecy that the theory may no longer hold, so ask only if there is something to add.
   */
  PopulationBuilder population();

  /**
   * Returns the cohort theory, for describing there all that was added to {@link #population}.
   * Asking for it tells Dioecy that the cohort theory covers this mechanism.
   */
  CohortTheory cohorts();

  /** Adds an observer of every step, such as one that sums up a total. */
  void observer(Observer observer);

  /** Records a value at each observation, in {@code observations.csv} and as a labelled chart. */
  void column(String name, String label, ToDoubleFunction<Population> value);

  /**
   * Shows a number of each host in the GUI's inspector, and as a column of {@code hosts.csv}. For a
   * {@link org.dioecy.simulation.Trait}, the value is {@code trait::of}.
   */
  default void showTrait(String name, String label, ToDoubleFunction<Host> value) {}

  /** Names the figure that holds this mechanism's columns. Without this it is the class's name. */
  void figure(String fileName, String title);

  /** Records a value at the end of the run, in {@code runs.csv}. */
  void total(String name, ToDoubleFunction<Population> value);

  /** Opens a table of events, which becomes the result file {@code NAME.csv}. */
  Events events(String name, String... columns);

  /**
   * Marks years on the charts through time. They are calendar years if {@code run.start} is set.
   */
  void mark(String label, List<Double> years);
}
