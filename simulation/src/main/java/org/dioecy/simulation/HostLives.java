package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import java.util.function.IntConsumer;
import org.dioecy.model.AgeProfile;
import org.jspecify.annotations.Nullable;

/** The hosts' ages, deaths and births. A newborn takes the place of each host that dies. */
final class HostLives {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Choice(AgeRange ages, Host[] hosts) {}

  private final @Nullable AgeProfile profile;
  private final Host[] hosts;
  private final RunClock clock;
  private @Nullable Ageing ageing;
  private @Nullable Choice lastChoice;

  HostLives(@Nullable AgeProfile profile, Host[] hosts, RunClock clock) {
    this.profile = profile;
    this.hosts = hosts;
    this.clock = clock;
  }

  /** Draws the first hosts' ages, if they have any. */
  void start(double wormLifespan, Streams streams) {
    lastChoice = null;
    ageing =
        profile == null
            ? null
            : new Ageing(
                profile, hosts.length, clock.stepLength(), wormLifespan, streams.get("demography"));
  }

  /**
   * Brings all hosts to the present, and tells of each birth, and then of each change in contact.
   */
  void advance(IntConsumer born, IntConsumer changed) {
    if (ageing != null) {
      ageing.advance(clock.time(), born, changed);
      lastChoice = null;
    }
  }

  boolean haveAges() {
    return ageing != null;
  }

  /** Returns a host's age, or NaN if hosts do not age. */
  double age(Host host) {
    return clock.time() - birth(host);
  }

  private double birth(Host host) {
    return ageing == null ? Double.NaN : ageing.birth(host);
  }

  /** Returns a number that stays the same through a host's life, and is another for a newborn. */
  long lifeKey(long key, Host host) {
    return Streams.hash(Streams.hash(key, host.index()), Double.doubleToLongBits(birth(host)));
  }

  /** Returns c(a) in the coming step. */
  double exposure(Host host) {
    return ageing == null ? 1 : ageing.exposure(host);
  }

  /** Returns ρ(a). */
  double contribution(Host host) {
    return ageing == null ? 1 : ageing.contribution(host);
  }

  /** Returns Q(a). */
  double steadyBurden(Host host) {
    return profile == null ? 1 : profile.burdenAt(age(host));
  }

  /**
   * Returns the hosts of some ages now. A stool test asks several times at one step, so the last
   * answer is kept.
   */
  Host[] aged(AgeRange ages) {
    if (ages.equals(AgeRange.ALL)) {
      return hosts;
    }
    if (lastChoice == null || !lastChoice.ages().equals(ages)) {
      Check.that(ageing != null, "an age range needs hosts that age");
      lastChoice = new Choice(ages, requireNonNull(ageing).among(hosts, clock.time(), ages));
    }
    return lastChoice.hosts();
  }
}
