package org.dioecy.analysis.internal.results;

import java.util.List;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.scenario.Scenario;

/** The sentences under {@link TimeCharts}. Each is there only if it is true of the points shown. */
final class TimeCaptions {
  private final List<TimeSeries> followed;
  private final String note;

  TimeCaptions(Scenario scenario, List<TimeSeries> followed) {
    this.followed = followed;
    note = Labels.against(scenario) + Labels.someShown(followed.size(), scenario.size());
  }

  String tested() {
    return "Lines are the theory, and points the agents with their 95% intervals."
        + shortcut()
        + skippedSteps()
        + note;
  }

  String medians(boolean hasBands) {
    return solidLines(hasBands)
        + skippedSteps()
        + (followed.stream().anyMatch(TimeSeries::isCutShort)
            ? " A line ends where its first replicate stopped as unbounded."
            : "")
        + note;
  }

  /** As runs die out, the median of Φ is left to the others, and can rise as the burden falls. */
  String survivors() {
    return followed.stream()
            .anyMatch(series -> series.leavesRunsOut(CensusColumn.MATING_FRACTION.header()))
        ? " Φ is over the runs that have a female at that time, so it can rise as the others die out."
        : "";
  }

  String theory() {
    boolean hasTheory =
        followed.stream().anyMatch(series -> series.theory() != BestTheory.Kind.SHORTCUT);
    return (hasTheory ? " Dashed lines are the theory's mean, for many hosts." : "") + shortcut();
  }

  private String solidLines(boolean hasBands) {
    if (followed.stream().allMatch(series -> series.replicates() <= 1)) {
      return "Each solid line is one run.";
    }
    boolean cut =
        followed.stream().anyMatch(series -> series.replicates() > TimeSeries.MOST_REPLICATES);
    return "Solid lines are medians over "
        + (cut ? "the first " + TimeSeries.MOST_REPLICATES : "the")
        + (hasBands ? " replicates, and bands hold the middle 95% of them." : " replicates.");
  }

  private String shortcut() {
    return followed.stream().anyMatch(TimeSeries::hasCohortTheory)
        ? " Faint lines are the shortcut: the paper's formula at the observed mean burden, as if all hosts followed one law."
        : "";
  }

  private String skippedSteps() {
    return followed.stream()
            .anyMatch(series -> Treatment.isOn(series.point()) && series.skipsSteps())
        ? " Lines join observations that are several steps apart, each made before any round at its time, so the drop at a round is deeper than it looks."
        : "";
  }
}
