package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** Gives the rounds of all campaigns when they are due. */
final class Treatment {
  /**
   * A round to come.
   *
   * @param every the years after which it recurs, or infinity
   */
  private record Due(Campaign campaign, double time, double coverage, double every) {
    boolean isHeld() {
      return coverage > 0;
    }
  }

  private final PopulationPlan plan;
  private final RunClock clock;
  private final WormStore worms;
  private final HostLives lives;
  private final Streams streams;
  private final Ledger ledger;
  private final CensusKeeper census;
  private final Compliance compliance;
  private final Map<Double, AttendanceSampler> samplers = new HashMap<>();
  private final long rankKey;
  private final int stepsPerYear;
  private final Map<String, Campaign> campaigns = new HashMap<>();
  private final TreeMap<Long, List<Due>> dueByStep = new TreeMap<>();

  /** The hosts that had a dose at the last step at which a round was held. */
  private final BitSet dosed = new BitSet();

  /** The hosts at each round that is being given. One that dies meanwhile is struck off. */
  private final List<BitSet> attending = new ArrayList<>();

  private boolean isAmidRounds;

  Treatment(
      PopulationPlan plan,
      RunClock clock,
      WormStore worms,
      HostLives lives,
      Streams streams,
      Ledger ledger,
      CensusKeeper census) {
    this.plan = plan;
    this.clock = clock;
    this.worms = worms;
    this.lives = lives;
    this.streams = streams;
    this.ledger = ledger;
    this.census = census;
    compliance = plan.compliance();
    rankKey = streams.key("compliance", 0);
    stepsPerYear = plan.stepsPerYear();
    restart();
  }

  /** Goes back to the campaigns that were planned. */
  void restart() {
    isAmidRounds = false;
    attending.clear();
    campaigns.clear();
    dueByStep.clear();
    dosed.clear();
    plan.campaigns().forEach(this::add);
  }

  boolean tookLastRound(Host host) {
    return dosed.get(host.index());
  }

  void forget(Host replaced) {
    dosed.clear(replaced.index());
    for (BitSet hosts : attending) {
      hosts.clear(replaced.index());
    }
  }

  private void requireNoRoundUnderWay() {
    Check.that(
        !isAmidRounds,
        "a campaign cannot be changed in the middle of a round: do it in onDose, not beforeDose");
  }

  void add(Campaign campaign) {
    requireNoRoundUnderWay();
    Check.that(
        campaigns.putIfAbsent(campaign.name(), campaign) == null,
        "two campaigns are named " + campaign.name());
    for (Campaign.Round round : campaign.rounds()) {
      schedule(new Due(campaign, round.time(), round.coverage(), Double.POSITIVE_INFINITY));
    }
  }

  private void schedule(Due round) {
    List<Due> due =
        dueByStep.computeIfAbsent(
            Math.round(round.time() * stepsPerYear), step -> new ArrayList<>());
    due.add(round);
    due.sort(Comparator.comparing(each -> each.campaign().name()));
  }

  /** Cancels a campaign's remaining rounds, and returns it. */
  Campaign stop(String name) {
    requireNoRoundUnderWay();
    Campaign campaign = campaigns.get(name);
    if (campaign == null) {
      throw new IllegalArgumentException("no campaign is named " + name);
    }
    dueByStep.values().forEach(due -> due.removeIf(round -> round.campaign().name().equals(name)));
    dueByStep.values().removeIf(List::isEmpty);
    return campaign;
  }

  void repeat(String name, double now, double every, double coverage) {
    Check.that(every * stepsPerYear > 1 - 1e-9, "rounds cannot recur faster than steps");
    Check.share("coverage", coverage);
    schedule(new Due(stop(name), now, coverage, every));
  }

  boolean hasRoundsLeft(String name) {
    return dueByStep.values().stream()
        .flatMap(List::stream)
        .anyMatch(round -> round.isHeld() && round.campaign().name().equals(name));
  }

  boolean isDue(long step) {
    return !dueByStep.isEmpty() && dueByStep.firstKey() <= step;
  }

