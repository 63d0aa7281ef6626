package org.dioecy.fitting.internal;

/** What a file has for each host. */
record CountedColumns(int wormColumns, boolean hasEggs) {
  boolean hasWorms() {
    return wormColumns > 0;
  }

  boolean isSexed() {
    return wormColumns == 2;
  }

  /** Returns what the fitted distributions are of. */
  String things() {
    return hasWorms() ? "worms" : "eggs";
  }
}
