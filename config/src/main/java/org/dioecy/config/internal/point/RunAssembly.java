package org.dioecy.config.internal.point;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.BuiltInMechanism;
import org.dioecy.config.internal.mechanisms.BurnIn;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.ShownTrait;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Events;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.model.CohortTheory;
import org.dioecy.model.Fecundity;
import org.dioecy.model.Mating;
import org.dioecy.model.Poisson;
import org.dioecy.model.Reproduction;
import org.dioecy.model.Sexes;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Observer;
import org.dioecy.simulation.Population;
import org.dioecy.simulation.PopulationBuilder;

/** What all the mechanisms make of a point: one run's agents, and what it records. */
public final class RunAssembly {
  /** Stands in where no run will follow, since a point's own worms can be slow to work out. */
  private static final Reproduction ANY_WORMS =
      Reproduction.of(
          Sexes.together(Poisson.of(1), 0.5), Mating.POLYGAMOUS, Fecundity.exponential(1));

  private final Point point;
  private final PopulationBuilder population;
  private final CohortTheory cohorts;
  private final List<MechanismCatalogue.Entry> beyondCohorts = new ArrayList<>();
  private final Recording recording = new Recording();
  private final List<MechanismCatalogue.Entry> beyondTheory = new ArrayList<>();

  RunAssembly(Point point, Reproduction worms) {
    this(point, worms, point);
  }

  private RunAssembly(Point point, Reproduction worms, Values shownToPlugins) {
    this.point = point;
    population = Population.of(worms);
    cohorts = CohortTheory.of(worms);
    if (!Infection.isSnapshot(point)) {
      population
          .stepsPerYear(Math.toIntExact(point.get(Runs.STEPS_PER_YEAR)))
          .startYear(point.get(Runs.START));
    }
    if (BurnIn.isOn(point)) {
      population.observer(recording::dropEventsBeforeStart);
    }
    Set<String> sectionsWithTables = point.sectionsWithTables();
    var consulted = new ArrayList<MechanismCatalogue.Entry>();
    for (MechanismCatalogue.Entry entry : point.catalogue().entries()) {
      if (entry.concerns(point, sectionsWithTables)) {
        add(entry, entry.isAdded() ? shownToPlugins : point);
        consulted.add(entry);
      }
    }
    for (MechanismCatalogue.Entry entry : consulted) {
      entry
          .builtIn()
          .ifPresent(own -> own.addLast(new MechanismSetup(entry), point, recording.traits()));
    }
  }

  /**
   * Returns the keys that plugins read while a sound point's run is set up. They may read others
   * once it is under way.
   */
  public static Set<Key<?>> readByPlugins(Point point) {
    var values = new KeyTrackingValues(point);
    RunAssembly unused = new RunAssembly(point, ANY_WORMS, values);
    ExtensibleChoices.makeAddedChoices(point, values);
    return values.noted();
  }

  /** Learns what a point's runs record, and whether the theory covers them. */
  public static RunAssembly describe(Point point) {
    return new RunAssembly(point, ANY_WORMS);
  }

  /** Returns the cohort theory, with all that describes itself there. */
  CohortTheory cohorts() {
    return cohorts;
  }

  /** Sets up a replicate, from 1. */
  public static RunAssembly forRun(Point point, int replicate) {
    var assembly = new RunAssembly(point, Theory.reproduction(point));
    assembly
        .population
        .hosts(Math.toIntExact(point.get(Runs.HOSTS)))
        .seed(point.get(Runs.SEED))
        .replicate(point.get(Runs.PAIRED) ? 1 : point.number(), replicate);
    point
        .find(ScenarioFacts.OWN_SEED)
        .ifPresent(seed -> assembly.population.seed(seed).replicate(1, 1));
    if (Theory.startsWormFree(point)) {
      assembly.population.startWormFree();
    }
    return assembly;
  }

