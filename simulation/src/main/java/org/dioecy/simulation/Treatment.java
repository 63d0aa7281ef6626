package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  private final Compliance compliance;
  private final Map<Double, Turnout> turnouts = new HashMap<>();
  private final long rankKey;
  private final int stepsPerYear;
  private final Map<String, Campaign> campaigns = new HashMap<>();
  private final TreeMap<Long, List<Due>> dueByStep = new TreeMap<>();

  /** The hosts that had a dose at the last step at which a round was held. */
  final BitSet dosed = new BitSet();

  Treatment(Compliance compliance, long rankKey, int stepsPerYear) {
    this.compliance = compliance;
    this.rankKey = rankKey;
    this.stepsPerYear = stepsPerYear;
  }

  void add(Campaign campaign) {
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

  void giveRounds(Population population) {
    if (dueByStep.headMap(population.step(), true).values().stream()
        .flatMap(List::stream)
        .anyMatch(Due::isHeld)) {
      dosed.clear();
    }
    while (isDue(population.step())) {
      for (Due round : requireNonNull(dueByStep.pollFirstEntry()).getValue()) {
        if (round.isHeld()) {
          treat(population, round.campaign(), round.coverage());
        } else {
          skip(population, round.campaign());
        }
        if (Double.isFinite(round.every())) {
          schedule(
              new Due(
                  round.campaign(), round.time() + round.every(), round.coverage(), round.every()));
        }
      }
    }
  }

  private static UniformRandomProvider attendance(Population population, Campaign campaign) {
    return population.stream("attendance " + campaign.name());
  }

  /**
   * Uses up the random numbers of a round that is not held, so that who attends the later rounds
   * does not depend on this one's coverage.
   */
  private static void skip(Population population, Campaign campaign) {
    UniformRandomProvider attendance = attendance(population, campaign);
    population.hosts().forEach(host -> attendance.nextDouble());
  }

  private void treat(Population population, Campaign campaign, double coverage) {
    UniformRandomProvider attendance = attendance(population, campaign);
    UniformRandomProvider drug = population.stream("drug " + campaign.name());
    Turnout turnout =
        turnouts.computeIfAbsent(coverage, share -> new Turnout(compliance.correlation(), share));
    int doses = 0;
    for (Host host : population.hosts()) {
      double uniform = attendance.nextDouble();
      if (campaign.ages().holds(population, host) && attends(population, host, turnout, uniform)) {
        doses++;
        dosed.set(host.index());
        if (host.burden() > 0) {
          host.setWorms(
              host.females() - Draws.binomial(drug, host.females(), campaign.efficacy()),
              host.males() - Draws.binomial(drug, host.males(), campaign.efficacy()));
        }
      }
    }
    population.ledger().add("rounds", 1);
    population.ledger().add("doses", doses);
  }

  private boolean attends(Population population, Host host, Turnout turnout, double uniform) {
    // A hash of place and birth is lifelong, and new for a newborn, with nothing to store.
    long life =
        Streams.hash(
            Streams.hash(rankKey, host.index()), Double.doubleToLongBits(population.birth(host)));
    return Streams.uniform(Streams.hash(life, 1)) >= compliance.neverTreated()
        && turnout.attends(Streams.uniform(life), uniform);
  }
}
