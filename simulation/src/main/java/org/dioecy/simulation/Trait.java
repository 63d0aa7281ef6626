package org.dioecy.simulation;

import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A number that each host carries, and that is new at each birth. An instance serves one
 * population: give it to {@link PopulationBuilder#trait}.
 */
public final class Trait {
  private final ToDoubleFunction<Population> atBirth;
  private double @Nullable [] values;

  private Trait(ToDoubleFunction<Population> atBirth) {
    this.atBirth = atBirth;
  }

  /** Returns a trait that has this value in the first hosts and in every newborn. */
  public static Trait startingAt(double value) {
    return new Trait(population -> value);
  }

  /**
   * Returns a trait that each host draws for itself, as in {@code drawn("poor", random ->
   * random.nextDouble() < 0.2 ? 1 : 0)}.
   *
   * @param stream a name of your choice, for {@link Population#stream}
   * @param draw gives one host's value from that stream. It is called for each first host and each
   *     newborn
   */
  public static Trait drawn(String stream, ToDoubleFunction<UniformRandomProvider> draw) {
    return new Trait(population -> draw.applyAsDouble(population.stream(stream)));
  }

  /** Returns a host's value. */
  public double of(Host host) {
    return values()[host.index()];
  }

  /** Changes a host's value. */
  public void set(Host host, double value) {
    values()[host.index()] = value;
    host.store().noteChange();
  }

  private double[] values() {
    if (values == null) {
      throw new IllegalStateException(
          "a trait has no values until its population starts; was it given to the builder?");
    }
    return values;
  }

  void start(Population population) {
    values = new double[population.hosts().size()];
    population.hosts().forEach(host -> renew(population, host));
  }

  void renew(Population population, Host host) {
    set(host, atBirth.applyAsDouble(population));
  }
}
