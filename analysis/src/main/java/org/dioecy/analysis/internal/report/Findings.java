package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;

/** What a sweep found, in plain words and one small table. It fits one screen for any sweep. */
public record Findings(List<String> sentences, TextTable table) {
  private static final int MOST_ROWS = 12;

  public static Findings of(Digest digest) {
    var sentences = new ArrayList<String>();
    if (digest.isPartial()) {
      sentences.add(
          String.format(
              Locale.ROOT,
              "PARTIAL: these results hold only %,d of the sweep's %s.",
              digest.runs(),
              Numbers.count(digest.plan.runs(), "run")));
    }
    if (digest.plan.scenario().engine().equals("1") && digest.dependsOnStep) {
      sentences.add(
          "These runs were made by engine 1, which overstates elimination after treatment and gives newborns too few worms. Run the scenario again before relying on them.");
    }
    if (digest.failed > 0) {
      sentences.add(
          Numbers.count(digest.failed, "run")
              + " failed; runs.csv has the reasons. The first is "
              + digest.firstFailure
              + ".");
    }
    addVerdicts(digest, sentences);
    sentences.addAll(EliminationWords.of(digest));
    if (digest.count(Verdict.APPROXIMATE) > 0) {
      sentences.add(
          "Under transmission, ages or treatment the theory is only an approximation, so comparison.csv shows the differences without testing them, and none can disagree."
              + Labels.against(digest.plan.scenario()));
    }
    if (digest.unsolved > 0) {
      sentences.add(
          "The mean-burden model gives no expected value in "
              + Numbers.count(digest.unsolved, "row")
              + " of comparison.csv: there its burden is below 1e-100 or above 1e12, or cannot be summed to the stated error.");
    }
    return new Findings(sentences, table(digest));
  }

  private static void addVerdicts(Digest digest, List<String> sentences) {
    Scenario scenario = digest.plan.scenario();
    long agree = digest.count(Verdict.AGREES);
    long disagree = digest.count(Verdict.DISAGREES);
    long open = digest.count(Verdict.INCONCLUSIVE);
    String theory =
        scenario.comparedAgainst().isEmpty()
            ? "the theory"
            : "the theory for " + String.join(", ", scenario.comparedAgainst());
    if (disagree > 0) {
      String which =
          Arrays.stream(Quantity.values())
              .filter(quantity -> digest.count(quantity, Verdict.DISAGREES) > 0)
              .map(Comparison::name)
              .collect(Collectors.joining(", "));
      sentences.add(
          "The simulation DISAGREES with "
              + theory
              + " in "
              + disagree
              + " of "
              + Numbers.count(agree + disagree, "conclusive comparison")
              + ": "
              + which
              + ".");
      Comparison row = digest.worst.get(0);
      sentences.add(
          "The largest gap is in "
              + Comparison.name(row.quantity())
              + " at "
              + where(scenario, row)
              + ": observed "
              + row.observed().inWords()
              + ", expected "
              + Numbers.brief(row.expected())
              + ".");
    } else if (agree > 0) {
      sentences.add(
          "The simulation agrees with "
              + theory
              + " in all "
              + Numbers.count(agree, "conclusive comparison")
              + ".");
    }
    if (open > digest.withoutTheory) {
      sentences.add(
          "Inconclusive: "
              + Numbers.count(open - digest.withoutTheory, "comparison")
              + ", where fewer than 30 hosts carry the information. More hosts or steps would help.");
    }
    if (digest.withoutTheory > 0) {
      sentences.add(
          "Inconclusive: "
              + Numbers.count(digest.withoutTheory, "comparison")
              + ", where the theory or its variance cannot be summed to the stated error.");
    }
  }

  private static String where(Scenario scenario, Comparison row) {
    String values = Labels.assignments(scenario.variedKeys(), row.point());
    return "point "
        + row.point().number()
        + (values.isEmpty() ? "" : " (" + values + ")")
        + (Double.isNaN(row.time()) ? "" : ", year " + Numbers.brief(row.time()));
  }

  private static String finalBurden(Digest digest, Digest.Ending ending) {
    return ending.last().isEmpty()
        ? (ending.outcomes() == 0 ? "failed" : "unbounded")
        : digest.last(ending.point(), Quantity.MEAN_BURDEN).inWords();
  }

  private static TextTable table(Digest digest) {
    Scenario scenario = digest.plan.scenario();
    var rows = new ArrayList<List<String>>();
    if (digest.plan.exactTimes() == 0) {
      for (Digest.Ending ending :
          Selection.evenly(List.copyOf(digest.endings.values()), MOST_ROWS)) {
        rows.add(
            List.of(
                ending.point().number()
                    + " "
                    + Labels.assignments(scenario.variedKeys(), ending.point()),
                finalBurden(digest, ending),
                ending.point().isTransmission()
                    ? ending.eliminated() + " of " + ending.outcomes()
                    : ""));
      }
      return new TextTable(
          List.of(
              rows.size() < scenario.size()
                  ? "point (" + rows.size() + " of " + scenario.size() + ")"
                  : "point",
              "final mean burden" + (digest.plan.runs() > scenario.size() ? " (95%)" : ""),
              digest.plan.hasTransmission() ? "eliminated" : ""),
          rows);
    }
    if (scenario.size() == 1) {
      digest
          .ending(scenario.point(0))
          .last()
          .forEach(
              (quantity, row) ->
                  rows.add(
                      List.of(
                          Comparison.name(quantity),
                          row.observed().inWords(),
                          Numbers.brief(row.expected()),
                          row.verdict().word())));
      return new TextTable(
          List.of(
              scenario.point(0).isSnapshot() ? "quantity" : "at the end",
              "observed (95%)",
              "expected",
              "verdict"),
          rows);
    }
    for (Quantity quantity : Quantity.values()) {
      rows.add(
          Stream.concat(
                  Stream.of(Comparison.name(quantity)),
                  Stream.of(Verdict.AGREES, Verdict.DISAGREES, Verdict.INCONCLUSIVE)
                      .map(verdict -> String.valueOf(digest.count(quantity, verdict))))
              .toList());
    }
    return new TextTable(List.of("quantity", "agrees", "disagrees", "inconclusive"), rows);
  }
}
