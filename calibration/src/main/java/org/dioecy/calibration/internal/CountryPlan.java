package org.dioecy.calibration.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.read.SurveyData;

/**
 * How a calibration treats its sites together.
 *
 * @param pools whether they learn from each other
 * @param folds the groups of sites to which {@code --hold-out} applies in turn, or 0 for all at
 *     once
 */
public record CountryPlan(boolean pools, int folds) {
  public static final CountryPlan EACH_ALONE = new CountryPlan(/* pools= */ false, 0);

  private static final int MOST_FOLDS = 20;

  /** Returns the rows to which the written draws are fitted. With folds those are all. */
  public List<Survey> fittedRows(SurveyData data) {
    List<Survey> rows =
        IntStream.range(0, data.rows().size())
            .filter(row -> folds > 0 || !data.heldOut().contains(row))
            .mapToObj(data.rows()::get)
            .toList();
    if (rows.isEmpty()) {
      throw new BadInputException(
          "--hold-out holds out every row, so nothing is left to fit. Narrow it, or add --folds.");
    }
    return rows;
  }

  double lastFittedSurvey(SurveyData data) {
    return fittedRows(data).stream().mapToDouble(Survey::time).max().orElseThrow();
  }

  void check(SurveyData data) {
    if (folds == 0) {
      return;
    }
    long sites = data.rows().stream().map(Survey::site).distinct().count();
    if (data.heldOut().isEmpty()) {
      throw new BadInputException("--folds needs --hold-out, which says what rows are held out.");
    }
    if (folds < 2 || folds > Math.min(MOST_FOLDS, sites)) {
      throw new BadInputException(
          "--folds "
              + folds
              + " is not allowed; it must be from 2 to "
              + MOST_FOLDS
              + ", and at most the number of sites, which is "
              + sites
              + ".");
    }
  }
}
