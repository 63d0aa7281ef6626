package org.dioecy.simulation;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.Burden;
import org.dioecy.model.MixedPoisson;
import org.dioecy.model.Sexes;

/** Draws one independent group of a host's worms, packed as by {@link PackedCounts#pack}. */
interface PartSampler {
  /** Tables longer than this, and than the population, cost more to build than they save. */
  int SHORT_TABLE = 4096;

  long draw();

  static PartSampler of(
      Sexes.Part part, int hosts, UniformRandomProvider random, UniformRandomProvider extra) {
    Burden burden = part.burden();
    int largest = burden.largest();
    if (largest > Math.max(SHORT_TABLE, Math.min(hosts, 1 << 20))
        && burden instanceof MixedPoisson mixed) {
      DoubleSupplier predispositions = mixed.predispositions(random);
      return () ->
          split(
              random,
              RandomCounts.poisson(random, mixed.mean() * predispositions.getAsDouble()),
              part.femaleFraction());
    }
    return new TableSampler(part, largest, hosts, random, extra);
  }

  static long split(UniformRandomProvider random, int worms, double femaleFraction) {
    int females = RandomCounts.binomial(random, worms, femaleFraction);
    return PackedCounts.pack(females, worms - females);
  }
}