  /**
   * Gives those that are due. Only then does it tell who had a dose, so that those listeners may
   * change campaigns.
   */
  void giveRounds(List<Consumer<Host>> beforeDose, List<Consumer<Host>> afterDose) {
    if (dueByStep.headMap(clock.step(), true).values().stream()
        .flatMap(List::stream)
        .anyMatch(Due::isHeld)) {
      dosed.clear();
    }
    isAmidRounds = true;
    while (isDue(clock.step())) {
      for (Due round : requireNonNull(dueByStep.pollFirstEntry()).getValue()) {
        if (round.isHeld()) {
          treat(round.campaign(), round.coverage() * reachOf(round.campaign()), beforeDose);
        } else {
          skip(round.campaign());
        }
        if (Double.isFinite(round.every())) {
          schedule(
              new Due(
                  round.campaign(), round.time() + round.every(), round.coverage(), round.every()));
        }
      }
    }
    isAmidRounds = false;
    attending.forEach(hosts -> tell(afterDose, hosts));
    attending.clear();
  }

  /** A listener may kill hosts, of whose newborns nobody is then told. */
  private void tell(List<Consumer<Host>> listeners, BitSet hosts) {
    if (listeners.isEmpty()) {
      return;
    }
    census.forget();
    for (int host = hosts.nextSetBit(0); host >= 0; host = hosts.nextSetBit(host + 1)) {
      for (Consumer<Host> listener : listeners) {
        if (hosts.get(host)) {
          listener.accept(worms.hosts()[host]);
        }
      }
    }
  }

  private double reachOf(Campaign campaign) {
    return plan.reaches().getOrDefault(campaign.name(), 1.0);
  }

  private UniformRandomProvider attendance(Campaign campaign) {
    return streams.get("attendance " + campaign.name());
  }

  /**
   * Uses up the random numbers of a round that is not held, so that who attends the later rounds
   * does not depend on this one's coverage.
   */
  private void skip(Campaign campaign) {
    UniformRandomProvider attendance = attendance(campaign);
    for (int host = 0; host < plan.hosts(); host++) {
      attendance.nextDouble();
    }
  }

  private void treat(Campaign campaign, double coverage, List<Consumer<Host>> beforeDose) {
    BitSet hosts = drawAttendance(campaign, coverage);
    attending.add(hosts);
    int doses = hosts.cardinality();
    tell(beforeDose, hosts);
    dosed.or(hosts);
    UniformRandomProvider drug = streams.get("drug " + campaign.name());
    for (int place = hosts.nextSetBit(0); place >= 0; place = hosts.nextSetBit(place + 1)) {
      Host host = worms.hosts()[place];
      if (host.burden() > 0) {
        double efficacy =
            Math.min(1, campaign.efficacy() * plan.hooks().efficacy().of(host, clock.year()));
        worms.set(
            host,
            host.females() - RandomCounts.binomial(drug, host.females(), efficacy),
            host.males() - RandomCounts.binomial(drug, host.males(), efficacy));
      }
    }
    ledger.add("rounds", 1);
    ledger.add("doses", doses);
  }

  private BitSet drawAttendance(Campaign campaign, double coverage) {
    UniformRandomProvider attendance = attendance(campaign);
    AttendanceSampler sampler =
        samplers.computeIfAbsent(
            coverage, share -> new AttendanceSampler(compliance.correlation(), share));
    var hosts = new BitSet(plan.hosts());
    for (Host host : worms.hosts()) {
      double uniform = attendance.nextDouble();
      if (campaign.ages().holds(lives.age(host)) && attends(host, sampler, uniform)) {
        hosts.set(host.index());
      }
    }
    return hosts;
  }

  private boolean attends(Host host, AttendanceSampler sampler, double uniform) {
    // A hash is lifelong, and new for a newborn, with nothing to store.
    long life = lives.lifeKey(rankKey, host);
    return Streams.uniform(Streams.hash(life, 1)) >= compliance.neverTreated()
        && sampler.attends(Streams.uniform(life), uniform);
  }
}
