package org.dioecy.calibration.internal;

import java.io.Serializable;
import java.util.List;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.Point;
import org.dioecy.simulation.AgeRange;
import org.dioecy.tables.internal.read.Survey;
import org.dioecy.tables.internal.text.Numbers;

/** A step and ages at which some survey looked. */
record SurveyedGroup(long step, double minAge, double maxAge) implements Serializable {
  /** The places of a reading's values. */
  static final int EGGS = 0;

  static final int MODERATE_HEAVY = 1;
  static final int HEAVY = 2;
  static final int FINGERPRINT = 3;
  static final List<String> VALUES =
      List.of("egg_prevalence", "moderate_heavy_prevalence", "heavy_prevalence", "fingerprint");

  /** Ages that a survey does not give are the stool test's. */
  static SurveyedGroup of(Survey survey, Point point) {
    return new SurveyedGroup(
        Clock.of(point).stepAt(survey.time()),
        Double.isNaN(survey.minAge()) ? point.find(StoolTest.MIN_AGE).orElse(0.0) : survey.minAge(),
        Double.isNaN(survey.maxAge())
            ? point.find(StoolTest.MAX_AGE).orElse(Double.POSITIVE_INFINITY)
            : survey.maxAge());
  }

  String agesInWords() {
    return "from "
        + Numbers.brief(minAge)
        + (Double.isFinite(maxAge) ? " to under " + Numbers.brief(maxAge) : " up");
  }

  AgeRange ages() {
    return new AgeRange(minAge, maxAge);
  }
}
