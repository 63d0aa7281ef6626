package org.dioecy.calibration.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.IntStream;
import org.dioecy.config.internal.mechanisms.Ages;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Demography;
import org.dioecy.tables.internal.read.Survey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgeWindowsTest {
  private static Point village(String species) {
    return Scenario.toml(
            "village",
            """
            run = { hosts = 500, years = 4, steps_per_year = 12, cohort_theory = "always" }
            infection.process = "exposure"
            burden.mean = 8
            treatment.school = { first = 1, rounds = 3, min_age = 5, max_age = 15, coverage = 0.8 }
            """)
        .set("parasite.species=" + species)
        .build()
        .point(0);
  }

  private static SurveyedGroup readingFor(Point point, double time, double minAge, double maxAge) {
    return new AgeWindows(point)
        .readingFor(new Survey("", "", time, minAge, maxAge, 30, 9, -1, -1));
  }

  private static double exactPrevalence(Point point, SurveyedGroup reading) {
    Point tested =
        point.with(
            Map.of(StoolTest.MIN_AGE, reading.minAge(), StoolTest.MAX_AGE, reading.maxAge()));
    return StoolTest.findings(tested)
        .get(0)
        .expected(new BestTheory(tested, true, new long[] {reading.step()}).at(0).orElseThrow());
  }

  @Test
  void aBandWithEnoughHostsIsReadAsItIs() {
    assertEquals(new SurveyedGroup(12, 6, 10), readingFor(village("hookworm"), 1, 6, 10));
    assertEquals(
        new SurveyedGroup(12, 69, 70),
        readingFor(village("ascaris").with(Map.of(Runs.HOSTS, 100_000L)), 1, 69, 70));
  }

  /**
   * The cohort theory is exact here. The hard cases are the youngest, and those who have just left
   * school.
   */
  @ParameterizedTest
  @ValueSource(strings = {"ascaris", "hookworm", "mansoni"})
  void aWidenedBandHasNearlyItsOwnPrevalenceAndSomeHosts(String species) {
    Point point = village(species);
    Demography demography = Ages.profile(point).demography();
    double worst = 0;
    for (double time : new double[] {1, 3.1}) {
      for (double age : new double[] {0, 2, 5, 10, 14, 15, 17, 25, 69}) {
        SurveyedGroup wide = readingFor(point, time, age, age + 1);
        double own = exactPrevalence(point, new SurveyedGroup(wide.step(), age, age + 1));
        long hosts =
            IntStream.range(0, 500)
                .mapToDouble(host -> demography.ageAt((host + 0.5) / 500))
                .filter(each -> each >= wide.minAge() && each < wide.maxAge())
                .count();

        worst = Math.max(worst, Math.abs(own - exactPrevalence(point, wide)));
        assertTrue(hosts >= (age < 20 ? 10 : 30), wide + " for age " + age + " has " + hosts);
      }
    }
    assertEquals(0, worst, 0.02);
  }
}
