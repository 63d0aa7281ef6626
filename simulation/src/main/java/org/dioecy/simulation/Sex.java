package org.dioecy.simulation;

/** The sex of a worm. Hermaphrodites all lay eggs, and so count as female. */
public enum Sex {
  /** The egg layers, F. */
  FEMALE,
  /** The males, M. */
  MALE
}
