package org.dioecy.simulation;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the census of all hosts until they change. Within a phase of a step it is held even then,
 * so that a loop over the hosts sees one and the same, and takes linear time.
 */
final class CensusKeeper {
  private final Supplier<Census> taker;
  private @Nullable Census census;
  private boolean isHeld;
  private boolean isStale;

  CensusKeeper(Supplier<Census> taker) {
    this.taker = taker;
  }

  Census get() {
    if (census == null) {
      census = taker.get();
      isStale = false;
    }
    return census;
  }

  /** Returns the census if there is one and nothing has changed since. */
  @Nullable Census ifFresh() {
    return isStale ? null : census;
  }

  void holdDuring(Runnable phase) {
    isHeld = true;
    try {
      phase.run();
    } finally {
      isHeld = false;
      census = ifFresh();
    }
  }

  /** Takes note that something which the census depends on has changed. */
  void noteChange() {
    isStale = true;
    if (!isHeld) {
      forget();
    }
  }

  /** Drops the census, though it be held. */
  void forget() {
    census = null;
  }
}
