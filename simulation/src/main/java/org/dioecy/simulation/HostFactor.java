package org.dioecy.simulation;

/** A factor, from 0 up, on what one host meets or gives. Several on the same thing multiply. */
@FunctionalInterface
public interface HostFactor {
  /** Returns the factor in a year. It must change nothing and draw no random number. */
  double of(Host host, double year);
}
