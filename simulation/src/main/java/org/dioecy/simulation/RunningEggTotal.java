package org.dioecy.simulation;

/** The sum of ρP·d(n) that feeds the reservoir, kept up to date as single hosts change. */
final class RunningEggTotal implements EggSupply {
  /**
   * The sum is made anew once it is this far below its peak, of whose rounding errors it still
   * holds some.
   */
  private static final double WORN = 1e-3;

  private final FecundityTable fecundities;
  private final double[] weights;
  private final double[] outputs;
  private final int[] mated;
  private long allMated;
  private double sum;
  private double peak;

  RunningEggTotal(FecundityTable fecundities, int hosts) {
    this.fecundities = fecundities;
    weights = new double[hosts];
    outputs = new double[hosts];
    mated = new int[hosts];
  }

  /** Takes note of all that multiplies a host's eggs on their way to the reservoir. */
  void weigh(Host host, double weight) {
    if (weight != weights[host.index()]) {
      weights[host.index()] = weight;
      update(host);
    }
  }

  /** Takes note of a host's worms. */
  void update(Host host) {
    int index = host.index();
    int layers = fecundities.mated(host.females(), host.males());
    double output =
        layers
            * fecundities.relativeFecundity(host.females(), host.males(), layers)
            * weights[index];
    sum += output - outputs[index];
    allMated += layers - mated[index];
    outputs[index] = output;
    mated[index] = layers;
  }

  @Override
  public boolean hasMated() {
    return allMated > 0;
  }

  @Override
  public double mean() {
    if (sum < WORN * peak || (allMated == 0 && sum != 0)) {
      sum = 0;
      peak = 0;
      for (double output : outputs) {
        sum += output;
      }
    }
    peak = Math.max(peak, sum);
    return sum / outputs.length;
  }
}
