package org.dioecy.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.MixedPoisson;
import org.dioecy.model.Sexes;

/** Each host's lifelong shares αu and βv of the arriving females and males. */
final class Predispositions {
  private final Village village;
  private final Sexes sexes;
  private final List<DoubleSupplier> ofParts = new ArrayList<>();

  /** Those of host i are in the slots 2i and 2i + 1. */
  private final double[] shares;

  /** Draws them for the first hosts. */
  Predispositions(Village village) {
    this.village = village;
    sexes = village.plan.worms().sexes();
    for (Sexes.Part part : sexes.parts()) {
      if (!(part.burden() instanceof MixedPoisson mixed)) {
        throw new IllegalArgumentException(
            "only a MixedPoisson burden can arise by infection through time");
      }
      ofParts.add(mixed.predispositions(village.streams.get("predisposition")));
    }
    shares = new double[2 * village.plan.hosts()];
    for (Host host : village.worms.hosts()) {
      draw(host);
    }
  }

  void draw(Host host) {
    double females = 0;
    double males = 0;
    for (int i = 0; i < ofParts.size(); i++) {
      Sexes.Part part = sexes.parts().get(i);
      double share = ofParts.get(i).getAsDouble() * part.burden().mean() / sexes.mean();
      females += share * part.femaleFraction();
      males += share * (1 - part.femaleFraction());
    }
    shares[2 * host.index()] = females;
    shares[2 * host.index() + 1] = males;
  }

  /** Returns αu. */
  double femaleShare(Host host) {
    return shares[2 * host.index()];
  }

  /** Returns βv. */
  double maleShare(Host host) {
    return shares[2 * host.index() + 1];
  }

  Predisposition of(Host host) {
    double alpha = sexes.femaleFraction();
    return new Predisposition(
        femaleShare(host) / alpha, alpha == 1 ? 0 : maleShare(host) / (1 - alpha));
  }

  /** Gives each host the worms that a steady level would, unless the population starts empty. */
  void infectFirstHosts(UniformRandomProvider random) {
    if (village.plan.startsEmpty()) {
      return;
    }
    double level = sexes.mean() / village.plan.meanSteadyBurden();
    for (Host host : village.worms.hosts()) {
      double mean = level * village.lives.steadyBurden(host);
      village.worms.set(
          host,
          RandomCounts.poisson(random, mean * femaleShare(host)),
          RandomCounts.poisson(random, mean * maleShare(host)));
    }
  }
}
