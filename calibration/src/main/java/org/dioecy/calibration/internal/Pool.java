package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.config.internal.point.Point;

/**
 * Sites that learn from each other. Each fit samples the pool's centres from the runs so far, and
 * then weighs every site's runs by them.
 */
final class Pool {
  /**
   * One site of a pool.
   *
   * @param isTarget whether its posterior is wanted. In a fold the other sites only inform the pool
   */
  record Member(ImportanceSampler sampler, Site site, boolean isTarget) {}

  /**
   * How much work a fit takes.
   *
   * @param warming see {@link CentreChain#sample}
   * @param products the multiplications that may go into averaging over the centres, over all pools
   */
  record Effort(int centres, int warming, int spacing, double products) {
    /** Enough to say where runs are lacking. */
    static final Effort ROUGH = new Effort(40, 60, 1, 5e8);

    static Effort forDraws(int draws) {
      return new Effort(draws, 150, 5, 6e9);
    }
  }

  /**
   * The draws of each site that the chain looks at: so many over all sites, but enough for each.
   */
  private static final int THINNED_IN_ALL = 200_000;

  private static final int FEWEST_THINNED = 300;
  private static final int MOST_THINNED = 8000;
  private static final double MOST_FACTORS_IN_PICKING = 3e8;
  private static final int CENTRES_TO_AIM_BY = 6;
  private static final int FEWEST_CENTRES_AVERAGED = 16;
  private static final int MOST_SUMS_AT_ONCE = 4_000_000;

  /** Working a factor out takes about as long as this many multiplications. */
  private static final int COST_OF_A_FACTOR = 30;

  final String name;
  final int fold;
  private final Map<ImportanceSampler, List<Member>> bySampler = new LinkedHashMap<>();
  private final int size;
  private final int sitesInAllPools;
  private final UniformRandomProvider random;
  private final CentreChain chain;
  private List<PoolCentre> centres = List.of();

  /** Takes the fold that it is for, which is 0 for the fit that is written. */
  Pool(String name, int fold, List<Member> members, int keys, int sitesInAllPools, long seed) {
    this.name = name;
    this.fold = fold;
    members.forEach(
        member ->
            bySampler.computeIfAbsent(member.sampler(), unused -> new ArrayList<>()).add(member));
    size = members.size();
    this.sitesInAllPools = sitesInAllPools;
    random = new SplitMix64(seed);
    chain = new CentreChain(keys, size, random);
  }

  List<Point> points() {
    return bySampler.values().stream()
        .flatMap(List::stream)
        .map(member -> member.site().point)
        .toList();
  }

  boolean hasOneSite() {
    return size == 1;
  }

  /** Returns the centres of the last fit. A pool of one site needs none, and has none. */
  List<PoolCentre> centres() {
    return centres;
  }

  UniformRandomProvider random() {
    return random;
  }

  /** Fits it to the runs so far, and hands on each target's posterior. */
  void fit(Effort effort, Consumer<SitePosterior> sink) {
    if (hasOneSite()) {
      bySampler.forEach(
          (sampler, only) -> sink.accept(SitePosterior.alone(only.get(0).site(), sampler)));
      return;
    }
    var likelihood = new PoolLikelihood();
    bySampler.forEach(
        (sampler, members) ->
            likelihood.add(
                sampler,
                thinned(sampler, members),
                own -> !members.get(own).site().surveys.isEmpty()));
    centres = chain.sample(likelihood, effort.centres(), effort.warming(), effort.spacing());

    List<PoolCentre> averaged = ChartedPoints.evenly(centres, centresToAverage(effort));
    List<double[]> likelihoods = averaged.stream().map(likelihood::ofEachSite).toList();
    int first = 0;
    for (Map.Entry<ImportanceSampler, List<Member>> group : bySampler.entrySet()) {
      List<Member> members = group.getValue();
      int offset = first;
      int[] targets =
          IntStream.range(0, members.size()).filter(own -> members.get(own).isTarget()).toArray();
      int atOnce = Math.max(1, MOST_SUMS_AT_ONCE / group.getKey().draws.size());
      for (int from = 0; from < targets.length; from += atOnce) {
        int[] some = Arrays.copyOfRange(targets, from, Math.min(targets.length, from + atOnce));
        double[][] shares =
            Arrays.stream(some)
                .mapToObj(own -> sharesWithout(offset + own, likelihoods))
                .toArray(double[][]::new);
        double[][] factors = meanFactors(group.getKey(), averaged, shares);
        for (int i = 0; i < some.length; i++) {
          sink.accept(posterior(members.get(some[i]), factors[i]));
        }
      }
      first += members.size();
    }
  }

