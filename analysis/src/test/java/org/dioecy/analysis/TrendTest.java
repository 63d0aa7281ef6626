package org.dioecy.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.comparison.VerdictRule;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Trend;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrendTest {
  private static final String VILLAGE =
      "infection.process=transmission infection.start=equilibrium transmission.r0=4 demography.mortality=0.2 run.hosts=100"
          + " run.start=2010 run.years=4 run.steps_per_year=12 transmission.reservoir_decay=2 ";

  private static Scenario village(String more) {
    return Trials.with(VILLAGE + more).build();
  }

  private static List<Double> burdens(String more) {
    return Trials.observed(Run.of(village(more).point(0), 1), "mean_burden");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trend.decline=0 trend.from=2005",
        "trend.decline=0.5 trend.from=2011 trend.until=2011",
        "trend.decline=0.5 trend.until=2010"
      })
  void withNoDeclineOrNoYearsNothingChanges(String trend) {
    assertEquals(burdens(""), burdens(trend));
    assertEquals(List.of(), village(trend).warnings());
    assertTrue(VerdictRule.breakpoint(village(trend).point(0)) > 0);
  }

  /** Year 2012.3 is nearest to step 28, which comes after it. */
  @Test
  void noDrawChangesBeforeItBeginsOrBeforeTheEarlierOfTwoEnds() {
    String trend = "trend.decline=0.5 trend.from=2011";
    List<Double> endless = burdens(trend);
    assertEquals(burdens("").subList(0, 13), endless.subList(0, 13));
    assertNotEquals(burdens("").subList(0, 20), endless.subList(0, 20));
    List<Double> ended = burdens(trend + " trend.until=2012.3");
    assertEquals(endless.subList(0, 29), ended.subList(0, 29));
    assertNotEquals(endless, ended);
  }

  @Test
  void itIsMarkedAndLeavesNoBreakpoint() {
    Point point = village("trend.decline=0.1 trend.from=2011 trend.until=2013").point(0);
    assertTrue(Trend.isOn(point));
    assertEquals(
        Map.of("trend begins or ends", List.of(2011.0, 2013.0)),
        RunAssembly.describe(point).recording().marks());
    assertEquals(Double.NaN, VerdictRule.breakpoint(point));
  }

  @ParameterizedTest
  @CsvSource({"1,0.3,2011", "4,-0.2,2010", "2,0.3,2008"})
  void underExposureTheAgentsGetVerdictsAndAgree(int steps, double decline, int from) {
    List<Comparison> rows =
        Trials.compare(
            Trials.with(
                    "infection.process=exposure infection.imported=2 run.hosts=20000 run.start=2010 run.years=4 demography.mortality=0.1"
                        + " contact.ages=0,5 contact.exposure=2,1 treatment.a.times=2012 treatment.a.coverage=0.8 treatment.a.reach=0.5 trend.until=2013")
                .set("run.steps_per_year=" + steps)
                .set("run.observe_every=" + steps)
                .set("trend.decline=" + decline)
                .set("trend.from=" + from)
                .build());
    assertTrue(rows.stream().allMatch(row -> row.theory() == BestTheory.Kind.EXACT));
    assertEquals(List.of(), rows.stream().filter(row -> row.verdict() != Verdict.AGREES).toList());
  }

  @Test
  void underTransmissionManyAgentsFollowTheCohortTheory() {
    Point point = village("run.hosts=20000 burden.k=2 trend.decline=0.3 trend.until=2013").point(0);
    double expected = new BestTheory(point, true, new long[] {48}).meanBurden(0);
    List<Double> seen = Trials.observed(Run.of(point, 1), "mean_burden");
    assertTrue(expected < seen.get(0) / 2);
    assertEquals(1, seen.get(48) / expected, 0.03);
  }

  @Test
  void aTrendFromBeforeTheStartActsAtOnceUnlessABurnInCoversIt() {
    String early = "trend.decline=0.5 trend.from=2008";
    assertEquals(burdens("").get(0), burdens(early).get(0));
    assertTrue(
        village(early)
            .warnings()
            .toString()
            .contains("their exposure is at once multiplied by 0.25."));
    String settled = early + " run.burn_in=2";
    assertEquals(List.of(), village(settled).warnings());
    assertTrue(burdens(settled).get(0) < 0.8 * burdens("run.burn_in=2").get(0));
    assertEquals(
        List.of("a trend that begins before the end of a burn-in"),
        RunAssembly.describe(village(settled).point(0)).beyondCohortTheory());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trend.decline=0.1 trend.until=2009 | trend.until = 2009 is before the trend begins, at run.start = 2010",
        "trend.decline=1 | below 1"
      })
  void impossibleTrendsAreRefused(String trend, String cause) {
    String message = assertThrows(BadInputException.class, () -> village(trend)).toString();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aRiseThatNothingWouldStopIsRefused() {
    String rise = "infection.process=exposure trend.decline=-1 run.years=30";
    assertTrue(
        assertThrows(BadInputException.class, () -> Trials.with(rise).build())
            .toString()
            .contains("past the limit"));
    assertTrue(Trend.isOn(Trials.with(rise + " trend.until=5").build().point(0)));
  }

  @Test
  void aTrendThatCannotActGetsAWarning() {
    assertEquals(
        List.of("The trend has no effect: it needs a trend.decline."),
        village("trend.from=2011").warnings());
    assertTrue(
        village("trend.decline=0.1 trend.from=2014")
            .warnings()
            .toString()
            .contains("end of the run"));
  }
}
