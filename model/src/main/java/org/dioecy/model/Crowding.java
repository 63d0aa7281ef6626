package org.dioecy.model;

/** Which worms crowd an egg layer. */
public enum Crowding {
  /** n = F + M, as in the paper. */
  WORMS,
  /** n = F. */
  FEMALES,
  /** n = P. */
  MATED_FEMALES;

  /** Returns the crowd n, which is at least 1. */
  public int count(int females, int males, int mated) {
    return Math.max(1, this == WORMS ? females + males : this == FEMALES ? females : mated);
  }
}
