package org.dioecy.calibration.internal;

import java.util.function.IntToDoubleFunction;

/**
 * The runs of a site, weighed by its rows and by its pool.
 *
 * @param logPoolFactor for each draw, the logarithm of how much likelier the pool's other sites
 *     make its values than the priors do
 */
record SitePosterior(
    Site site,
    ImportanceSampler sampler,
    IntToDoubleFunction logPoolFactor,
    ImportanceWeights weights) {
  static SitePosterior alone(Site site, ImportanceSampler sampler) {
    return new SitePosterior(site, sampler, draw -> 0, sampler.weights(site));
  }

  /** Returns the weights that another likelihood would give, in the same pool. */
  ImportanceWeights weightsFor(IntToDoubleFunction logLikelihood) {
    return sampler.weights(
        draw -> logLikelihood.applyAsDouble(draw) + logPoolFactor.applyAsDouble(draw));
  }
}
