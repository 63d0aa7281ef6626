package org.dioecy.calibration.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dioecy.calibration.Urn;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.Survey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowCorrelationTest {
  private static final boolean FULL = System.getProperty("full") != null;

  private static Survey row(String site, double time, int examined, int positive) {
    return new Survey("", site, time, Double.NaN, Double.NaN, examined, positive, -1, -1);
  }

  /** Sites of 5 to 55% prevalence, with schools of 15 to 75 children. */
  private static List<Survey> simulated(int sites, int schools, Urn urn) {
    var rows = new ArrayList<Survey>();
    for (int site = 0; site < sites; site++) {
      for (int school = 0; school < schools; school++) {
        int children = 15 + 20 * ((site + school) % 4);
        rows.add(
            row("s" + site, 2025, children, urn.count(children, 0.05 + 0.1 * ((site + 2) % 6))));
      }
    }
    return rows;
  }

  /**
   * The mean squares are 0.8 between and 4/18 within, so ρ = (0.8 − 2/9)/(0.8 + 9 · 2/9) = 13/63.
   */
  @Test
  void twoRowsGiveTheAnalysisOfVariance() {
    List<Survey> rows =
        List.of(
            row("a", 2025, 10, 2),
            row("a", 2025, 10, 6),
            row("a", 2026, 10, 0),
            row("b", 2025, 10, 10));
    assertEquals(13.0 / 63, RowCorrelation.of(rows).orElseThrow().value(), 1e-12);
    assertEquals(0.206, RowCorrelation.toUseFor(rows));
  }

  @Test
  void rowsOfOtherSitesTimesOrAgesSayNothing() {
    List<Survey> rows =
        List.of(
            row("a", 2025, 10, 2),
            row("a", 2026, 10, 6),
            row("b", 2025, 10, 9),
            new Survey("", "a", 2025, 20, 60, 10, 8, -1, -1));
    assertEquals(Optional.empty(), RowCorrelation.of(rows));
    assertThrows(BadInputException.class, () -> RowCorrelation.toUseFor(rows));
  }

  /** Two schools a site are where an estimate by maximum likelihood would be only half as large. */
  @ParameterizedTest
  @CsvSource({"0, 2", "0.03, 2", "0.12, 2", "0.4, 2", "0.12, 40"})
  void aKnownCorrelationIsRecovered(double correlation, int schools) {
    var urn = new Urn(correlation);
    var estimates = new SummaryStatistics();
    for (int table = 0; table < 20; table++) {
      estimates.addValue(
          RowCorrelation.of(simulated(1200 / schools, schools, urn)).orElseThrow().value());
    }
    if (FULL) {
      System.out.println(
          correlation
              + " is estimated as "
              + estimates.getMean()
              + " ± "
              + estimates.getStandardDeviation()
              + " from "
              + schools
              + " schools a site");
    }
    // An estimate below 0 is given as 0, which at a true 0 adds 0.4 standard deviations.
    assertEquals(
        correlation,
        estimates.getMean(),
        correlation == 0 ? 0.001 : 4 * estimates.getStandardDeviation() / Math.sqrt(20));
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"0.12, 1, 4", "0.12, 5, 6", "0.3, 10, 2", "0, 3, 5"})
  void itsIntervalHoldsTheTruthAsOftenAsItSays(double correlation, int sites, int schools) {
    var urn = new Urn(correlation);
    int tables = FULL ? 1000 : 200;
    double held =
        Stream.generate(() -> simulated(sites, schools, urn))
                .limit(tables)
                .toList()
                .parallelStream()
                .map(rows -> RowCorrelation.of(rows).orElseThrow().withInterval())
                .filter(interval -> interval.low() <= correlation && correlation <= interval.high())
                .count()
            / (double) tables;
    if (FULL) {
      System.out.println(
          correlation + " in " + sites + " sites of " + schools + " schools is held in " + held);
    }
    double promised = correlation == 0 ? 0.975 : 0.95;
    assertEquals(promised, held, 3.5 * Math.sqrt(promised * (1 - promised) / tables));
  }
}
