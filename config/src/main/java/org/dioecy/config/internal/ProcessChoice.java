package org.dioecy.config.internal;

/** A value of {@code infection.process}, as far as the conditions of keys must know it. */
public interface ProcessChoice {
  /** Returns whether its hosts feed Dioecy's reservoir. */
  boolean feedsReservoir();
}
