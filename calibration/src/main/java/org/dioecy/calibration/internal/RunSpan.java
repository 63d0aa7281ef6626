package org.dioecy.calibration.internal;

import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.tables.internal.text.Numbers;

/** The years of a scenario's run, as far as they are known before it is built. */
final class RunSpan {
  private final ScenarioBuilder.Outline outline;

  RunSpan(ScenarioBuilder.Outline outline) {
    this.outline = outline;
  }

  /** Returns whether points have clocks of their own, so that the start and the end say nothing. */
  boolean varies() {
    return Stream.of(Runs.START, Runs.YEARS, Runs.STEPS_PER_YEAR)
        .anyMatch(outline.varied()::contains);
  }

  double start() {
    return outline.values().get(Runs.START);
  }

  double end() {
    return start() + outline.values().get(Runs.YEARS);
  }

  double step() {
    return 1.0 / outline.values().get(Runs.STEPS_PER_YEAR);
  }

  /**
   * Says why the run does not reach a year. Where points have clocks of their own, each is checked
   * later.
   */
  Optional<String> outsideTheRun(double year) {
    if (varies()) {
      return Optional.empty();
    }
    long step = Math.round((year - start()) / step());
    if (step < 0) {
      return Optional.of(
          "year " + Numbers.year(year) + " is before the run starts in " + Numbers.year(start()));
    }
    return step > Math.round((end() - start()) / step())
        ? Optional.of(
            "year " + Numbers.year(year) + " is after the run ends in " + Numbers.year(end()))
        : Optional.empty();
  }
}
