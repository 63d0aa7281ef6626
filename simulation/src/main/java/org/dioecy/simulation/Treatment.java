package org.dioecy.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;

/** Gives the rounds of all campaigns when they are due. */
final class Treatment {
  private record Due(Campaign campaign, double coverage) {}

  private final Compliance compliance;
  private final long rankKey;
  private final int stepsPerYear;
  private final Set<String> names = new HashSet<>();
  private final Map<Long, List<Due>> dueByStep = new HashMap<>();

  Treatment(Compliance compliance, long rankKey, int stepsPerYear) {
    this.compliance = compliance;
    this.rankKey = rankKey;
    this.stepsPerYear = stepsPerYear;
  }

  void add(Campaign campaign) {
    Check.that(names.add(campaign.name()), "two campaigns are named " + campaign.name());
    for (Campaign.Round round : campaign.rounds()) {
      List<Due> due =
          dueByStep.computeIfAbsent(
              Math.round(round.time() * stepsPerYear), step -> new ArrayList<>());
      due.add(new Due(campaign, round.coverage()));
      due.sort(Comparator.comparing(each -> each.campaign().name()));
    }
  }

  /** Returns whether any round was due. */
  boolean giveRounds(Population population) {
    List<Due> due = dueByStep.getOrDefault(population.step(), List.of());
    for (Due round : due) {
      treat(population, round.campaign(), round.coverage());
    }
    return !due.isEmpty();
  }

  private void treat(Population population, Campaign campaign, double coverage) {
    UniformRandomProvider attendance = population.stream("attendance " + campaign.name());
    UniformRandomProvider drug = population.stream("drug " + campaign.name());
    for (Host host : population.hosts()) {
      double uniform = attendance.nextDouble();
      // A hash of place and birth is lifelong, and new for a newborn, with nothing to store.
      long life =
          Streams.hash(
              Streams.hash(rankKey, host.index()), Double.doubleToLongBits(population.birth(host)));
      if (host.burden() > 0
          && campaign.ages().holds(population, host)
          && Streams.uniform(Streams.hash(life, 1)) >= compliance.neverTreated()
          && compliance.attends(Streams.uniform(life), coverage, uniform)) {
        host.setWorms(
            host.females() - Draws.binomial(drug, host.females(), campaign.efficacy()),
            host.males() - Draws.binomial(drug, host.males(), campaign.efficacy()));
      }
    }
  }
}
