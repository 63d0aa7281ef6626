package org.dioecy.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
  static List<ReferenceRow> paper() throws IOException {
    return ReferenceRow.read("theory-paper.csv");
  }

  static List<ReferenceRow> authors() throws IOException {
    return ReferenceRow.read("theory-authors.csv");
  }

  static List<ReferenceRow> beyond() throws IOException {
    return ReferenceRow.read("theory-beyond.csv");
  }

  static List<ReferenceRow> meanBurden() throws IOException {
    return ReferenceRow.read("mean-burden-model.csv");
  }

  @ParameterizedTest
  @MethodSource("paper")
  void thePapersCasesMatchSixtyDigitArithmetic(ReferenceRow row) {
    checkAll(row, 1e-9);
  }

  @ParameterizedTest
  @MethodSource("beyond")
  void otherBiologyMatchesPlainSums(ReferenceRow row) {
    checkAll(row, 1e-7);
  }

  @ParameterizedTest
  @MethodSource("authors")
  void psiAndPhiMatchTheAuthorsTable(ReferenceRow row) {
    row.check("psi", row.reproduction().psi(), 1e-6);
    row.check("phi", row.reproduction().phi(), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("meanBurden")
  void equilibriaAndTrajectoriesMatchSciPy(ReferenceRow row) {
    double r0 = row.number("transmission.r0");
    var equilibria = Equilibria.of(row.reproduction());
    row.check("critical_r0", equilibria.criticalR0(), 1e-5);
    row.check("endemic_mean", equilibria.endemicMean(r0), 1e-5);
    assertEquals(row.cells().containsKey("breakpoint"), equilibria.breakpoint(r0).isPresent());
    equilibria.breakpoint(r0).ifPresent(mean -> row.check("breakpoint", mean, 1e-5));
    double start = row.number("burden.mean");
    double[] means =
        MeanBurdenModel.of(
                row.reproduction(),
                r0,
                row.number("parasite.lifespan"),
                row.number("transmission.reservoir_decay"))
            .trajectory(start, start, 1, 5, 20);
    row.check("mean_year_1", means[0], 1e-5);
    row.check("mean_year_5", means[1], 1e-5);
    row.check("mean_year_20", means[2], 1e-5);
  }

  private static void checkAll(ReferenceRow row, double tolerance) {
    Reproduction theory = row.reproduction();
    for (Quantity quantity : Quantity.values()) {
      row.check(
          quantity == Quantity.MEAN_BURDEN
              ? "burden.mean"
              : quantity.name().toLowerCase(Locale.ROOT),
          quantity.of(theory),
          tolerance);
    }
    row.check("burden_variance", theory.sexes().burdenVariance(), tolerance);
  }
}
