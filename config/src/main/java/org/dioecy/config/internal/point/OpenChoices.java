package org.dioecy.config.internal.point;

import java.util.List;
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
