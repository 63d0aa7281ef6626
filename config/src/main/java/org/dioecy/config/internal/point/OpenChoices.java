package org.dioecy.config.internal.point;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dioecy.config.internal.section.Burdens;
import org.dioecy.config.internal.section.EggOutput;
import org.dioecy.config.internal.section.Infection;
import org.dioecy.config.internal.section.Option;
import org.dioecy.config.internal.section.Parasite;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Choices;
import org.dioecy.model.Burden;
import org.dioecy.model.Family;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.simulation.InfectionProcess;

/** The four keys to whose choices mechanisms may add, with what has been added so far. */
final class OpenChoices implements Choices {
  private Key<Option<Function<Values, InfectionProcess>>> processes = Infection.PROCESS;
  private Key<Option<Function<Values, Mating>>> matings = Parasite.MATING;
  private Key<Option<Family<Fecundity>>> forms = EggOutput.FORM;
  private Key<Option<Family<Burden>>> distributions = Burdens.DISTRIBUTION;
  private boolean isAdded;

  /** Returns whether the mechanism is a plugin that offered anything. */
  boolean takeOffersOf(Catalogue.Entry entry) {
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

  private static <T> Optional<T> added(Point point, Key<Option<T>> choice) {
    return Optional.of(point.get(choice)).filter(Option::isAdded).map(Option::maker);
  }

  private int words() {
    return keys().stream().mapToInt(key -> key.choices().size()).sum();
  }

  List<Key<?>> keys() {
    return List.of(processes, matings, forms, distributions);
  }

  @Override
  public void process(String word, Function<Values, InfectionProcess> process) {
    processes = processes.withChoice(new Option<>(word, process, isAdded));
  }

  @Override
  public void mating(String word, Function<Values, Mating> mating) {
    matings = matings.withChoice(new Option<>(word, mating, isAdded));
  }

  @Override
  public void fecundity(String word, Family<Fecundity> form) {
    forms = forms.withChoice(new Option<>(word, form, isAdded));
  }

  @Override
  public void distribution(String word, Family<Burden> distribution) {
    distributions = distributions.withChoice(new Option<>(word, distribution, isAdded));
  }
}
