package org.dioecy.model;

/** Each worm is female with the same chance, independently. */
record BinomialSplit(double femaleFraction) implements Split {
  @Override
  public int reach() {
    return (1 << 30) - 1;
  }

  /** Steps out from the mode, as far as a double can hold the chances. */
  @Override
  public Row row(int worms) {
    if (femaleFraction == 0 || femaleFraction == 1) {
      return new Row(femaleFraction == 0 ? 0 : worms, new double[] {1});
    }
    double odds = femaleFraction / (1 - femaleFraction);
    int mode = (int) Math.min(worms, (worms + 1.0) * femaleFraction);
    int radius = 400 + (int) (38 * Math.sqrt(worms * femaleFraction * (1 - femaleFraction)));
    int first = Math.max(0, mode - radius);
    int last = Math.min(worms, mode + radius);
    double[] weights = new double[last - first + 1];
    weights[mode - first] = 1;
    for (int f = mode; f < last && weights[f - first] > 1e-290; f++) {
      weights[f + 1 - first] = weights[f - first] * (odds * (worms - f) / (f + 1));
    }
    for (int f = mode; f > first && weights[f - first] > 1e-290; f--) {
      weights[f - 1 - first] = weights[f - first] * (f / (odds * (worms - f + 1)));
    }
    return new Row(first, weights);
  }
}
