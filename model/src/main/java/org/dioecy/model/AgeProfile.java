package org.dioecy.model;

import static java.lang.StrictMath.expm1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** How burdens rise and fall with age under a steady reservoir L: the mean at age a is L·Q(a). */
public final class AgeProfile {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6);

  /** A quadrature node: its share p·da of the hosts, and ρ and Q there. */
  private record Age(double share, double contribution, double burden) {}

  private final Demography demography;
  private final Contact contact;
  private final double lifespan;
  private final List<Age> ages = new ArrayList<>();
  private final double meanBurden;
  private final double meanContribution;
  private List<SteadyBurdens.Node> feeding = List.of();

  private AgeProfile(Demography demography, Contact contact, double lifespan) {
    this.demography = demography;
    this.contact = contact;
    this.lifespan = Require.positive("the worms' lifespan", lifespan);
    double oldest = demography.ageAt(1 - 1e-12);
    double[] cuts =
        DoubleStream.concat(Arrays.stream(demography.bounds()), Arrays.stream(contact.bounds()))
            .filter(age -> age < oldest)
            .sorted()
            .distinct()
            .toArray();
    for (int i = 0; i < cuts.length; i++) {
      addNodes(cuts[i], i + 1 < cuts.length ? cuts[i + 1] : oldest);
    }
    meanBurden = ages.stream().mapToDouble(age -> age.share() * age.burden()).sum();
    meanContribution =
        ages.stream().mapToDouble(age -> age.share() * age.contribution() * age.burden()).sum();
    Require.that(meanBurden > 0, "no age that hosts reach is exposed");
    Require.that(meanContribution > 0, "no age that carries worms contributes eggs");
  }

  /** Returns the profile for worms that live {@code lifespan} years on average. */
  public static AgeProfile of(Demography demography, Contact contact, double lifespan) {
    return new AgeProfile(demography, contact, lifespan);
  }

  /** Q changes fastest just after exposure does, so the panels start narrow there and double. */
  private void addNodes(double from, double to) {
    double[] bounds = contact.bounds();
    double change = bounds[AgeBands.find(bounds, from)];
    double narrowest = Math.min(lifespan, to - from) / 32;
    for (double start = from, end; start < to; start = end) {
      end =
          Math.min(
              Math.min(to, demography.ageAtDeath(start, 2)),
              start + Math.max(narrowest, start - change));
      if (!(end > start)) {
        return;
      }
      double half = (end - start) / 2;
      for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
        double age = start + half * (1 + RULE.getPoint(i));
        ages.add(
            new Age(
                half * RULE.getWeight(i) * demography.density(age),
                contact.contribution(age),
                burdenAt(age)));
      }
    }
  }

  /** Returns how hosts die. */
  public Demography demography() {
    return demography;
  }

  /** Returns exposure and contribution by age. */
  public Contact contact() {
    return contact;
  }

  /** Returns Q(a) = σ∫₀ᵃ c(s)·exp(−σ(a − s)) ds. */
  public double burdenAt(double age) {
    double burden = 0;
    for (double from = 0; from < age; from = contact.nextChange(from)) {
      double span = Math.min(age, contact.nextChange(from)) - from;
      burden += (burden - contact.exposure(from)) * expm1(-span / lifespan);
    }
    return burden;
  }

  /** Returns ∫pQ da, the mean burden over all hosts when L = 1. */
  public double meanBurden() {
    return meanBurden;
  }

  /** Returns K = ∫pρQ da. */
  public double meanContribution() {
    return meanContribution;
  }

  /** Returns ∫pρQ·f(LQ) da / K, where L gives the stated mean over all hosts. */
  double average(DoubleUnaryOperator atBurden, double mean) {
    double sum = 0;
    for (SteadyBurdens.Node node : feeding()) {
      sum += node.weight() * atBurden.applyAsDouble(mean / meanBurden * node.burden());
    }
    return sum;
  }

  private synchronized List<SteadyBurdens.Node> feeding() {
    if (feeding.isEmpty()) {
      feeding =
          SteadyBurdens.fewer(
              ages.stream()
                  .map(
                      age ->
                          new SteadyBurdens.Node(
                              age.burden(),
                              age.share() * age.contribution() * age.burden() / meanContribution))
                  .filter(node -> node.weight() > 1e-14)
                  .toList());
    }
    return feeding;
  }
}
