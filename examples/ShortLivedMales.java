import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.Sex;

/** Males die faster than females, so fewer females are mated. */
public class ShortLivedMales implements Mechanism {
  private static final Key<Double> DEATH_RATIO =
      Key.number("males.death_ratio", Range.of(0, 1000))
          .withDefault(1.0)
          .typically(1, 1.5, 2, 3, 5, 10)
          .when(IN_TIME)
          .described("males' death ratio", "How many times as fast as females the males die");

  @Override
  public List<Key<?>> keys() {
    return List.of(DEATH_RATIO);
  }

  @Override
  public void addTo(Setup run, Values values) {
    double ratio = values.get(DEATH_RATIO);
    if (ratio != 1) {
      run.population().wormDeaths(Sex.MALE, (host, year) -> ratio);
    }
  }
}
