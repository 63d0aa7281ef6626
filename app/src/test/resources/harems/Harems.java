import java.util.List;
import org.dioecy.config.key.Condition;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.Poisson;

/** Offers a mating system in which a male mates a few females, a form and a distribution. */
public class Harems implements Mechanism {
  private static final Key<Double> SIZE =
      Key.number("harems.size", Range.of(1, 100))
          .withDefault(2.0)
          .when(Condition.is("parasite.mating", "harems"))
          .described("females per male", "The most females that one male mates");

  @Override
  public List<Key<?>> keys() {
    return List.of(SIZE);
  }

  @Override
  public void offer(Choices choices) {
    choices.mating(
        "harems",
        values -> {
          double size = values.get(SIZE);
          return (females, males) -> (int) Math.min(females, size * males);
        });
    choices.fecundity("steep", (gamma, values) -> n -> 1 / (1 + gamma * (n - 1.0) * (n - 1.0)));
    choices.distribution("random", (mean, values) -> Poisson.of(mean));
  }

  @Override
  public void addTo(Setup run, Values values) {
    run.column(
        "bachelors",
        "hosts with only males",
        population ->
            population.hosts().stream()
                .filter(host -> host.males() > 0 && host.females() == 0)
                .count());
  }
}
