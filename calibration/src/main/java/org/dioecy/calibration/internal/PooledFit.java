package org.dioecy.calibration.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.point.Point;
import org.jspecify.annotations.Nullable;

/** Fits all pools to the runs so far, and adds runs where the pooled weights need them. */
final class PooledFit {
  /** A rough fit asks for this many times the draws, so that the thorough one seldom lacks any. */
  private static final double MARGIN = 1.1;

  private static final int MOST_THOROUGH_FITS = 3;

  /** What the fits of some pools found. */
  private record Findings(
      Map<ImportanceSampler, Shortfall> shortfalls, List<Consumer<CalibrationResults>> results) {}

  private final CalibrationProblem problem;
  private final List<ImportanceSampler> samplers;
  private final int threads;
  private final Progress progress;
  private final List<Pool> pools = new ArrayList<>();
  private final Map<Site, HoldOut> holdOutsByKept = new HashMap<>();
  private final Map<ImportanceSampler, Posteriors> sharedPosteriors = new ConcurrentHashMap<>();
  private int thoroughFits;

  PooledFit(
      CalibrationProblem problem,
      List<ImportanceSampler> samplers,
      int threads,
      Progress progress) {
    this.problem = problem;
    this.samplers = samplers;
    this.threads = threads;
    this.progress = progress;
    var members = new HashMap<Integer, Pool.Member>();
    var holdOuts = new HashMap<Integer, HoldOut>();
    for (ImportanceSampler sampler : samplers) {
      sampler.sites.forEach(
          site ->
              members.put(
                  site.point.index(), new Pool.Member(sampler, site, /* isTarget= */ true)));
      sampler.holdOuts.forEach(each -> holdOuts.put(each.kept().point.index(), each));
    }
    holdOuts.values().forEach(each -> holdOutsByKept.put(each.kept(), each));
    int sitesInAllPools = members.size() * (1 + problem.plan.folds());
    var seeds =
        new SplitMix64(new SplitMix64(problem.scenario.point(0).get(Runs.SEED)).nextLong() + 2);
    for (List<Point> points : problem.pointsByPool()) {
      for (int fold = 0; fold <= problem.plan.folds(); fold++) {
        var own = new ArrayList<Pool.Member>();
        for (Point point : points) {
          own.add(
              inFold(
                  fold, requireNonNull(members.get(point.index())), holdOuts.get(point.index())));
        }
        if (own.stream().anyMatch(Pool.Member::isTarget)) {
          pools.add(
              new Pool(
                  problem.poolOf(points.get(0)),
                  fold,
                  own,
                  problem.priors().size(),
                  sitesInAllPools,
                  seeds.nextLong()));
        }
      }
    }
  }

  private static Pool.Member inFold(int fold, Pool.Member whole, @Nullable HoldOut holdOut) {
    if (fold == 0) {
      return whole;
    }
    return holdOut != null && holdOut.fold() == fold
        ? new Pool.Member(whole.sampler(), holdOut.kept(), /* isTarget= */ true)
        : new Pool.Member(whole.sampler(), whole.site(), /* isTarget= */ false);
  }

  /** Proposes more runs and returns true, or hands the results over and returns false. */
  boolean proposeOrFinish(CalibrationResults results) {
    int draws = problem.settings.draws();
    if (thoroughFits == 0 && propose(fitAll(pool -> roughFit(pool, MARGIN * draws)))) {
      return true;
    }
    sharedPosteriors.clear();
    Findings findings = fitAll(this::thoroughFit);
    if (++thoroughFits < MOST_THOROUGH_FITS && propose(findings)) {
      return true;
    }
    findings.results().forEach(result -> result.accept(results));
    return false;
  }

  private Findings fitAll(Function<Pool, Findings> fit) {
    var all = new Findings(new LinkedHashMap<>(), new ArrayList<>());
    var done = new AtomicLong();
    Consumer<Findings> take =
        found -> {
          found
              .shortfalls()
              .forEach((sampler, own) -> all.shortfalls().merge(sampler, own, Shortfall::and));
          all.results().addAll(found.results());
          progress.report("Pooling", done.incrementAndGet(), pools.size());
        };
    try (var workers = new OrderedPool<>(threads, 2 * threads, take)) {
      pools.forEach(pool -> workers.submit(() -> fit.apply(pool)));
      workers.finish();
    }
    return all;
  }

  private boolean propose(Findings findings) {
    boolean any = false;
    for (ImportanceSampler sampler : samplers) {
      Shortfall shortfall = findings.shortfalls().get(sampler);
      any |= shortfall != null && sampler.proposeFor(shortfall);
    }
    return any;
  }

  private static Findings roughFit(Pool pool, double wanted) {
    var findings = new Findings(new LinkedHashMap<>(), List.of());
    pool.fit(Pool.Effort.ROUGH, posterior -> noteShortfall(findings, posterior, wanted));
    return findings;
  }

  private static void noteShortfall(Findings findings, SitePosterior posterior, double wanted) {
    if (posterior.sampler().hasRoom()) {
      findings
          .shortfalls()
          .computeIfAbsent(posterior.sampler(), unused -> new Shortfall(wanted, wanted))
          .add(posterior.weights());
    }
  }

  private Findings thoroughFit(Pool pool) {
    int draws = problem.settings.draws();
    var findings = new Findings(new LinkedHashMap<>(), new ArrayList<>());
    var fits = new ArrayList<SiteFit>();
    pool.fit(
        Pool.Effort.forDraws(draws),
        posterior -> {
          noteShortfall(findings, posterior, draws);
          HoldOut holdOut = holdOutsByKept.get(posterior.site());
          if (holdOut != null) {
            List<HeldOutTime> forecasts = HeldOutTime.forecast(holdOut, posterior);
            findings.results().add(results -> results.addHeldOut(forecasts));
          }
          if (pool.fold == 0) {
            Posteriors posteriors = posteriorsOf(posterior.sampler());
            fits.add(
                posteriors.of(
                    posterior,
                    () ->
                        pool.hasOneSite()
                            ? posteriors.pick(posterior.weights(), pool.random())
                            : pool.pickForEachCentre(posterior)));
          }
        });
    if (pool.fold == 0) {
      PoolFit fit = PoolFit.of(pool.name, fits, pool.centres(), problem.priors(), pool.random());
      findings.results().add(results -> results.addPool(fit));
      findings.results().add(results -> fits.forEach(results::add));
    }
    return findings;
  }

  /** Runs that many sites share are sorted only once. */
  private Posteriors posteriorsOf(ImportanceSampler sampler) {
    Function<ImportanceSampler, Posteriors> make =
        own -> new Posteriors(own, problem.priors(), problem.settings.draws());
    return sampler.sites.size() > 1
        ? sharedPosteriors.computeIfAbsent(sampler, make)
        : make.apply(sampler);
  }
}
