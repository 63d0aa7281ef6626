package org.dioecy.simulation;

/** The level L of infective stages. It follows a target T in two halves, around the hosts' step. */
interface Reservoir {
  double level();

  /** Moves to the level that hosts face in the step. */
  void moveToStepMean(double targetAtStart);

  void moveToStepEnd(double targetAtEnd);

  void scale(double factor);

  /**
   * Starts a user's model at a level.
   *
   * @param meanSteadyBurden the mean burden that L = 1 sustains, which is the user's unit
   */
  static Reservoir of(
      ReservoirModel model, double start, double stepLength, double meanSteadyBurden) {
    model.start(start * meanSteadyBurden);
    return new Reservoir() {
      @Override
      public double level() {
        return Check.notNegative("the level of a reservoir's model", model.level())
            / meanSteadyBurden;
      }

      @Override
      public void moveToStepMean(double target) {
        model.advance(stepLength / 2, target * meanSteadyBurden);
      }

      @Override
      public void moveToStepEnd(double target) {
        model.advance(stepLength / 2, target * meanSteadyBurden);
      }

      @Override
      public void scale(double factor) {
        model.control(factor);
      }
    };
  }
}
