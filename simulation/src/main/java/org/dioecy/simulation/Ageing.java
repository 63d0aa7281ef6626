package org.dioecy.simulation;

import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log1p;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.dioecy.model.AgeProfile;
import org.dioecy.model.Contact;

/** The hosts' births and deaths, their contribution now, and their exposure in the coming step. */
final class Ageing {
  private static final int BLOCK = 16;

  private final AgeProfile profile;
  private final UniformRandomProvider random;
  private final double stepLength;
  private final double wormDeathChance;
  private final double[] births;
  private final double[] deaths;
  private final double[] nextChanges;

  /** The earliest change in each block of hosts, so that most blocks need no look. */
  private final double[] nextInBlock;

  private final double[] exposures;
  private final double[] contributions;

  /** Draws ages from the stationary density. */
  Ageing(
      AgeProfile profile,
      int hosts,
      double stepLength,
      double wormLifespan,
      double now,
      UniformRandomProvider random) {
    this.stepLength = stepLength;
    wormDeathChance = -expm1(-stepLength / wormLifespan);
    this.profile = profile;
    this.random = random;
    births = new double[hosts];
    deaths = new double[hosts];
    nextChanges = new double[hosts];
    nextInBlock = new double[(hosts + BLOCK - 1) / BLOCK];
    Arrays.fill(nextInBlock, Double.NEGATIVE_INFINITY);
    exposures = new double[hosts];
    contributions = new double[hosts];
    for (int host = 0; host < hosts; host++) {
      double age = profile.demography().ageAt(random.nextDouble());
      beginLife(host, -(age - now), age);
      updateContact(host, now);
    }
  }

  private void beginLife(int host, double birth, double age) {
    births[host] = birth;
    deaths[host] = birth + profile.demography().ageAtDeath(age, -log1p(-random.nextDouble()));
  }

  private void updateContact(int host, double now) {
    Contact contact = profile.contact();
    double age = now - births[host];
    contributions[host] = contact.contribution(age);
    double nextBand = births[host] + contact.nextChange(age);
    boolean changesBandInComingStep = nextBand < now + stepLength;
    exposures[host] = changesBandInComingStep ? exposureAcrossBands(age) : contact.exposure(age);
    nextChanges[host] = Math.min(deaths[host], nextBand - stepLength);
  }

  /** Returns the steady exposure that brings as many worms in the coming step as the bands do. */
  private double exposureAcrossBands(double age) {
    double surviving = (1 - wormDeathChance) * profile.burdenAt(age);
    return Math.max(0, profile.burdenAt(age + stepLength) - surviving) / wormDeathChance;
  }

  /**
   * Brings all hosts to the given time. A newborn is born at the moment of the death that it makes
   * good.
   */
  void advance(double now, HostLives.Events events) {
    for (int block = 0; block < nextInBlock.length; block++) {
      if (nextInBlock[block] <= now) {
        advanceBlock(block, now, events);
      }
    }
  }

  private void advanceBlock(int block, double now, HostLives.Events events) {
    double next = Double.POSITIVE_INFINITY;
    nextInBlock[block] = next;
    for (int host = block * BLOCK;
        host < Math.min(nextChanges.length, (block + 1) * BLOCK);
        host++) {
      if (nextChanges[host] <= now) {
        while (deaths[host] <= now) {
          events.dying(host);
          beginLife(host, deaths[host], 0);
          events.born(host);
        }
        updateContact(host, now);
        events.changed(host);
      }
      next = nextChanges[host] < next ? nextChanges[host] : next;
    }
    // Whoever heard of these events may have killed a host that was already passed.
    nextInBlock[block] = Math.min(nextInBlock[block], next);
  }

  /** Puts a host that is born at this moment in another's place. */
  void replace(int host, double now) {
    beginLife(host, now, 0);
    updateContact(host, now);
    nextInBlock[host / BLOCK] = Math.min(nextInBlock[host / BLOCK], nextChanges[host]);
  }

  /** Returns those of some ages. */
  Host[] among(Host[] hosts, double now, AgeRange ages) {
    int[] chosen = new int[hosts.length + 1];
    int count = 0;
    for (int host = 0; host < hosts.length; host++) {
      double age = now - births[host];
      chosen[count] = host;
      count += (age >= ages.from() ? 1 : 0) & (age < ages.to() ? 1 : 0);
    }
    Host[] found = new Host[count];
    Arrays.setAll(found, i -> hosts[chosen[i]]);
    return found;
  }

  double birth(Host host) {
    return births[host.index()];
  }

  double exposure(Host host) {
    return exposures[host.index()];
  }

  double contribution(Host host) {
    return contributions[host.index()];
  }
}
