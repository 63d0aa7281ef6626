package org.dioecy.config.internal.scenario;

import static java.lang.StrictMath.expm1;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.config.internal.Problems;
import org.dioecy.model.Equilibria;
import org.dioecy.model.MeanBurdenModel;
import org.dioecy.model.Reproduction;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Campaign;
import org.dioecy.simulation.PopulationBuilder;
import org.dioecy.simulation.StoolSurvey;

/**
 * One combination of a scenario's values. It builds the theory and the agents. Instances are
 * immutable.
 */
public final class Point {
  private final Scenario scenario;
  private final int index;
  private final Map<Key<?>, Object> values;

  Point(Scenario scenario, int index, Map<Key<?>, Object> values) {
    this.scenario = scenario;
    this.index = index;
    this.values = values;
  }

  /** Returns the point's place in its scenario, from 0. */
  public int index() {
    return index;
  }

  /** Returns the number in the {@code point} column of the result files. */
  public long number() {
    return index + find(Keys.FIRST_POINT).orElse(1L);
  }

  /** Returns a key's value or default. */
  @SuppressWarnings("unchecked") // Only a key's own type converts the values stored under it.
  public <T> Optional<T> find(Key<T> key) {
    T value = (T) values.get(key);
    return value == null ? key.defaultValue() : Optional.of(value);
  }

  /** Returns the value or default of a key that has one. */
  public <T> T get(Key<T> key) {
    return find(key).orElseThrow(() -> new NoSuchElementException(key + " is not set"));
  }

  /**
   * Returns a key's value as {@code --set} takes it; empty if it has none, or only a default that
   * does not apply.
   */
  public String text(Key<?> key) {
    // A stored scenario spells its defaults out, and must give the same text as its source.
    boolean onlyDefault =
        !isSet(key) || (scenario.isLeftBlank(index, key) && find(key).equals(key.defaultValue()));
    return onlyDefault && !key.appliesTo(this) ? "" : find(key).map(ValueTypes::show).orElse("");
  }

  /**
   * Returns this point with one value changed, and the same random numbers.
   *
   * @throws BadInputException if the value is not allowed, alone or with the others
   */
  public Point with(Key<?> key, String value) {
    return with(Map.of(key, value));
  }

  /** Changes several values at once, as {@link #with(Key, String)} does one. */
  public Point with(Map<Key<?>, String> texts) {
    var problems = new Problems();
    var changes = new HashMap<Key<?>, Object>();
    texts.forEach(
        (key, text) ->
            Setting.read(key, text, "", problems)
                .ifPresent(setting -> changes.put(key, setting.value())));
    problems.throwIfAny();
    Point changed = withValues(changes);
    Rules.check(changed, (message, keys) -> problems.add(message));
    problems.throwIfAny();
    return changed;
  }

  Point withValues(Map<Key<?>, Object> changes) {
    var changed = new HashMap<>(values);
    changes.forEach((key, value) -> put(changed, key, value));
    return new Point(scenario, index, changed);
  }

  static <V> void put(Map<Key<?>, V> values, Key<?> key, V value) {
    values.remove(Keys.twin(key));
    values.put(key, value);
  }

  /**
   * Returns the point whose theory the observations are compared with: this one, changed by {@code
   * [against]}.
   */
  public Point against() {
    if (scenario.against().isEmpty()) {
      return this;
    }
    // The changed theory starts where the agents do, not at an equilibrium of its own.
    Point start =
        startsAtEquilibrium()
            ? withValues(Map.of(Keys.START, "burden", Keys.MEAN, endemicMean()))
            : this;
    return start.withValues(scenario.against());
  }

  /** Returns a scenario of this point alone, which draws the same random numbers. */
  public ScenarioBuilder alone() {
    return scenario.alone(this);
  }

  /** Returns whether hosts draw their worms afresh at each step. */
  public boolean isSnapshot() {
    return get(Keys.PROCESS).equals("snapshot");
  }

  /** Returns whether the hosts feed the reservoir. */
  public boolean isTransmission() {
    return get(Keys.PROCESS).equals("transmission");
  }

  /** Returns whether hosts age. */
  public boolean hasAges() {
    return !isSnapshot() && (isSet(Keys.AGE_BANDS) || isSet(Keys.MORTALITY) || isSet(Keys.MAX_AGE));
  }

  /** Returns whether there is a campaign. */
  public boolean hasTreatment() {
    return !isSnapshot() && campaignKeys().findAny().isPresent();
  }

  /** Returns the keys that have an effect here, in the order of the manual. */
  public List<Key<?>> keys() {
    return Keys.all(campaignKeys().map(CampaignKeys::name).toList()).stream()
        .filter(key -> key.appliesTo(this))
        .toList();
  }

