package org.dioecy.calibration.internal;

import java.util.Optional;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.uncertain.Uncertainty;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Whether the model reproduces a site's surveys.
 *
 * @param reason what is wrong with a misfit, or with scattered rows, as a clause
 */
record FitVerdict(Kind kind, String reason) {
  /** The chance that rows are called scattered though they have the correlation that was used. */
  private static final double FALSE_SCATTER = 0.002;

  static final FitVerdict IMPOSSIBLE = new FitVerdict(Kind.IMPOSSIBLE, "");

  /** The words of {@code evidence.csv}. Where several hold, the first is given. */
  enum Kind {
    /** No run could have given the surveys. */
    IMPOSSIBLE,
    MISFIT,
    /** The rows of one time differ more than the correlation allows, but fit otherwise. */
    SCATTERED,
    /** Nothing is surely wrong, but too few histories carry the weight to say that it fits. */
    UNSETTLED,
    /** It has no row to fit, so its draws are from the priors and its pool. */
    UNSURVEYED,
    FITS
  }

  /** Scattered rows are judged at their own correlation, so that their scatter makes no misfit. */
  static FitVerdict of(SitePosterior posterior) {
    Site site = posterior.site();
    if (site.surveys.isEmpty()) {
      return new FitVerdict(Kind.UNSURVEYED, "");
    }
    Optional<RowCorrelation> scatter =
        RowCorrelation.of(site.surveys)
            .filter(own -> own.isSurelyAbove(site.correlation, FALSE_SCATTER));
    Site judged =
        scatter
            .map(own -> site.withCorrelation(Math.max(site.correlation, own.toUse())))
            .orElse(site);
    Optional<String> misfit = MisfitSearch.find(judged, posterior);
    if (misfit.isPresent()) {
      return new FitVerdict(Kind.MISFIT, misfit.get());
    }
    if (scatter.isPresent()) {
      return new FitVerdict(
          Kind.SCATTERED,
          "they show a correlation of " + Numbers.rounded(scatter.get().value(), 2));
    }
    return new FitVerdict(
        posterior.weights().effective() < Uncertainty.FEWEST_TO_JUDGE ? Kind.UNSETTLED : Kind.FITS,
        "");
  }

  String word() {
    return ValueText.show(kind);
  }
}
