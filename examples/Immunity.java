import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.Trait;

/** A host's exposure falls as exp(−strength × the worm-years that it has carried). */
public class Immunity implements Mechanism {
  private static final Key<Double> STRENGTH =
      Key.number("immunity.strength", Range.of(0, 100))
          .withDefault(0.0)
          .typically(0, 0.001, 0.003, 0.01, 0.03, 0.1)
          .when(IN_TIME)
          .described("strength of immunity", "How much one worm-year lowers the log of exposure");

  @Override
  public List<Key<?>> keys() {
    return List.of(STRENGTH);
  }

  @Override
  public void addTo(Setup run, Values values) {
    double strength = values.get(STRENGTH);
    if (strength == 0) {
      run.column("protection", "mean protection", population -> 0);
      return;
    }
    Trait wormYears = Trait.startingAt(0);
    ToDoubleFunction<Host> susceptibility = host -> StrictMath.exp(-strength * wormYears.of(host));

    run.population()
        .trait(wormYears)
        .intervention(population -> addStep(population, wormYears))
        .exposure((host, year) -> susceptibility.applyAsDouble(host));
    run.showTrait("worm_years", "worm-years carried", wormYears::of);
    run.column(
        "protection",
        "mean protection",
        population ->
            1 - population.hosts().stream().mapToDouble(susceptibility).average().orElseThrow());
  }

  /** Counts each host's worms for the step that begins. */
  private static void addStep(Population population, Trait wormYears) {
    for (Host host : population.hosts()) {
      wormYears.set(host, wormYears.of(host) + host.burden() * population.stepLength());
    }
  }
}
