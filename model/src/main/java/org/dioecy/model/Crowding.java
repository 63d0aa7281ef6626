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
    int crowd =
        switch (this) {
          case WORMS -> females + males;
          case FEMALES -> females;
          case MATED_FEMALES -> mated;
        };
    return Math.max(1, crowd);
  }
}
