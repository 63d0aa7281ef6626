package org.dioecy.model;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A burden that is Poisson(m·u) in a host with a lifelong predisposition u of mean 1. Only such
 * burdens can arise by infection through time.
 */
public interface MixedPoisson extends Burden {
  /** Returns the burden with the same predispositions and another mean. */
  MixedPoisson withMean(double mean);

  /** Returns a sampler of u that draws from the given generator. */
  DoubleSupplier predispositions(UniformRandomProvider random);
}
