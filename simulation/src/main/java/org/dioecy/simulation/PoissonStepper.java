package org.dioecy.simulation;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * Worm deaths and arrivals under a reservoir L that is held for a step Δ. The update is exact:
 * Binomial(F, e^(−σΔ)) females survive, Poisson(αLu(1 − e^(−σΔ))) arrive, and likewise the males.
 * With ages, Q(a) − e^(−σΔ)Q(a − Δ) takes the place of 1 − e^(−σΔ), for the age a at the step's
 * end.
 *
 * <p>Each host draws for itself, unless so few have an event that the {@link SparseStep} is faster.
 * A host whose worms have rates of their own takes the {@link UnevenStep}.
 */
final class PoissonStepper implements WormStepper {
  /** Setting the sparse step up takes a while, so it is begun only well within its limits. */
  private static final double LOAD_TO_BEGIN_SPARSE = 0.6;

  private final Village village;
  private final WormStore worms;
  private final HostExposure exposure;
  private final Predispositions predispositions;
  private final Arrivals arrivals;
  private final Deaths deaths;
  private final boolean hasFactors;
  private final UniformRandomProvider random;
  private final @Nullable UnevenStep uneven;
  private @Nullable SparseStep sparse;
  private double levelBeforeTrend;
  private double heldLevel;
  private double arrivalsPerShare;

  /** Also gives the first hosts their worms. */
  PoissonStepper(Village village, Predispositions predispositions) {
    this.village = village;
    this.predispositions = predispositions;
    worms = village.worms;
    exposure = village.exposure;
    hasFactors = exposure.hasFactors();
    uneven = village.plan.hooks().actOnSexes() ? new UnevenStep(village, predispositions) : null;
    // These three draw from one stream, so their order is part of the frozen draws.
    random = village.streams.get("infection");
    deaths = new Deaths(random, village.clock.stepLength() / village.plan.lifespan());
    predispositions.infectFirstHosts(random);
    arrivals = new Arrivals(random);
  }

  @Override
  public void face(double level) {
    levelBeforeTrend = level * exposure.scale();
    heldLevel = levelBeforeTrend * exposure.byTrend();
    arrivalsPerShare = heldLevel * deaths.chance();
  }

  @Override
  public void stepHosts(Runnable everyHost, SimState state) {
    catchUp();
    if (sparse != null && hasFactors) {
      sparse.reviewExposures();
    }
    if (uneven != null && uneven.concernsAnyone()) {
      endSparseStep();
    } else {
      chooseStep();
    }
    if (sparse == null) {
      everyHost.run();
    } else {
      sparse.stepHosts(deaths.chance(), arrivalsPerShare, random, state);
    }
  }

  @Override
  public void step(Host host) {
    if (sparse != null && sparse.isHandingOut()) {
      sparse.handOut(host);
      return;
    }
    if (uneven != null && uneven.concerns(host)) {
      uneven.step(host, heldLevel * exposure.byAge(host) * exposure.byFactors(host));
      return;
    }
    double scale = arrivalsPerShare * exposure.byAge(host);
    if (hasFactors) {
      scale *= exposure.byFactors(host);
    }
    worms.set(
        host,
        PackedCounts.pack(host.females(), host.males())
            - deaths.among(host.females(), host.males())
            + arriving(host, scale));
  }

  private long arriving(Host host, double mean) {
    return arrivals.draw(
        mean * predispositions.femaleShare(host), mean * predispositions.maleShare(host));
  }

  @Override
  public void beginLife(Host newborn) {
    predispositions.draw(newborn);
    double mean =
        levelBeforeTrend
            * exposure.byTrendSinceBirth(newborn)
            * village.lives.steadyBurden(newborn)
            * exposure.byFactors(newborn);
    if (uneven != null && uneven.concerns(newborn)) {
      uneven.infectNewborn(newborn, mean);
    } else {
      worms.set(newborn, arriving(newborn, mean));
    }
  }

  @Override
  public void review(Host host) {
    if (sparse != null) {
      sparse.review(host);
    }
  }

  @Override
  public Optional<EggSupply> eggs() {
    catchUp();
    return sparse == null ? Optional.empty() : Optional.of(sparse.eggs());
  }

  /**
   * Has the sparse step list what others have done to the worms, unless they are now too many for
   * it.
   */
  private void catchUp() {
    if (sparse != null && sparse.isBehind()) {
      if (SparseStep.load(worms.hosts().length, (double) worms.total(), 0) <= 1) {
        sparse.catchUp();
      } else {
        endSparseStep();
      }
    }
  }

  private void chooseStep() {
    int hosts = worms.hosts().length;
    if (sparse == null
        && SparseStep.load(hosts, 0, 0) <= 1
        && loadAt(hosts * village.plan.meanSteadyBurden()) < LOAD_TO_BEGIN_SPARSE) {
      sparse = new SparseStep(village, predispositions);
    }
    if (sparse != null && loadAt(sparse.totalRate()) > 1) {
      endSparseStep();
    }
  }

  private void endSparseStep() {
    sparse = null;
    worms.listChangesIn(null);
  }

  private double loadAt(double totalRate) {
    double all = (double) worms.total();
    return SparseStep.load(
        worms.hosts().length, all, all * deaths.chance() + totalRate * arrivalsPerShare);
  }

  boolean isSparse() {
    return sparse != null;
  }
}
