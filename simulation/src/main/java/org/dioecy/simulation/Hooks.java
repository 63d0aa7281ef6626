package org.dioecy.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What users' mechanisms have added to the worms' rates, the hosts' lives and the reservoir. */
record Hooks(
    Map<Sex, List<HostFactor>> onArrivals,
    Map<Sex, List<HostFactor>> onWormDeaths,
    Factors efficacy,
    List<BiConsumer<Population, Host>> births,
    List<BiConsumer<Population, Host>> deaths,
    List<BiConsumer<Population, Host>> beforeDoses,
    List<BiConsumer<Population, Host>> doses,
    @Nullable ReservoirModel reservoir) {

  Factors arrivals(Sex sex) {
    return new Factors("the arrivals of worms", onArrivals.getOrDefault(sex, List.of()));
  }

  Factors wormDeaths(Sex sex) {
    return new Factors("the death rate of worms", onWormDeaths.getOrDefault(sex, List.of()));
  }

  boolean actOnSexes() {
    return !onArrivals.isEmpty() || !onWormDeaths.isEmpty();
  }

  /** Refuses a process that would pass any of them over in silence. */
  void requireSuiting(InfectionProcess process) {
    LarvalInfection own = process instanceof LarvalInfection larval ? larval : null;
    Check.that(
        !actOnSexes() || (own != null && own.hasUsualStep()),
        "factors on the arrivals or deaths of one sex need the process exposure or transmission, since any other sets its own rates");
    Check.that(
        reservoir == null || (own != null && own.reservoir().isPresent()),
        "a model of the reservoir needs a process whose hosts feed one, such as transmission");
  }
}
