package org.dioecy.config.internal.mechanisms;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Checks;
import org.dioecy.config.mechanism.Setup;
import org.dioecy.simulation.AgeRange;
import org.dioecy.simulation.Ledger;
import org.dioecy.simulation.StoolSurvey;
import org.dioecy.simulation.TimeIntegral;
import org.dioecy.tables.internal.text.Numbers;

/** What a run through time uses and what its hosts bear, and with {@code [cost]} the price. */
public final class Totals implements BuiltInMechanism.BesideEquilibria {
  public static final String ROUNDS = "rounds";
  public static final String DOSES = "doses";
  public static final String VACCINATIONS = "vaccinations";
  public static final String TESTS = "tests";
  public static final String WORM_YEARS = "worm_years";
  public static final String HEAVY_YEARS = "heavy_years";
  public static final String COST = "cost";

  /**
   * {@link Runs} lists it, so that [run] keeps its place among the sections of a stored scenario.
   */
  public static final Key<Double> FROM =
      Key.number("run.totals_from", CommonKeys.YEARS)
          .when(IN_TIME)
          .described(
              "totals from (year)",
              "Year from which totals and rounds_so_far count, and to which costs are discounted; run.start if left out");

  private static final double MONTH = 1.0 / 12;

  /** The key that gives the cost of one of a ledger's items. */
  private record Price(String item, String section, Key<Double> key) {
    static Price of(String item, String section, String one, String meaning) {
      return new Price(
          item,
          section,
          Key.number("cost." + one, Range.of(0, 1e15))
              .when(IN_TIME)
              .described(
                  "cost of a " + one, "Cost of " + meaning + ", in any currency; 0 if left out"));
    }
  }

  private static final List<Price> PRICES =
      List.of(
          Price.of(ROUNDS, "treatment", "round", "one round of a treatment campaign"),
          Price.of(DOSES, "treatment", "dose", "one dose"),
          Price.of(VACCINATIONS, "vaccination", "vaccination", "one vaccination"),
          Price.of(TESTS, "survey", "test", "testing one host"));
  private static final Key<Double> DISCOUNT =
      Key.number("cost.discount", Range.SHARE.excludingHigh())
          .when(IN_TIME)
          .described(
              "discount rate",
              "Yearly rate r: a cost after t years counts 1/(1 + r)^t; 0 if left out");

  @Override
  public List<Key<?>> keys() {
    return Stream.<Key<?>>concat(PRICES.stream().map(Price::key), Stream.of(DISCOUNT)).toList();
  }

  @Override
  public void check(Values values, Checks checks) {
    NewerKeys.find(values, FROM).ifPresent(year -> checkWithinRun(year, values, checks));
    for (Price price : PRICES) {
      if (values.find(price.key()).orElse(0.0) > 0 && values.each(price.section()).isEmpty()) {
        checks.warn(
            price.item(),
            () ->
                Optional.of(
                    price.key()
                        + " has nothing to price: it needs a ["
                        + price.section()
                        + ".NAME]."));
      }
    }
  }

  private static void checkWithinRun(double year, Values values, Checks checks) {
    Clock clock = Clock.of(values);
    if (clock.stepAt(year) < 0 || clock.stepAt(year) > clock.steps()) {
      checks.refuse(
          values.quote(FROM)
              + " must lie within the run, from "
              + Numbers.year(clock.start())
              + " to "
              + Numbers.year(clock.end())
              + ".",
          FROM,
          Runs.START,
          Runs.YEARS);
    }
  }

  @Override
  public void addTo(Setup run, Values values) {
    NewerKeys.find(values, FROM)
        .ifPresent(year -> run.population().countFrom(Clock.of(values).sinceStart(year)));
    PRICES.forEach(
        price ->
            run.total(
                price.item(), population -> population.ledger().counted().total(price.item())));
    addIntegral(run, WORM_YEARS, wormYears());
    if (keys().stream().noneMatch(values::isSet)) {
      return;
    }
    if (values.isSet(StoolTest.K) && values.isSet(StoolTest.HEAVY)) {
      StoolSurvey everyone = StoolTest.survey(values).among(AgeRange.ALL);
      double eggs = values.get(StoolTest.HEAVY) / values.get(StoolTest.MULTIPLIER);
      addIntegral(
          run,
          HEAVY_YEARS,
          TimeIntegral.of(
              population -> population.hosts().size() * everyone.heavyPrevalence(population, eggs),
              MONTH));
    } else {
      run.total(HEAVY_YEARS, population -> Double.NaN);
    }
    run.population().discountRate(values.find(DISCOUNT).orElse(0.0));
    run.total(COST, population -> cost(population.ledger().counted(), values));
  }

  /** Returns a new integral of all hosts' worms, from the start of a run. */
  public static TimeIntegral wormYears() {
    return TimeIntegral.of(population -> (double) population.totalBurden(), 0);
  }

  private static void addIntegral(Setup run, String name, TimeIntegral ofWholeRun) {
    TimeIntegral integral = ofWholeRun.counted();
    run.population().integral(integral);
    run.total(name, integral::total);
  }

  private static double cost(Ledger ledger, Values values) {
    return PRICES.stream()
        .mapToDouble(
            price -> values.find(price.key()).orElse(0.0) * ledger.presentValue(price.item()))
        .sum();
  }

  @Override
  public boolean theoryCovers(Values values) {
    return true;
  }

  @Override
  public Role roleOf(Key<?> key) {
    return key.equals(DISCOUNT) ? Role.SETTING : Role.PRICE;
  }

  /** Returns words such as " from year 2025", or nothing if totals count from the start. */
  public static String sinceInWords(Values values) {
    return NewerKeys.find(values, FROM).map(year -> " from year " + Numbers.year(year)).orElse("");
  }
}
