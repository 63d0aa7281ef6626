import java.util.List;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;

/** Exposure that rises and falls through the year, as 1 + amplitude·sin 2πt. */
public class Seasons implements Mechanism {
  private static final Key<Double> AMPLITUDE =
      Key.number("seasons.amplitude", Range.of(0, 1))
          .withDefault(0.0)
          .typically(0, 0.2, 0.4, 0.6, 0.8, 1)
          .when(IN_TIME)
          .described("seasonal amplitude", "How far exposure swings about its yearly mean");

  @Override
  public List<Key<?>> keys() {
    return List.of(AMPLITUDE);
  }

  @Override
  public void addTo(Setup run, Values values) {
    double amplitude = values.get(AMPLITUDE);
    // With no swing the population is left alone, so the theory is still tested there.
    if (amplitude > 0) {
      run.population().exposure((host, year) -> 1 + amplitude * StrictMath.sin(2 * Math.PI * year));
    }
  }
}
