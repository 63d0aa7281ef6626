package org.dioecy.config.internal.mechanisms;

import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;

/**
 * What one of Dioecy's own mechanisms says of itself, beyond what a plugin can. The rest of Dioecy
 * asks here, and so keeps no list of mechanisms. Each default is the answer that is safe if it is
 * forgotten: it may cost time or a line on a chart, but never gives a wrong number.
 */
public interface BuiltInMechanism extends Mechanism {
  /** What a key is to a comparison of programmes. */
  enum Role {
    /** It describes the place or the worms. Programmes are compared where such keys are equal. */
    SETTING,
    /** A programme chooses it. */
    CONTROL,
    PRICE
  }

  default Role roleOf(Key<?> key) {
    return Role.SETTING;
  }

  /** Names it in a sentence such as "The theory does not cover a vaccine". */
  default String inWords(Values values) {
    return getClass().getSimpleName();
  }

  /**
   * Returns whether a key may have a part in the curve of equilibria against R₀. Points that differ
   * only in other keys share one curve.
   */
  default boolean shapesEquilibria(Key<?> key) {
    return true;
  }

  /**
   * Returns whether the theory's equilibria and breakpoint still hold between rounds where it acts.
   */
  default boolean keepsEquilibria() {
    return false;
  }

  /** Returns the heap that it takes for each host of a run. It is asked at every point. */
  default double bytesPerHost(Values values) {
    return 0;
  }

  /** Returns what a run records for it, in rows of observations. It is asked at every point. */
  default long rowsPerRun(Values values) {
    return 0;
  }

  /** Adds what must wait until every mechanism has shown its traits. */
  default void addLast(Setup run, Values values, List<ShownTrait> traits) {}

  /** A mechanism that acts on a run or reads it, but has no part in the curve of equilibria. */
  interface BesideEquilibria extends BuiltInMechanism {
    @Override
    default boolean shapesEquilibria(Key<?> key) {
      return false;
    }
  }

  /** A mechanism all of whose keys a programme chooses. */
  interface Control extends BesideEquilibria {
    @Override
    default Role roleOf(Key<?> key) {
      return Role.CONTROL;
    }
  }
}
