import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;

/** Uses the calls that no key reaches: replacing a host, setting worms and scaling exposure. */
public class Migrants implements Mechanism {
  @Override
  public List<Key<?>> keys() {
    return List.of();
  }

  @Override
  public void addTo(Setup run, Values values) {
    run.population().intervention(Migrants::arrive);
  }

  private static void arrive(Population population) {
    var random = population.stream("migrants");
    int hosts = population.hosts().size();
    population.process().newborn(population.hosts().get(random.nextInt(hosts)));
    Host carrier = population.hosts().get(random.nextInt(hosts));
    carrier.setWorms(carrier.females() + 3, carrier.males() / 2);
    population.setExposureScale(population.time() < 1 ? 1.5 : 0.5);
  }
}
