package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A row of a reference table, with the worms that its key columns describe. */
record ReferenceRow(Map<String, String> cells) {
  static List<ReferenceRow> read(String file) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/reference", file));
    String[] header = lines.get(0).split(",", -1);
    var rows = new ArrayList<ReferenceRow>();
    for (String line : lines.subList(1, lines.size())) {
      String[] values = line.split(",", -1);
      var cells = new LinkedHashMap<String, String>();
      for (int i = 0; i < header.length; i++) {
        if (!values[i].isEmpty()) {
          cells.put(header[i], values[i]);
        }
      }
      rows.add(new ReferenceRow(cells));
    }
    return rows;
  }

  double number(String column) {
    return Double.parseDouble(cells.getOrDefault(column, "NaN"));
  }

  Burden burden() {
    double m = number("burden.mean");
    double k = number("burden.k");
    double pi = number("burden.zero_probability");
    return switch (cells.get("burden.distribution")) {
      case "poisson" -> Poisson.of(m);
      case "negative-binomial" -> NegativeBinomial.of(m, k);
      case "zero-inflated-poisson" -> ZeroInflated.poisson(m, pi);
      case "zero-inflated-negative-binomial" -> ZeroInflated.negativeBinomial(m, k, pi);
      case "hurdle-poisson" -> Hurdle.poisson(m, pi);
      default -> Hurdle.negativeBinomial(m, k, pi);
    };
  }

  Reproduction reproduction() {
    double gamma =
        cells.containsKey("fecundity.z") ? -log(number("fecundity.z")) : number("fecundity.gamma");
    Fecundity form =
        switch (cells.getOrDefault("fecundity.form", "exponential")) {
          case "power" -> Fecundity.power(gamma);
          case "hyperbolic" -> Fecundity.hyperbolic(gamma);
          default -> Fecundity.exponential(exp(-gamma));
        };
    String crowding = cells.getOrDefault("fecundity.crowding", "worms");
    Fecundity fecundity =
        form.crowdedBy(Crowding.valueOf(crowding.toUpperCase(Locale.ROOT).replace('-', '_')));
    String mating = cells.getOrDefault("parasite.mating", "polygamous");
    if (mating.equals("hermaphroditic")) {
      return Reproduction.of(Sexes.hermaphrodites(burden()), Mating.HERMAPHRODITIC, fecundity);
    }
    double alpha = number("parasite.female_fraction");
    Sexes sexes =
        switch (cells.get("infection.sexes")) {
          case "together" -> Sexes.together(burden(), alpha);
          case "separate" -> Sexes.separate(burden(), alpha);
          default ->
              Sexes.partial((NegativeBinomial) burden(), alpha, number("infection.togetherness"));
        };
    return Reproduction.of(
        sexes, mating.equals("monogamous") ? Mating.MONOGAMOUS : Mating.POLYGAMOUS, fecundity);
  }

  void check(String column, double actual, double tolerance) {
    assertEquals(number(column), actual, tolerance * Math.abs(number(column)), column);
  }
}
