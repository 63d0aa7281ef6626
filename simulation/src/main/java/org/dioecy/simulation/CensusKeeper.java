package org.dioecy.simulation;

import org.jspecify.annotations.Nullable;

/**
 * Keeps the census of all hosts until they change. Within a phase of a step it is held even then,
 * so that a loop over the hosts sees one and the same, and takes linear time.
 */
final class CensusKeeper implements EggSupply {
  private final WormStore worms;
  private final WormBiology biology;
  private @Nullable Census census;
  private boolean isHeld;

  CensusKeeper(WormStore worms, WormBiology biology) {
    this.worms = worms;
    this.biology = biology;
  }

  Census get() {
    if (!isHeld) {
      forgetIfChanged();
    }
    if (census == null) {
      census = biology.censusOfAll();
      worms.takeChange();
      worms.noteTotal(census.worms());
    }
    return census;
  }

  void holdDuring(Runnable phase) {
    forgetIfChanged();
    isHeld = true;
    try {
      phase.run();
    } finally {
      isHeld = false;
    }
  }

  private void forgetIfChanged() {
    if (worms.takeChange()) {
      forget();
    }
  }

  /** Drops the census, though it be held. */
  void forget() {
    census = null;
  }

  @Override
  public double mean() {
    return get().contribution();
  }

  @Override
  public boolean hasMated() {
    return get().matedFemales() > 0;
  }
}
