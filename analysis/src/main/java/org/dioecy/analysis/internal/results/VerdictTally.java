package org.dioecy.analysis.internal.results;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The count of a sweep's verdicts, and what they come to in words. */
final class VerdictTally {
  private final Map<String, Map<Verdict, Long>> counts = new LinkedHashMap<>();
  private @Nullable Comparison worst;
  private long withoutTheory;
  private final BitSet testedPoints = new BitSet();
  private final BitSet untestedPoints = new BitSet();

  /** Takes a point's rows, some at a time. */
  void add(List<Comparison> rows) {
    for (Comparison row : rows) {
      counts
          .computeIfAbsent(row.quantity(), quantity -> new EnumMap<>(Verdict.class))
          .merge(row.verdict(), 1L, Long::sum);
      (row.verdict() == Verdict.APPROXIMATE ? untestedPoints : testedPoints)
          .set(row.point().index());
      if (row.verdict() == Verdict.INCONCLUSIVE
          && Double.isNaN(row.expected() + row.standardError())
          && !(Double.isNaN(row.observed().value()) && Double.isFinite(row.expected()))) {
        withoutTheory++;
      } else if (row.verdict() == Verdict.DISAGREES
          && (worst == null
              || Math.abs(row.zScore()) > Math.abs(worst.zScore())
              || Double.isNaN(worst.zScore()))) {
        worst = row;
      }
    }
  }

  private long count(String quantity, Verdict verdict) {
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
  }

  private void tellConclusive(Report report) {
    Report.Rank rank = report.leadsWithTheory() ? Report.Rank.AGREEMENT : Report.Rank.FINDING;
    Scenario scenario = report.scenario();
    String conclusive =
        Numbers.count(count(Verdict.AGREES) + count(Verdict.DISAGREES), "conclusive comparison");
    String theory =
        scenario.comparedAgainst().isEmpty()
            ? "the theory"
            : "the theory for " + String.join(", ", scenario.comparedAgainst());
    if (worst != null) {
      String which =
          counts.keySet().stream()
              .filter(quantity -> count(quantity, Verdict.DISAGREES) > 0)
              .collect(Collectors.joining(", "));
      report.say(
          Report.Rank.WARNING,
          "The simulation DISAGREES with "
              + theory
              + " in "
              + count(Verdict.DISAGREES)
              + " of "
              + conclusive
              + ": "
              + which
              + "."
              + coverage(scenario));
      report.say(Report.Rank.WARNING, largestGap(scenario, worst));
    } else if (count(Verdict.AGREES) > 0) {
      report.say(
          rank,
          "The simulation agrees with "
              + theory
              + (count(Verdict.AGREES) > 2 ? " in all " : " in the ")
              + conclusive
              + "."
              + coverage(scenario));
    }
  }

  /** Says which points were tested, if the theory leaves others out. */
  private String coverage(Scenario scenario) {
    if (untestedPoints.stream().allMatch(testedPoints::get)) {
      return "";
    }
    return " That counts only the points that the theory covers exactly: "
        + testedPoints.cardinality()
        + " of the "
        + scenario.size()
        + (testedPoints.cardinality() == 1
            ? " ("
                + PointNames.orNumber(scenario, scenario.point(testedPoints.nextSetBit(0)))
                + ")."
            : ".");
  }

  private static String largestGap(Scenario scenario, Comparison row) {
    String when = Double.isNaN(row.time()) ? "" : ", year " + Numbers.year(row.time());
    return "The largest gap is in "
        + row.quantity()
        + " with "
        + PointNames.orNumber(scenario, row.point())
        + when
        + ": observed "
        + row.observed().inWords()
        + ", expected "
        + Numbers.brief(row.expected())
        + ".";
  }

  /** Returns the counts, a row for each quantity. */
  TextTable table() {
    List<Verdict> tested = List.of(Verdict.AGREES, Verdict.DISAGREES, Verdict.INCONCLUSIVE);
    var rows = new ArrayList<List<String>>();
    for (String quantity : counts.keySet()) {
      var row = new ArrayList<>(List.of(quantity));
      tested.forEach(verdict -> row.add(String.valueOf(count(quantity, verdict))));
      rows.add(row);
    }
    return new TextTable(List.of("quantity", "agrees", "disagrees", "inconclusive"), rows);
  }
}