  private void add(MechanismCatalogue.Entry entry, Values values) {
    var setup = new MechanismSetup(entry);
    try {
      entry.mechanism().addTo(setup, values);
      if (setup.acts && !entry.mechanism().theoryCovers(point)) {
        beyondTheory.add(entry);
        if (!setup.describesCohorts) {
          beyondCohorts.add(entry);
        }
      }
    } catch (RuntimeException | LinkageError e) {
      if (!entry.isAdded()) {
        throw e;
      }
      var refusal =
          new BadInputException(
              "the plugin " + entry.name() + " failed: " + MechanismCatalogue.cause(e) + ".");
      refusal.initCause(e);
      throw refusal;
    }
  }

  /** Returns the agents, to which more may be added before building. */
  public PopulationBuilder population() {
    return population;
  }

  public Recording recording() {
    return recording;
  }

  /** Returns whether the theory covers all that acts, so that it also gives the mean burden. */
  public boolean isCovered() {
    return beyondTheory.isEmpty();
  }

  /** Returns whether the cohort theory covers all that acts. */
  public boolean hasCohortTheory() {
    return beyondCohorts.isEmpty() && !Infection.isSnapshot(point);
  }

  /** Names what acts and what not even the cohort theory covers. */
  public List<String> beyondCohortTheory() {
    return beyondCohorts.stream().map(this::inWords).toList();
  }

  private String inWords(MechanismCatalogue.Entry entry) {
    return entry.builtIn().map(own -> own.inWords(point)).orElse(entry.name());
  }

  /** Returns whether the theory's equilibria hold between rounds: nothing lasting shifts them. */
  public boolean keepsEquilibria() {
    return beyondTheory.stream()
        .allMatch(entry -> entry.builtIn().filter(BuiltInMechanism::keepsEquilibria).isPresent());
  }

  /** Names the plugins, and any process of theirs, that act and that the theory does not cover. */
  public List<String> addedBeyondTheory() {
    var names = new ArrayList<String>();
    if (point.get(Infection.PROCESS).isAdded()) {
      names.add(point.quote(Infection.PROCESS));
    }
    beyondTheory.stream()
        .filter(MechanismCatalogue.Entry::isAdded)
        .forEach(entry -> names.add(entry.name()));
    return names;
  }

  /** One mechanism's access to the run. */
  private final class MechanismSetup implements Setup {
    private final String owner;
    private final boolean isAdded;
    private boolean acts;
    private boolean describesCohorts;

    MechanismSetup(MechanismCatalogue.Entry entry) {
      owner = entry.name();
      isAdded = entry.isAdded();
      if (entry.isAdded()) {
        String file = "plugin-" + owner.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "-");
        recording.nameFigure(owner, new Recording.FigureName(file, owner));
      }
    }

    @Override
    public PopulationBuilder population() {
      acts = true;
      return population;
    }

    @Override
    public CohortTheory cohorts() {
      describesCohorts = true;
      return cohorts;
    }

    @Override
    public void observer(Observer observer) {
      population.observer(observer);
    }

    @Override
    public void column(String name, String label, ToDoubleFunction<Population> value) {
      recording.addColumn(new Recording.Reading(name, label, owner, value));
    }

    @Override
    public void showTrait(String name, String label, ToDoubleFunction<Host> value) {
      recording.addTrait(new ShownTrait(name, label, value));
    }

    @Override
    public void figure(String fileName, String title) {
      Recording.requireName("a figure", fileName, /* taken= */ false);
      recording.nameFigure(owner, new Recording.FigureName(fileName, title));
    }

    @Override
    public void total(String name, ToDoubleFunction<Population> value) {
      recording.addTotal(new Recording.Reading(name, name, owner, value));
    }

    @Override
    public Events events(String name, String... columns) {
      Recording.requireName("a result file", name, isAdded && Recording.OWN_TABLES.contains(name));
      return recording.addEvents(name, List.of(columns));
    }

    @Override
    public void mark(String label, List<Double> years) {
      recording.mark(label, years);
    }
  }
}
