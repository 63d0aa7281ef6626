package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.uncertain.Prior;

/**
 * The draws of the sites that have the same keys, made in stages by adaptive multiple importance
 * sampling (Cornuet, Marin, Mira and Robert, 2012). Each stage aims at the sites that still lack
 * effective draws. Every draw is then weighed against the mixture of all stages' proposals.
 */
final class ImportanceSampler {
  /** Seeds stay whole in a spreadsheet and in R, which keep 15 digits. */
  private static final long LARGEST_SEED = 1_000_000_000_000_000L;

  private static final int LEAST_STAGE = 100;
  private static final int MOST_SITES_AIMED_AT = 40;
  private static final int KERNELS = 120;

  private static final double HOST_STEPS_PER_BATCH = 2e6;

  private static final double MOST_LIKELIHOODS_KEPT = 2e7;

  /**
   * How far it goes.
   *
   * @param draws the effective number to reach at each site
   * @param sitesInMemory those that are being fitted now, of all samplers
   */
  record Limits(int draws, int runs, int sitesInMemory) {}

  private record Stage(ProposalDistribution proposal, int size) {}

  /** The sites, with the rows to which the written draws are fitted. */
  final List<Site> sites;

  final List<HoldOut> holdOuts;
  final List<SurveyedGroup> readings;

  /** The place of the reading that all pooled sites have. */
  final OptionalInt commonReading;

  final List<Draw> draws = new ArrayList<>();
  private final List<Prior> priors;
  private final int wanted;
  private final int mostRuns;

  private final int sitesInMemory;

  private final List<Stage> stages = new ArrayList<>();
  private final UniformRandomProvider random;

  /** The sites, and those of other folds, which all need effective draws. */
  private final List<Site> targets;

  private List<Site> lacking;
  private double[] logPriorOverProposal = new double[0];
  private int shown;

  ImportanceSampler(
      List<Site> sites,
      List<HoldOut> holdOuts,
      List<SurveyedGroup> readings,
      OptionalInt commonReading,
      List<Prior> priors,
      Limits limits,
      long seed) {
    sitesInMemory = limits.sitesInMemory();
    this.sites = sites;
    this.holdOuts = holdOuts;
    this.readings = readings;
    this.commonReading = commonReading;
    this.priors = priors;
    wanted = limits.draws();
    mostRuns = limits.runs();
    targets =
        Stream.concat(
                sites.stream(),
                holdOuts.stream().filter(each -> each.fold() > 0).map(HoldOut::kept))
            .toList();
    lacking = targets;
    random = new SplitMix64(seed);
  }

  /** Returns the weights of a site that is fitted alone. */
  ImportanceWeights weights(Site site) {
    double[] logs =
        site.logLikelihoods(
            draws, /* keeps= */ (double) sitesInMemory * draws.size() < MOST_LIKELIHOODS_KEPT);
    return weights(draw -> logs[draw]);
  }

  /** Returns the weights for a log-likelihood of each draw, by its place. */
  ImportanceWeights weights(IntToDoubleFunction logLikelihood) {
    double[] logs = new double[draws.size()];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = logLikelihood.applyAsDouble(i) + logPriorOverProposal[i];
    }
    return new ImportanceWeights(logs);
  }

  /** Makes the first stage's draws, from the priors. They then wait to be run and shown. */
  void proposeFromPriors() {
    propose(
        ProposalDistribution.prior(priors.size()),
        Math.min(mostRuns, Math.max(LEAST_STAGE, 2 * wanted)));
  }

  /** Returns what its sites lack if each is fitted alone. */
  Shortfall shortfallAlone() {
    double fewest = findLacking(lacking);
    if (lacking.isEmpty()) {
      // More draws can take effective ones away, so those that had enough are asked again.
      fewest = findLacking(targets);
    }
    var shortfall = new Shortfall(wanted, fewest);
    if (hasRoom()) {
      ChartedPoints.evenly(lacking, MOST_SITES_AIMED_AT)
          .forEach(site -> shortfall.add(weights(site)));
    }
    return shortfall;
  }

  private double findLacking(List<Site> among) {
    var found = new ArrayList<Site>();
    double fewest = wanted;
    for (Site site : among) {
      double effective = weights(site).effective();
      if (effective < wanted) {
        found.add(site);
        fewest = Math.min(fewest, effective);
      }
    }
    lacking = found;
    return fewest;
  }

  void forgetLikelihoods() {
    targets.forEach(Site::forgetLikelihoods);
  }

  boolean hasRoom() {
    return draws.size() < mostRuns;
  }

  /** Makes another stage's draws where they are lacking, and returns whether there are any. */
  boolean proposeFor(Shortfall shortfall) {
    if (shortfall.isNone() || !hasRoom()) {
      return false;
    }
    // A better proposal will gain faster than the draws so far have, so it is given half as many.
    double guess = draws.size() * (shortfall.factor() - 1) / 2;
    int size =
        (int) Math.min(draws.size(), Math.max(guess, Math.max(LEAST_STAGE, draws.size() / 8.0)));
    propose(aimedAt(shortfall.guide()), Math.min(mostRuns - draws.size(), size));
    return true;
  }

  private ProposalDistribution aimedAt(double[] guide) {
    double total = Arrays.stream(guide).sum();
    double effective = total * total / Arrays.stream(guide).map(weight -> weight * weight).sum();
    if (!(effective > priors.size() + 2)) {
      return ProposalDistribution.prior(priors.size());
    }
    return ProposalDistribution.around(
        Arrays.stream(ImportanceWeights.resample(guide, KERNELS, random))
            .mapToObj(i -> draws.get(i).scores)
            .toList(),
        effective);
  }

  private void propose(ProposalDistribution proposal, int size) {
    draws.forEach(draw -> draw.proposed += size * proposal.overPrior(draw.scores));
    stages.add(new Stage(proposal, size));
    var fresh = new ArrayList<Draw>();
    for (int i = 0; i < size; i++) {
      var draw = new Draw(proposal.draw(random), priors, random.nextLong(LARGEST_SEED));
      stages.forEach(
          stage -> draw.proposed += stage.size() * stage.proposal().overPrior(draw.scores));
      fresh.add(draw);
    }
    draws.addAll(fresh);
    logPriorOverProposal =
        draws.stream().mapToDouble(draw -> FastMath.log(draws.size() / draw.proposed)).toArray();
  }

  /** Returns the draws whose runs have not yet been shown. */
  List<Draw> waiting() {
    return draws.subList(shown, draws.size());
  }

  /** Takes the run of the first draw that is waiting. */
  void show(RunRecord run) {
    draws.get(shown++).show(run, readings.size());
  }

  List<HistoryBatch> batches(List<Draw> some, List<SurveyedGroup> at) {
    Point point = sites.get(0).point;
    double hostSteps = (double) point.get(Runs.HOSTS) * (50 + at.get(at.size() - 1).step());
    int size =
        (int)
            Math.max(
                1, Math.min(Math.min(32, 2000.0 / at.size()), HOST_STEPS_PER_BATCH / hostSteps));
    var batches = new ArrayList<HistoryBatch>();
    for (int from = 0; from < some.size(); from += size) {
      List<Draw> part = some.subList(from, Math.min(some.size(), from + size));
      batches.add(
          new HistoryBatch(
              point.index(),
              at,
              part.stream().mapToLong(draw -> draw.seed).toArray(),
              part.stream().map(draw -> draw.values).toArray(double[][]::new)));
    }
    return batches;
  }

  UniformRandomProvider random() {
    return random;
  }
}
