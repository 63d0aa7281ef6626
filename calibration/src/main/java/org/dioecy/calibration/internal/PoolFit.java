package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.internal.uncertain.Uncertainty;

/**
 * What was found of one pool.
 *
 * @param keys one for each prior; none if no site has draws
 * @param sites each site with draws, beside the pool's mean
 */
record PoolFit(String name, List<Point> points, List<KeyFit> keys, List<Standing> sites) {
  /** A site is a hot spot if this share of the draws has it above its pool's mean. */
  static final double SURE = 0.95;

  /**
   * One key in a pool.
   *
   * @param centre its value at the pool's centre: the median, with the middle 95%
   * @param commonShare the median of ρ
   */
  record KeyFit(Prior prior, Estimate centre, double commonShare) {}

  /**
   * A site's egg prevalence in the year of the last survey.
   *
   * @param poolMean the median of the plain mean over the pool's sites
   * @param abovePool the share of the draws in which it is above that mean
   * @param isSettled whether enough draws count for that share to say anything
   */
  record Standing(
      Point point, Estimate prevalence, double poolMean, double abovePool, boolean isSettled) {
    boolean isHotSpot() {
      return isSettled && abovePool >= SURE;
    }
  }

  /** Takes the centres from which the sites' draws were picked, or none for a pool of one site. */
  static PoolFit of(
      String name,
      List<SiteFit> all,
      List<PoolCentre> sampled,
      List<Prior> priors,
      UniformRandomProvider random) {
    List<Point> points = all.stream().map(SiteFit::point).toList();
    List<SiteFit> fits = all.stream().filter(SiteFit::isFitted).toList();
    if (fits.isEmpty()) {
      return new PoolFit(name, points, List.of(), List.of());
    }
    List<PoolCentre> centres =
        sampled.isEmpty()
            ? fits.get(0).scores().stream()
                .map(scores -> PoolCentre.givenOneSite(scores, random))
                .toList()
            : sampled;
    var normal = new NormalDistribution(null, 0, 1);
    var keys = new ArrayList<KeyFit>();
    for (Prior prior : priors) {
      int key = keys.size();
      keys.add(
          new KeyFit(
              prior,
              Posteriors.middleOf(
                  centres.stream()
                      .mapToDouble(
                          centre ->
                              prior.quantile(normal.cumulativeProbability(centre.means[key])))),
              Posteriors.middleOf(centres.stream().mapToDouble(centre -> centre.commonShares[key]))
                  .value()));
    }
    return new PoolFit(name, points, keys, standings(fits));
  }

  private static List<Standing> standings(List<SiteFit> fits) {
    int draws = fits.get(0).draws().size();
    double[] means =
        IntStream.range(0, draws)
            .mapToDouble(
                draw ->
                    fits.stream()
                        .mapToDouble(fit -> fit.atLastSurvey().get(draw))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
            .toArray();
    double poolMean = Posteriors.middleOf(Arrays.stream(means)).value();
    return fits.stream()
        .map(
            fit ->
                new Standing(
                    fit.point(),
                    Posteriors.middleOf(fit.atLastSurvey().stream().mapToDouble(share -> share)),
                    poolMean,
                    (double)
                            IntStream.range(0, draws)
                                .filter(draw -> fit.atLastSurvey().get(draw) > means[draw])
                                .count()
                        / draws,
                    fit.isSettled() && draws >= Uncertainty.FEWEST_TO_JUDGE))
        .toList();
  }
}
