package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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

  /**
   * Below this many effective draws, a site's weights are flattened before they guide a proposal.
   */
  private static final double LEAST_GUIDE = 20;

  private static final double HOST_STEPS_PER_BATCH = 2e6;

  private record Stage(ProposalDistribution proposal, int size) {}

  final List<Site> sites;
  final List<SurveyedGroup> readings;
  final List<Draw> draws = new ArrayList<>();
  private final List<Prior> priors;
  private final SamplerSettings settings;
  private final List<Stage> stages = new ArrayList<>();
  private final UniformRandomProvider random;
  private List<Site> lacking;
  private double[] logPriorOverProposal = new double[0];
  private int shown;

  ImportanceSampler(
      List<Site> sites,
      List<SurveyedGroup> readings,
      List<Prior> priors,
      SamplerSettings settings) {
    this.sites = sites;
    this.readings = readings;
    this.priors = priors;
    this.settings = settings;
    lacking = sites;
    // Points that differ only in what comes after the surveys so get the same draws.
    random = new SplitMix64(new SplitMix64(sites.get(0).point.get(Runs.SEED)).nextLong() + 1);
  }

  ImportanceWeights weights(Site site) {
    return weights(draw -> site.logLikelihood(draws.get(draw)));
  }

  /** Returns the weights for a log-likelihood of each draw, by its place. */
  ImportanceWeights weights(IntToDoubleFunction logLikelihood) {
    double[] logs = new double[draws.size()];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = logLikelihood.applyAsDouble(i) + logPriorOverProposal[i];
    }
    return new ImportanceWeights(logs);
  }

  /**
   * Makes the next stage's draws and returns them, to be run and shown. There are none once it is
   * done.
   */
  List<Draw> nextStage() {
    int room = settings.mostRuns() - draws.size();
    if (draws.isEmpty()) {
      return propose(
          ProposalDistribution.prior(priors.size()),
          Math.min(room, Math.max(LEAST_STAGE, 2 * settings.draws())));
    }
    double fewest = findLacking(lacking);
    if (lacking.isEmpty()) {
      // More draws can take effective ones away, so those that had enough are asked again.
      fewest = findLacking(sites);
    }
    if (lacking.isEmpty() || room == 0) {
      lacking = List.of();
      return List.of();
    }
    // A better proposal will gain faster than the draws so far have, so it is given half as many.
    double guess = draws.size() * (settings.draws() / fewest - 1) / 2;
    int size =
        (int) Math.min(draws.size(), Math.max(guess, Math.max(LEAST_STAGE, draws.size() / 8.0)));
    return propose(aimedProposal(), Math.min(room, size));
  }

  private double findLacking(List<Site> among) {
    var found = new ArrayList<Site>();
    double fewest = settings.draws();
    for (Site site : among) {
      double effective = weights(site).effective();
      if (effective < settings.draws()) {
        found.add(site);
        fewest = Math.min(fewest, effective);
      }
    }
    lacking = found;
    return fewest;
  }

  private ProposalDistribution aimedProposal() {
    double[] pooled = new double[draws.size()];
    for (Site site : ChartedPoints.evenly(lacking, MOST_SITES_AIMED_AT)) {
      ImportanceWeights own = weights(site);
      ImportanceWeights guide = own.flattenedTo(LEAST_GUIDE);
      double need = Math.max(0.05, 1 - own.effective() / settings.draws());
      Arrays.setAll(pooled, i -> pooled[i] + need * guide.share(i));
    }
    double total = Arrays.stream(pooled).sum();
    double effective = total * total / Arrays.stream(pooled).map(weight -> weight * weight).sum();
    if (!(effective > priors.size() + 2)) {
      return ProposalDistribution.prior(priors.size());
    }
    return ProposalDistribution.around(
        Arrays.stream(ImportanceWeights.resample(pooled, KERNELS, random))
            .mapToObj(i -> draws.get(i).scores)
            .toList(),
        effective);
  }

  private List<Draw> propose(ProposalDistribution proposal, int size) {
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
    return fresh;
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
