package org.dioecy.fitting.internal;

import org.dioecy.analysis.internal.comparison.Estimate;

/** What the interval of the togetherness says of the sexes, as a sentence and as a table's cell. */
enum SexVerdict {
  CANNOT_TELL(
      "These counts cannot tell together from separate", "cannot tell together from separate"),
  TOGETHER("The counts fit the sexes together, and reject separate sexes", "sexes together"),
  SEPARATE("The counts fit separate sexes, and reject together", "sexes separate"),
  PARTIAL("The sexes are partly together, and both extremes are rejected", "sexes partial");

  final String sentence;
  final String cell;

  SexVerdict(String sentence, String cell) {
    this.sentence = sentence;
    this.cell = cell;
  }

  static SexVerdict of(Estimate togetherness) {
    boolean mayBeSeparate = togetherness.low() == 0;
    boolean mayBeTogether = togetherness.high() == 1;
    if (mayBeSeparate) {
      return mayBeTogether ? CANNOT_TELL : SEPARATE;
    }
    return mayBeTogether ? TOGETHER : PARTIAL;
  }
}
