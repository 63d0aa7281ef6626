import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;

/** Each worm kills its host at a yearly rate, as in Anderson and May's model. */
public class Virulence implements Mechanism {
  private static final Key<Double> RATE =
      Key.number("virulence.rate", Range.of(0, 100))
          .withDefault(0.0)
          .typically(0, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1)
          .when(IN_TIME)
          .described("virulence", "The yearly rate at which one worm kills its host");

  @Override
  public List<Key<?>> keys() {
    return List.of(RATE);
  }

  @Override
  public void addTo(Setup run, Values values) {
    double rate = values.get(RATE);
    if (rate > 0) {
      run.population().intervention(population -> killSome(population, rate));
    }
    run.total("killed_by_worms", population -> population.ledger().total("killed"));
  }

  private static void killSome(Population population, double rate) {
    var random = population.stream("virulence");
    for (Host host : population.hosts()) {
      // The chance of dying is just below the hazard, so the exact test is seldom needed.
      double hazard = rate * host.burden() * population.stepLength();
      double draw = random.nextDouble();
      if (draw < hazard && draw < -StrictMath.expm1(-hazard)) {
        population.killHost(host);
        population.ledger().add("killed", 1);
      }
    }
  }
}
