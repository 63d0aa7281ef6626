package org.dioecy.config.internal.mechanisms;

import java.util.List;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.ValueText;
import org.dioecy.simulation.Population;

/**
 * What a survey does to a campaign: {@code keep}, {@code stop}, or the years between new rounds.
 */
record SurveyDecision(String word) {
  static final SurveyDecision KEEP = new SurveyDecision("keep");
  static final SurveyDecision STOP = new SurveyDecision("stop");

  /** Returns the action of the first threshold that a share is below, or else the last. */
  static SurveyDecision at(double share, List<Double> thresholds, List<String> actions) {
    return new SurveyDecision(
        actions.get((int) thresholds.stream().filter(threshold -> share >= threshold).count()));
  }

  /** Returns the years between rounds, or NaN if the word is no number. */
  double years() {
    try {
      return ValueText.decimal(word).doubleValue();
    } catch (RefusedValue e) {
      return Double.NaN;
    }
  }

  boolean treats() {
    return !equals(KEEP) && !equals(STOP);
  }

  void apply(Population population, String campaign, double coverage) {
    if (equals(STOP)) {
      population.stopCampaign(campaign);
    } else if (treats()) {
      population.repeatCampaign(campaign, years(), coverage);
    }
  }
}
