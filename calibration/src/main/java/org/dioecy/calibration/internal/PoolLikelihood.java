package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * How likely a pool's surveys are under a centre. Given the centre the sites are independent, and
 * each site's likelihood is the mean of its runs' weights times the centre's factor. So it needs no
 * new run.
 */
final class PoolLikelihood {
  /** The sites that share some runs. A run's factor is worked out once for all of them. */
  private static final class SharedRuns {
    private final double[] scores;
    private final double[] factors;
    private final List<int[]> places = new ArrayList<>();
    private final List<double[]> weights = new ArrayList<>();

    SharedRuns(List<Draw> draws, List<ThinnedDraws> sites) {
      var used = new BitSet();
      sites.forEach(site -> Arrays.stream(site.places).forEach(used::set));
      int[] inUse = used.stream().toArray();
      scores = PoolCentre.scoresOf(Arrays.stream(inUse).mapToObj(draws::get));
      factors = new double[inUse.length];
      for (ThinnedDraws site : sites) {
        places.add(
            Arrays.stream(site.places).map(place -> Arrays.binarySearch(inUse, place)).toArray());
        weights.add(site.weights);
      }
    }
  }

  private final List<SharedRuns> groups = new ArrayList<>();
  private int sites;

  void add(List<Draw> draws, List<ThinnedDraws> sitesThatShareThem) {
    groups.add(new SharedRuns(draws, sitesThatShareThem));
    sites += sitesThatShareThem.size();
  }

  /** Returns each site's likelihood of a centre, over its likelihood alone, in the order added. */
  double[] ofEachSite(PoolCentre centre) {
    double[] likelihoods = new double[sites];
    int site = 0;
    for (SharedRuns group : groups) {
      centre.factors(group.scores, group.factors);
      for (int own = 0; own < group.places.size(); own++) {
        int[] places = group.places.get(own);
        double[] weights = group.weights.get(own);
        double sum = 0;
        for (int i = 0; i < places.length; i++) {
          sum += weights[i] * group.factors[places[i]];
        }
        // A site that no run could have given says nothing about its pool.
        likelihoods[site++] = places.length == 0 ? 1 : sum;
      }
    }
    return likelihoods;
  }

  double logOf(PoolCentre centre) {
    double sum = 0;
    for (double likelihood : ofEachSite(centre)) {
      sum += FastMath.log(likelihood);
    }
    return sum;
  }
}
