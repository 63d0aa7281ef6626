package org.dioecy.config.internal.point;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dioecy.config.internal.mechanisms.Burdens;
import org.dioecy.config.internal.mechanisms.ChoiceOption;
import org.dioecy.config.internal.mechanisms.EggOutput;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Parasite;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.model.Burden;
import org.dioecy.model.Family;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.simulation.InfectionProcess;
import org.dioecy.simulation.WormStep;

/** The four keys to whose choices mechanisms may add, with what has been added so far. */
final class ExtensibleChoices implements Choices {
  private Key<ChoiceOption<Function<Values, InfectionProcess>>> processes = Infection.PROCESS;
  private Key<ChoiceOption<Function<Values, Mating>>> matings = Parasite.MATING;
  private Key<ChoiceOption<Family<Fecundity>>> forms = EggOutput.FORM;
  private Key<ChoiceOption<Family<Burden>>> distributions = Burdens.DISTRIBUTION;
  private boolean isAdded;

  /** Returns whether the mechanism is a plugin that offered anything. */
  boolean takeOffersOf(MechanismCatalogue.Entry entry) {
    int before = words();
    isAdded = entry.isAdded();
    entry.mechanism().offer(this);
    return isAdded && words() > before;
  }

  /** Makes each part that a point has chosen from a plugin's offers. */
  static List<Object> makeAddedChoices(Point point, Values shown) {
    double gamma =
        point.find(EggOutput.GAMMA).orElseGet(() -> -StrictMath.log(point.get(EggOutput.Z)));
    var parts = new ArrayList<Object>();
    added(point, Infection.PROCESS).ifPresent(process -> parts.add(process.apply(shown)));
    added(point, Parasite.MATING).ifPresent(mating -> parts.add(mating.apply(shown)));
    added(point, EggOutput.FORM).ifPresent(form -> parts.add(form.with(gamma, shown)));
    added(point, Burdens.DISTRIBUTION)
        .ifPresent(law -> parts.add(law.with(point.get(Burdens.MEAN), shown)));
    return parts;
  }

  private static <T> Optional<T> added(Point point, Key<ChoiceOption<T>> choice) {
    return Optional.of(point.get(choice)).filter(ChoiceOption::isAdded).map(ChoiceOption::maker);
  }

  private int words() {
    return keys().stream().mapToInt(key -> key.choices().size()).sum();
  }

  List<Key<?>> keys() {
    return List.of(processes, matings, forms, distributions);
  }

  @Override
  public void process(String word, Function<Values, InfectionProcess> process) {
    processes = processes.withChoice(new ChoiceOption<>(word, process, isAdded));
  }

  @Override
  public void processWithReservoir(String word, Function<Values, WormStep> step) {
    process(word, Transmission.withOwnStep(step));
  }

  @Override
  public void mating(String word, Function<Values, Mating> mating) {
    matings = matings.withChoice(new ChoiceOption<>(word, mating, isAdded));
  }

  @Override
  public void fecundity(String word, Family<Fecundity> form) {
    forms = forms.withChoice(new ChoiceOption<>(word, form, isAdded));
  }

  @Override
  public void distribution(String word, Family<Burden> distribution) {
    distributions = distributions.withChoice(new ChoiceOption<>(word, distribution, isAdded));
  }
}
