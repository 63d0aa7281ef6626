package org.dioecy.simulation;

/** What the hosts give to the reservoir now. */
interface EggSupply {
  /** Returns the mean over hosts of ρP·d(n), with all factors on it. */
  double mean();

  boolean hasMated();
}
