package org.dioecy.model;

/** Age bands, given by their lower bounds. */
final class AgeBands {
  private AgeBands() {}

  static void check(double[] ages, double[] values, String name) {
    Require.that(ages.length > 0 && ages[0] == 0, "the first age band must start at 0");
    Require.that(values.length == ages.length, name + " needs one value for each age band");
    for (int band = 0; band < ages.length; band++) {
      Require.notNegative("an age", ages[band]);
      Require.that(band == 0 || ages[band] > ages[band - 1], "age bounds must rise");
      Require.notNegative(name, values[band]);
    }
  }

  /** Returns the last band that starts at or below the age. */
  static int find(double[] ages, double age) {
    int band = 0;
    while (band + 1 < ages.length && ages[band + 1] <= age) {
      band++;
    }
    return band;
  }
}
