package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;
import org.jspecify.annotations.Nullable;

/** The count of a sweep's verdicts, and what they come to in words. */
final class Verdicts {
  private final Map<Quantity, Map<Verdict, Long>> counts = new EnumMap<>(Quantity.class);
  private final Set<String> addedBeyondTheory = new LinkedHashSet<>();
  private @Nullable Comparison worst;
  private long withoutTheory;
  private long unsolved;
  private boolean hasApproximateModel;

  /** Takes a point's rows, some at a time. */
  void add(CurrentPoint at, List<Comparison> rows) {
    addedBeyondTheory.addAll(at.wiring().addedBeyondTheory());
    hasApproximateModel |= at.wiring().isInexactWithoutPlugins();
    for (Comparison row : rows) {
      counts
          .computeIfAbsent(row.quantity(), quantity -> new EnumMap<>(Verdict.class))
          .merge(row.verdict(), 1L, Long::sum);
      if (row.verdict() == Verdict.INCONCLUSIVE
          && Double.isNaN(row.expected() + row.standardError())) {
        withoutTheory++;
      } else if (row.verdict() == Verdict.APPROXIMATE
          && at.wiring().isCovered()
          && !Double.isFinite(row.expected())) {
        unsolved++;
      } else if (row.verdict() == Verdict.DISAGREES
          && (worst == null
              || Math.abs(row.zScore()) > Math.abs(worst.zScore())
              || Double.isNaN(worst.zScore()))) {
        worst = row;
      }
    }
  }

  private long count(Quantity quantity, Verdict verdict) {
    return counts.getOrDefault(quantity, Map.of()).getOrDefault(verdict, 0L);
  }

  long count(Verdict verdict) {
    return counts.keySet().stream().mapToLong(quantity -> count(quantity, verdict)).sum();
  }

  void tell(Report report) {
    tellConclusive(report);
    long thin = count(Verdict.INCONCLUSIVE) - withoutTheory;
    if (thin > 0) {
      report.say(
          Report.Rank.FINDING,
          "Inconclusive: "
              + Numbers.count(thin, "comparison")
              + ", where fewer than 30 hosts carry the information. More hosts or steps would help.");
    }
    if (withoutTheory > 0) {
      report.say(
          Report.Rank.FINDING,
          "Inconclusive: "
              + Numbers.count(withoutTheory, "comparison")
              + ", where the theory or its variance cannot be summed to the stated error.");
    }
    tellUntested(report);
  }

  private void tellConclusive(Report report) {
    Scenario scenario = report.scenario();
    String conclusive =
        Numbers.count(count(Verdict.AGREES) + count(Verdict.DISAGREES), "conclusive comparison");
    String theory =
        scenario.comparedAgainst().isEmpty()
            ? "the theory"
            : "the theory for " + String.join(", ", scenario.comparedAgainst());
    if (worst != null) {
      String which =
          Arrays.stream(Quantity.values())
              .filter(quantity -> count(quantity, Verdict.DISAGREES) > 0)
              .map(Comparison::name)
              .collect(Collectors.joining(", "));
      report.say(
          Report.Rank.FINDING,
          "The simulation DISAGREES with "
              + theory
              + " in "
              + count(Verdict.DISAGREES)
              + " of "
              + conclusive
              + ": "
              + which
              + ".");
      report.say(Report.Rank.FINDING, largestGap(scenario, worst));
    } else if (count(Verdict.AGREES) > 0) {
      report.say(
          Report.Rank.FINDING,
          "The simulation agrees with " + theory + " in all " + conclusive + ".");
    }
  }

  private static String largestGap(Scenario scenario, Comparison row) {
    String when = Double.isNaN(row.time()) ? "" : ", year " + Numbers.year(row.time());
    return "The largest gap is in "
        + Comparison.name(row.quantity())
        + " at "
        + Labels.where(scenario, row.point())
        + when
        + ": observed "
        + row.observed().inWords()
        + ", expected "
        + Numbers.brief(row.expected())
        + ".";
  }

  private void tellUntested(Report report) {
    if (hasApproximateModel) {
      report.say(
          Report.Rank.CAVEAT,
          "Under transmission, ages or control the theory is only an approximation, so comparison.csv shows the differences without testing them, and none can disagree."
              + Labels.against(report.scenario()));
    }
    if (!addedBeyondTheory.isEmpty()) {
      report.say(
          Report.Rank.CAVEAT,
          "The theory does not cover "
              + String.join(" or ", addedBeyondTheory)
              + ", so where that acts comparison.csv gives no verdict.");
    }
    if (unsolved > 0) {
      report.say(
          Report.Rank.CAVEAT,
          "The mean-burden model gives no expected value in "
              + Numbers.count(unsolved, "row")
              + " of comparison.csv: there its burden is below 1e-100 or above 1e12, or cannot be summed to the stated error.");
    }
  }

  /** Returns the counts, a row for each quantity. */
  TextTable table() {
    List<Verdict> tested = List.of(Verdict.AGREES, Verdict.DISAGREES, Verdict.INCONCLUSIVE);
    var rows = new ArrayList<List<String>>();
    for (Quantity quantity : Quantity.values()) {
      var row = new ArrayList<>(List.of(Comparison.name(quantity)));
      tested.forEach(verdict -> row.add(String.valueOf(count(quantity, verdict))));
      rows.add(row);
    }
    return new TextTable(List.of("quantity", "agrees", "disagrees", "inconclusive"), rows);
  }
}
