import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.ReservoirModel;

/**
 * Susceptible, latent and shedding snails take the place of the reservoir, and of its rate of
 * decay. Eggs infect snails at the rate f = μT/K, where T is the level that they would sustain:
 *
 * <pre>dS/dt = μ(1 − S) − fS     dE/dt = fS − (μ + τ)E     dI/dt = τE − νI</pre>
 *
 * Hosts face a level in proportion to I, which settles at T/(1 + T/K). Reservoir control kills
 * snails of all three kinds. Dioecy's equilibria know no snails, so use run.burn_in.
 */
public class Snails implements Mechanism {
  private static final Key<Double> SATURATION =
      Key.number("snails.saturation", Range.of(0.01, 1e9))
          .withDefault(100.0)
          .typically(10, 20, 50, 100, 200, 500)
          .when(UNDER_TRANSMISSION)
          .described("saturation K", "The mean burden if every snail were infected as it hatched");
  private static final Key<Double> LIFESPAN = years("lifespan", 0.25, "Mean life of a snail");
  private static final Key<Double> LATENCY = years("latency", 0.08, "Mean time until it sheds");
  private static final Key<Double> SHEDDING = years("shedding", 0.1, "Mean life once it sheds");

  private static Key<Double> years(String name, double usual, String help) {
    return Key.number("snails." + name, Range.of(0.001, 100))
        .withDefault(usual)
        .typically(0.02, 0.04, 0.08, 0.1, 0.25, 0.5, 1)
        .when(UNDER_TRANSMISSION)
        .described("snails' " + name + " (years)", help);
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(SATURATION, LIFESPAN, LATENCY, SHEDDING);
  }

  @Override
  public void addTo(Setup run, Values values) {
    var pond = new Pond(values);
    run.population().reservoir(pond);
    run.column("snails", "living snails, as a share of the usual", population -> pond.living());
    run.column("shedding", "share of snails that shed", population -> pond.sheddingShare());
  }

  /** The snails, as shares of those that there would be with no infection and no control. */
  private static final class Pond implements ReservoirModel {
    private final double saturation;
    private final double mu;
    private final double tau;
    private final double nu;
    private double susceptible;
    private double latent;
    private double shedding;

    Pond(Values values) {
      saturation = values.get(SATURATION);
      mu = 1 / values.get(LIFESPAN);
      tau = 1 / values.get(LATENCY);
      nu = 1 / values.get(SHEDDING);
    }

    @Override
    public void start(double level) {
      double everInfected = Math.min(1, level / saturation);
      susceptible = 1 - everInfected;
      latent = everInfected * mu / (mu + tau);
      shedding = latent * tau / nu;
    }

    /** Takes implicit Euler steps of under an hour, which stay stable at any rates. */
    @Override
    public void advance(double years, double target) {
      double force = mu * target / saturation;
      double steps = Math.ceil(years * 10_000);
      double time = years / steps;
      for (int step = 0; step < steps; step++) {
        susceptible = (susceptible + time * mu) / (1 + time * (mu + force));
        latent = (latent + time * force * susceptible) / (1 + time * (mu + tau));
        shedding = (shedding + time * tau * latent) / (1 + time * nu);
      }
    }

    @Override
    public double level() {
      return saturation * shedding * nu * (mu + tau) / (tau * mu);
    }

    @Override
    public void control(double surviving) {
      susceptible *= surviving;
      latent *= surviving;
      shedding *= surviving;
    }

    double living() {
      return susceptible + latent + shedding;
    }

    double sheddingShare() {
      return shedding / living();
    }
  }
}
