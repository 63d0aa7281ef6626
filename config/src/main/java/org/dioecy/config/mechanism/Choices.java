package org.dioecy.config.mechanism;

import java.util.function.Function;
import org.dioecy.config.key.Values;
import org.dioecy.model.Burden;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.simulation.InfectionProcess;
import org.dioecy.simulation.WormStep;

/** The choices to which a mechanism may add a word. Dioecy supplies it. */
public interface Choices {
  /**
   * Makes a part of the model from one number and a point's other values.
   *
   * @param <T> the part
   */
  @FunctionalInterface
  interface Family<T> {
    /** Returns the member with this number. */
    T with(double number, Values values);
  }

  /** Adds to {@code infection.process}. The function must give a new instance each time. */
  void process(String word, Function<Values, InfectionProcess> process);

  /**
   * Adds to {@code infection.process} one whose hosts feed Dioecy's reservoir. It is {@code
   * transmission} with your own rule for a host's step, so the keys of transmission, reservoir
   * control, maturation and imports all act on it. The function is called once for each run.
   */
  default void processWithReservoir(String word, Function<Values, WormStep> step) {
    throw new UnsupportedOperationException("these choices have no reservoir");
  }

  /** Adds to {@code parasite.mating}. */
  void mating(String word, Function<Values, Mating> mating);

  /** Adds to {@code fecundity.form}. The number is γ, in whichever spelling it was given. */
  void fecundity(String word, Family<Fecundity> form);

  /** Adds to {@code burden.distribution}. The number is the mean burden. */
  void distribution(String word, Family<Burden> distribution);
}
