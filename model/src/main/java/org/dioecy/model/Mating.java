package org.dioecy.model;

/**
 * A mating system: how many of a host's egg layers are mated. Implementations must be pure
 * functions.
 */
@FunctionalInterface
public interface Mating {
  /**
   * One male mates every female in the host: P = F if M &gt; 0, else 0. This is the paper's case.
   */
  Mating POLYGAMOUS = (females, males) -> females * Integer.signum(males);

  /** Worms pair for life: P = min(F, M). */
  Mating MONOGAMOUS = Math::min;

  /**
   * Every worm lays but needs a partner: P = W if W ≥ 2, else 0. Goes with {@link
   * Sexes#hermaphrodites}.
   */
  Mating HERMAPHRODITIC = (layers, males) -> layers >= 2 ? layers : 0;

  /** Returns P, the number of mated layers, from 0 to {@code females}. */
  int mated(int females, int males);
}
