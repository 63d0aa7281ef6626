package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * How likely a pool's surveys are under a centre. Given the centre the sites are independent, and
 * each site's likelihood is the mean of its runs' weights times the centre's factor. So it needs no
 * new run.
 *
 * <p>Sites that share their runs also share the chance in that mean, and their product would
 * multiply it: a centre on one outlying run would win. So each of their likelihoods is divided by
 * the same mean without any survey, which is 1 but for that chance.
 */
final class PoolLikelihood {
  /** The sites that share some runs. A run's factor is worked out once for all of them. */
  private static final class SharedRuns {
    private final double[] scores;
    private final double[] factors;
    private final List<int[]> places = new ArrayList<>();
    private final List<double[]> weights = new ArrayList<>();

    /** The places of the sites that say something about their pool. */
    private final int[] informing;

    /** The runs' weights without any survey, or none if only one site informs. */
    private final double[] unsurveyed;

    SharedRuns(ImportanceSampler sampler, List<ThinnedDraws> sites, IntPredicate isSurveyed) {
      informing =
          IntStream.range(0, sites.size())
              .filter(isSurveyed)
              .filter(site -> sites.get(site).places.length > 0)
              .toArray();
      int runs = sampler.draws.size();
      unsurveyed =
          informing.length > 1
              ? IntStream.range(0, runs).mapToDouble(sampler.weights(draw -> 0)::share).toArray()
              : new double[0];
      var used = new BitSet();
      used.set(0, unsurveyed.length);
      sites.forEach(site -> Arrays.stream(site.places).forEach(used::set));
      int[] inUse = used.stream().toArray();
      scores = PoolCentre.scoresOf(Arrays.stream(inUse).mapToObj(sampler.draws::get));
      factors = new double[inUse.length];
      for (ThinnedDraws site : sites) {
        places.add(
            Arrays.stream(site.places).map(place -> Arrays.binarySearch(inUse, place)).toArray());
        weights.add(site.weights);
      }
    }

    double logOf(PoolCentre centre) {
      if (informing.length == 0) {
        return 0;
      }
      centre.factors(scores, factors);
      double withoutSurveys = unsurveyed.length == 0 ? 1 : 0;
      for (int run = 0; run < unsurveyed.length; run++) {
        withoutSurveys += unsurveyed[run] * factors[run];
      }
      double sum = 0;
      for (int site : informing) {
        sum += FastMath.log(meanFactor(site) / withoutSurveys);
      }
      return sum;
    }

    /** Is for the centre whose factors were last worked out. */
    double meanFactor(int site) {
      int[] own = places.get(site);
      double[] shares = weights.get(site);
      double sum = 0;
      for (int i = 0; i < own.length; i++) {
        sum += shares[i] * factors[own[i]];
      }
      return own.length == 0 ? 1 : sum;
    }
  }

  private final List<SharedRuns> groups = new ArrayList<>();

  /** Takes the sites that share a sampler's runs, and says by their places which have surveys. */
  void add(ImportanceSampler sampler, List<ThinnedDraws> sites, IntPredicate isSurveyed) {
    groups.add(new SharedRuns(sampler, sites, isSurveyed));
  }

  /** Returns the weighted mean of a centre's factors over each site's runs, in the order added. */
  double[] ofEachSite(PoolCentre centre) {
    var means = DoubleStream.builder();
    for (SharedRuns group : groups) {
      centre.factors(group.scores, group.factors);
      IntStream.range(0, group.places.size()).mapToDouble(group::meanFactor).forEach(means);
    }
    return means.build().toArray();
  }

  double logOf(PoolCentre centre) {
    double sum = 0;
    for (SharedRuns group : groups) {
      sum += group.logOf(centre);
    }
    return sum;
  }
}
