package org.dioecy.analysis.internal.results;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Which theories a sweep's rows were set beside, and why some had only the shortcut. */
final class TheoriesUsed {
  /** A gap to the shortcut is quoted only where the agents' own value is this sharp. */
  private static final double SHARP = 0.02;

  private final Set<String> notCovered = new LinkedHashSet<>();
  private final Set<String> limits = new TreeSet<>();
  private boolean hasSkippedCohorts;
  private long unsolvedRows;
  private long outOfReach;
  private int lastOutOfReach = -1;
  private String firstObstacle = "";
  private @Nullable Comparison farthestShortcut;

  /** Takes a point's rows, some at a time. */
  void add(CurrentPoint at, BestTheory theory, List<Comparison> rows) {
    if (theory.kind() == BestTheory.Kind.SHORTCUT) {
      addShortcut(at, theory);
    } else if (theory.kind() == BestTheory.Kind.LIMIT && !Theory.startsWormFree(at.point())) {
      limits.add(theory.isOfCohorts() ? "the cohort theory" : "the mean-burden model");
      if (!theory.isOfCohorts()) {
        unsolvedRows += rows.stream().filter(row -> !Double.isFinite(row.expected())).count();
      }
    }
    if (theory.isOfCohorts()) {
      rows.stream().filter(row -> row.isOf(Quantity.FERTILIZED_EGGS)).forEach(this::keepIfFarthest);
    }
  }

  private void addShortcut(CurrentPoint at, BestTheory theory) {
    notCovered.addAll(at.assembly().beyondCohortTheory());
    if (theory.obstacle().isEmpty()) {
      hasSkippedCohorts |= at.assembly().hasCohortTheory();
    } else if (lastOutOfReach != at.point().index()) {
      lastOutOfReach = at.point().index();
      if (outOfReach++ == 0) {
        firstObstacle = "point " + at.point().number() + ", " + theory.obstacle();
      }
    }
  }

  private void keepIfFarthest(Comparison row) {
    boolean isSharp =
        row.standardError() < SHARP * row.observed().value() && Double.isFinite(row.shortcut());
    if (isSharp
        && (farthestShortcut == null
            || Math.abs(excess(row)) > Math.abs(excess(farthestShortcut)))) {
      farthestShortcut = row;
    }
  }

  private static double excess(Comparison row) {
    return row.shortcut() / row.observed().value() - 1;
  }

  void tell(Report report) {
    Scenario scenario = report.scenario();
    if (farthestShortcut != null
        && Math.abs(excess(farthestShortcut)) > 4 * SHARP
        && scenario.comparedAgainst().isEmpty()) {
      double excess = excess(farthestShortcut);
      report.say(
          farthestShortcut.theory() == BestTheory.Kind.EXACT
              ? Report.Rank.FINDING
              : Report.Rank.CAVEAT,
          "The shortcut, the paper's formula at the mean burden, gives "
              + Numbers.rounded(100 * Math.abs(excess), 2)
              + "% "
              + (excess > 0 ? "more" : "fewer")
              + " fertilized eggs than the agents lay in year "
              + Numbers.year(farthestShortcut.time())
              + (scenario.size() > 1
                  ? " with " + PointNames.orNumber(scenario, farthestShortcut.point())
                  : "")
              + ".");
    }
    if (!limits.isEmpty()) {
      report.say(
          Report.Rank.CAVEAT,
          "Under transmission, "
              + String.join(" or ", limits)
              + " is the limit of many hosts, so comparison.csv shows the differences without testing them."
              + Labels.against(scenario));
    }
    tellShortcuts(report);
    if (unsolvedRows > 0) {
      report.say(
          Report.Rank.CAVEAT,
          "The mean-burden model gives no expected value in "
              + Numbers.count(unsolvedRows, "row")
              + " of comparison.csv: there its burden is below 1e-100 or above 1e12, or cannot be summed to the stated error.");
    }
  }

  private void tellShortcuts(Report report) {
    if (!notCovered.isEmpty()) {
      report.say(
          Report.Rank.CAVEAT,
          "The theory does not cover "
              + String.join(" or ", notCovered)
              + ", so where that acts comparison.csv has only the shortcut, and no verdict.");
    }
    if (report.scenario().uncertainty().isOn()) {
      report.say(
          Report.Rank.CAVEAT,
          "Each replicate has its own values of the uncertain keys, so all bands and probabilities include their spread. A mean's interval is only that of the mean over the draws. The shortcut is taken at their medians.");
    }
    if (hasSkippedCohorts) {
      String remedy =
          report.scenario().engine().equals("1")
              ? ""
              : " To have it, set run.cohort_theory = always.";
      report.say(
          Report.Rank.CAVEAT,
          "The cohort theory was not worked out, so with ages or control comparison.csv has only the shortcut."
              + remedy);
    }
    if (outOfReach > 0) {
      report.say(
          Report.Rank.CAVEAT,
          "The cohort theory could not be worked out at "
              + Numbers.count(outOfReach, "point")
              + ", where comparison.csv has only the shortcut. At "
              + firstObstacle
              + ".");
    }
  }
}