  private List<ThinnedDraws> thinned(ImportanceSampler sampler, List<Member> members) {
    int most = Math.max(FEWEST_THINNED, Math.min(MOST_THINNED, THINNED_IN_ALL / sitesInAllPools));
    List<PoolCentre> earlier = ChartedPoints.evenly(centres, CENTRES_TO_AIM_BY);
    double[] alike = DoubleStream.generate(() -> 1).limit(earlier.size()).toArray();
    double[] logAim =
        Arrays.stream(meanFactors(sampler, earlier, new double[][] {alike})[0])
            .map(factor -> earlier.isEmpty() ? 0 : FastMath.log(factor))
            .toArray();
    return members.stream()
        .map(member -> sampler.weights(member.site()))
        .map(own -> new ThinnedDraws(own, own.times(draw -> logAim[draw]), most, random))
        .toList();
  }

  private int centresToAverage(Effort effort) {
    double perCentre = 0;
    for (Map.Entry<ImportanceSampler, List<Member>> group : bySampler.entrySet()) {
      long targets = group.getValue().stream().filter(Member::isTarget).count();
      perCentre +=
          (double) group.getKey().draws.size() * (targets + (targets == 0 ? 0 : COST_OF_A_FACTOR));
    }
    return (int)
        Math.max(
            FEWEST_CENTRES_AVERAGED,
            Math.min(effort.centres(), effort.products() * size / sitesInAllPools / perCentre));
  }

  /**
   * Returns the centres' shares as the other sites alone would have them: each over this site's
   * likelihood of it.
   */
  private static double[] sharesWithout(int site, List<double[]> likelihoods) {
    double[] shares = likelihoods.stream().mapToDouble(ofSites -> 1 / ofSites[site]).toArray();
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / total).toArray();
  }

  /** Returns, for each set of shares and each run, the mean of the centres' factors. */
  private static double[][] meanFactors(
      ImportanceSampler sampler, List<PoolCentre> some, double[][] shares) {
    double[] scores = PoolCentre.scoresOf(sampler.draws.stream());
    double[] factors = new double[sampler.draws.size()];
    double[][] means = new double[shares.length][factors.length];
    for (int centre = 0; centre < some.size(); centre++) {
      some.get(centre).factors(scores, factors);
      for (int site = 0; site < shares.length; site++) {
        double[] own = means[site];
        double share = shares[site][centre];
        for (int draw = 0; draw < own.length; draw++) {
          own[draw] += share * factors[draw];
        }
      }
    }
    return means;
  }

  private static SitePosterior posterior(Member member, double[] factors) {
    double[] logs = Arrays.stream(factors).map(FastMath::log).toArray();
    IntToDoubleFunction logFactor = draw -> logs[draw];
    return new SitePosterior(
        member.site(),
        member.sampler(),
        logFactor,
        member.sampler().weights(member.site()).times(logFactor));
  }

  /**
   * Picks one of a site's runs for each centre, so that draw j of every site is from one and the
   * same centre.
   */
  List<Draw> pickForEachCentre(SitePosterior posterior) {
    List<Draw> draws = posterior.sampler().draws;
    int most =
        (int)
            Math.max(
                2 * FEWEST_THINNED, MOST_FACTORS_IN_PICKING / sitesInAllPools / centres.size());
    var thinned =
        new ThinnedDraws(
            posterior.sampler().weights(posterior.site()), posterior.weights(), most, random);
    double[] scores = PoolCentre.scoresOf(Arrays.stream(thinned.places).mapToObj(draws::get));
    double[] shares = new double[thinned.places.length];
    var picked = new ArrayList<Draw>();
    for (PoolCentre centre : centres) {
      centre.factors(scores, shares);
      Arrays.setAll(shares, i -> Math.max(Double.MIN_NORMAL, shares[i]) * thinned.weights[i]);
      picked.add(draws.get(thinned.places[ImportanceWeights.resample(shares, 1, random)[0]]));
    }
    return picked;
  }
}
