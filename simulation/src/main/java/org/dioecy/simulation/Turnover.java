package org.dioecy.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.MixedPoisson;
import org.dioecy.model.Sexes;
import org.jspecify.annotations.Nullable;

/**
 * Worm deaths and arrivals under a reservoir L that is held for a step Δ. The update is exact:
 * Binomial(F, e^(−σΔ)) females survive, Poisson(αLu(1 − e^(−σΔ))) arrive, and likewise the males.
 * With ages, Q(a) − e^(−σΔ)Q(a − Δ) takes the place of 1 − e^(−σΔ), for the age a at the step's
 * end.
 */
final class Turnover {

  private final Population population;
  private final Arrivals arrivals;
  private final Deaths deaths;

  private final Sexes sexes;
  private final List<DoubleSupplier> partPredispositions = new ArrayList<>();

  /** αu and βv of each host in turn. */
  private final double[] shares;

  private final boolean hasFactors;
  private final UniformRandomProvider random;

  private @Nullable SparseStep sparse;
  private double heldLevel;
  private double arrivalsPerShare;

  /**
   * Draws the predispositions and, unless the population starts empty, the worms that L sustains.
   */
  Turnover(Population population, double reservoir) {
    this.population = population;
    hasFactors = population.hasExposureFactors();
    sexes = population.worms().sexes();
    random = population.stream("infection");
    deaths = new Deaths(random, population.stepLength() / population.wormLifespan());
    for (Sexes.Part part : sexes.parts()) {
      if (!(part.burden() instanceof MixedPoisson mixed)) {
        throw new IllegalArgumentException(
            "only a MixedPoisson burden can arise by infection through time");
      }
      partPredispositions.add(mixed.predispositions(population.stream("predisposition")));
    }
    shares = new double[2 * population.hosts().size()];
    for (Host host : population.hosts()) {
      drawPredisposition(host);
      if (!population.plan().startsEmpty()) {
        double mean = reservoir * population.steadyBurden(host);
        host.carry(
            Draws.poisson(random, mean * shares[2 * host.index()]),
            Draws.poisson(random, mean * shares[2 * host.index() + 1]));
      }
    }
    arrivals = new Arrivals(random);
  }

  /** Gives a host that was born in this step its predisposition, and the worms gained since. */
  void beginLife(Host host) {
    drawPredisposition(host);
    double mean = heldLevel * population.steadyBurden(host) * population.exposureFactor(host);
    long worms =
        arrivals.draw(mean * shares[2 * host.index()], mean * shares[2 * host.index() + 1]);
    host.carry(Worms.females(worms), Worms.males(worms));
  }

  /** Does the same at a user's call, as for a host that is replaced by a migrant. */
  void beginLifeFromOutside(Host host) {
    beginLife(host);
    review(host);
    population.noteEdit();
  }

  private void drawPredisposition(Host host) {
    double females = 0;
    double males = 0;
    for (int i = 0; i < partPredispositions.size(); i++) {
      Sexes.Part part = sexes.parts().get(i);
      double share = partPredispositions.get(i).getAsDouble() * part.burden().mean() / sexes.mean();
      females += share * part.femaleFraction();
      males += share * (1 - part.femaleFraction());
    }
    shares[2 * host.index()] = females;
    shares[2 * host.index() + 1] = males;
  }

  Predisposition predisposition(Host host) {
    double alpha = sexes.femaleFraction();
    return new Predisposition(
        shares[2 * host.index()] / alpha,
        alpha == 1 ? 0 : shares[2 * host.index() + 1] / (1 - alpha));
  }

  /** Returns αu for the slot 2i of host i, and βv for the next. */
  double share(int slot) {
    return shares[slot];
  }

  /**
   * Returns the sparse step, if it is in use and no worms have been set from outside since it last
   * looked.
   */
  @Nullable SparseStep upToDate() {
    return population.hasEdits() ? null : sparse;
  }

  /** Brings the sparse step up to date with what interventions and factors have changed. */
  void catchUp() {
    reviewEdits();
    if (population.hasFeedFactors()) {
      forAll(SparseStep::reviewEggs);
    }
  }

  private void reviewEdits() {
    if (population.takeEdits() && sparse != null) {
      boolean fits =
          SparseStep.load(population.hosts().size(), (double) population.countWorms(), 0) <= 1;
      sparse = fits ? sparse : null;
      forAll(SparseStep::reviewWorms);
    }
  }

  private void forAll(BiConsumer<SparseStep, Host> review) {
    SparseStep inUse = sparse;
    for (int i = 0; inUse != null && i < population.hosts().size(); i++) {
      review.accept(inUse, population.host(i));
    }
  }

  /** Tells the sparse step of a birth or a new age band. */
  void review(Host host) {
    if (sparse != null) {
      sparse.review(host);
    }
  }

  /**
   * Holds the reservoir for the coming step, and returns the arrivals in a host of average
   * exposure.
   */
  double hold(double reservoir) {
    heldLevel = reservoir * population.exposureScale();
    arrivalsPerShare = heldLevel * deaths.chance();
    return arrivalsPerShare;
  }

  /**
   * Deals the step's events out and returns the hosts that got one, or nothing if every host is to
   * draw for itself.
   */
  @Nullable DueHosts deal() {
    reviewEdits();
    if (hasFactors) {
      forAll(SparseStep::reviewExposure);
    }
    chooseStep();
    return sparse == null ? null : sparse.deal(deaths.chance(), arrivalsPerShare, random);
  }

  /** Setting the sparse step up takes a while, so it is begun only well within its limits. */
  private void chooseStep() {
    int hosts = population.hosts().size();
    if (sparse == null
        && SparseStep.load(hosts, 0, 0) <= 1
        && loadAt(hosts * population.plan().meanSteadyBurden()) < 0.6) {
      sparse = new SparseStep(population, this);
    }
    if (sparse != null && loadAt(sparse.totalRate()) > 1) {
      sparse = null;
    }
  }

  private double loadAt(double totalRate) {
    double worms = (double) population.totalBurden();
    return SparseStep.load(
        population.hosts().size(), worms, worms * deaths.chance() + totalRate * arrivalsPerShare);
  }

  void step(Host host) {
    if (sparse != null && sparse.isHandingOut()) {
      sparse.step(host);
      return;
    }
    double scale = arrivalsPerShare * population.ageExposure(host);
    if (hasFactors) {
      scale *= population.exposureFactor(host);
    }
    long worms =
        Worms.pack(host.females(), host.males())
            - deaths.among(host.females(), host.males())
            + arrivals.draw(scale * shares[2 * host.index()], scale * shares[2 * host.index() + 1]);
    host.carry(Worms.females(worms), Worms.males(worms));
    if (sparse != null) {
      population.noteEdit();
    } else {
      population.noteHostStep();
    }
  }
}