  /**
   * Returns whether there are ages or treatment, which the theory of the mean burden leaves out.
   */
  public boolean hasAgesOrTreatment() {
    return hasAges() || hasTreatment();
  }

  /** Returns the step boundary that is nearest to a time in years. */
  public long stepAt(double time) {
    return Math.round(time * get(Keys.STEPS_PER_YEAR));
  }

  /** Returns the years from the start to a step boundary. */
  public double timeAt(long step) {
    return (double) step / get(Keys.STEPS_PER_YEAR);
  }

  /** Returns the years of all campaigns' rounds. */
  public List<Double> roundTimes() {
    return campaigns().stream()
        .flatMap(campaign -> campaign.rounds().stream())
        .map(Campaign.Round::time)
        .toList();
  }

  /** Returns the campaigns. */
  public List<Campaign> campaigns() {
    return isSnapshot() ? List.of() : campaignKeys().map(keys -> keys.campaign(this)).toList();
  }

  /** Returns the number of runs. */
  public int replicates() {
    return Math.toIntExact(get(Keys.REPLICATES));
  }

  /** Returns the number of steps in a run. */
  public long steps() {
    return isSnapshot() ? get(Keys.STEPS) : stepAt(get(Keys.RUN_YEARS));
  }

  /** Returns the number of observations in a whole run. */
  public long observations() {
    return (steps() - 1) / get(Keys.OBSERVE_EVERY) + (isSnapshot() ? 1 : 2);
  }

  /** Returns about how many bytes of heap one run takes. */
  public double bytesPerRun() {
    return get(Keys.HOSTS) * (32.0 + (isSnapshot() ? 0 : 16) + (hasAges() ? 40 : 0))
        + 400.0 * observations();
  }

  /** Returns the theory at {@code burden.mean}, or at the endemic level if the run starts there. */
  public Reproduction reproduction() {
    Reproduction worms = Biology.reproduction(this);
    return startsAtEquilibrium() ? worms.withMean(endemicMean()) : worms;
  }

  /** Returns the steady states of these worms under transmission. */
  public Equilibria equilibria() {
    return Biology.equilibria(this);
  }

  /** Returns the endemic mean burden at this point's R₀. */
  public double endemicMean() {
    return Biology.endemicMean(this);
  }

  /**
   * Returns the mean burden that theory predicts at rising times, leaving ages and treatment aside.
   */
  public double[] expectedMeans(double... times) {
    Reproduction worms = reproduction();
    double level = worms.sexes().mean();
    double start = !isSnapshot() && startsEmpty() ? 0 : level;
    double lifespan = get(Keys.LIFESPAN);
    return isTransmission()
        ? MeanBurdenModel.of(worms, get(Keys.R0), lifespan, get(Keys.RESERVOIR_DECAY))
            .trajectory(start, level, times)
        : Arrays.stream(times)
            .map(time -> start == level ? level : -level * expm1(-time / lifespan))
            .toArray();
  }

  /**
   * Returns the agents of a replicate, from 1. Add observers or interventions of your own before
   * building.
   */
  public PopulationBuilder population(int replicate) {
    return Agents.population(this, replicate);
  }

  /** Returns a new stool survey, if the point has one. */
  public Optional<StoolSurvey> stoolSurvey() {
    return find(Keys.STOOL_K)
        .map(
            k ->
                StoolSurvey.of(
                    k,
                    Math.toIntExact(get(Keys.SAMPLES)),
                    ageRange(Keys.SURVEY_FROM, Keys.SURVEY_TO)));
  }

  Scenario scenario() {
    return scenario;
  }

  Map<Key<?>, Object> values() {
    return values;
  }

  boolean isSet(Key<?> key) {
    return values.containsKey(key);
  }

  Stream<CampaignKeys> campaignKeys() {
    return scenario.campaignKeys().stream().filter(keys -> keys.isUsed(this));
  }

  Distribution distribution() {
    return Distribution.of(get(Keys.DISTRIBUTION));
  }

  boolean isHermaphroditic() {
    return get(Keys.MATING).equals("hermaphroditic");
  }

  boolean startsEmpty() {
    return get(Keys.START).equals("empty");
  }

  boolean startsAtEquilibrium() {
    return isTransmission() && get(Keys.START).equals("equilibrium");
  }

  AgeRange ageRange(Key<Double> from, Key<Double> to) {
    return new AgeRange(find(from).orElse(0.0), find(to).orElse(Double.POSITIVE_INFINITY));
  }
}
