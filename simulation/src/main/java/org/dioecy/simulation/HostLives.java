package org.dioecy.simulation;

import static java.util.Objects.requireNonNull;

import org.dioecy.model.AgeProfile;
import org.jspecify.annotations.Nullable;

/** The hosts' ages, deaths and births. A newborn takes the place of each host that dies. */
final class HostLives {
  /** Hears what happens to the host in a place. */
  interface Events {
    /** It is still as it was. */
    void dying(int host);

    /** A newborn has the place, and its age. */
    void born(int host);

    /** Its contact is now that of a newborn, or of another band of ages. */
    void changed(int host);
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Choice(AgeRange ages, Host[] hosts) {}

  private final @Nullable AgeProfile profile;
  private final Host[] hosts;
  private final RunClock clock;
  private @Nullable Ageing ageing;
  private @Nullable Choice lastChoice;

  /** How many hosts have been killed in each place, once any has. */
  private int @Nullable [] killed;

  /** The newborn that is just taking the place of a host that was killed. */
  private @Nullable Host bornThisMoment;

  HostLives(@Nullable AgeProfile profile, Host[] hosts, RunClock clock) {
    this.profile = profile;
    this.hosts = hosts;
    this.clock = clock;
  }

  /** Draws the first hosts' ages, if they have any. */
  void start(double wormLifespan, Streams streams) {
    lastChoice = null;
    killed = null;
    ageing =
        profile == null
            ? null
            : new Ageing(
                profile,
                hosts.length,
                clock.stepLength(),
                wormLifespan,
                clock.time(),
                streams.get("demography"));
  }

  /** Brings all hosts to the present. */
  void advance(Events events) {
    if (ageing != null) {
      ageing.advance(clock.time(), events);
      lastChoice = null;
    }
  }

  /** Ends a host's life at this moment, whether or not hosts age. */
  void kill(Host host, Events events) {
    events.dying(host.index());
    if (killed == null) {
      killed = new int[hosts.length];
    }
    killed[host.index()]++;
    if (ageing != null) {
      ageing.replace(host.index(), clock.time());
      lastChoice = null;
    }
    bornThisMoment = host;
    events.born(host.index());
    bornThisMoment = null;
    events.changed(host.index());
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
    long life = Streams.hash(Streams.hash(key, host.index()), Double.doubleToLongBits(birth(host)));
    // Hosts without ages have no time of birth to tell them apart.
    return killed == null || killed[host.index()] == 0
        ? life
        : Streams.hash(life, -killed[host.index()]);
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
    if (host.equals(bornThisMoment)) {
      return 0;
    }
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
