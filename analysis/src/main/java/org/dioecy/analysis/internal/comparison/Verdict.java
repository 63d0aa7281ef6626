package org.dioecy.analysis.internal.comparison;

import java.util.Locale;

/** What a comparison concludes. */
public enum Verdict {
  AGREES,
  DISAGREES,
  INCONCLUSIVE,
  APPROXIMATE;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
