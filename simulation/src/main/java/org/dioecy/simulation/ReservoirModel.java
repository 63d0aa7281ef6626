package org.dioecy.simulation;

/**
 * Your own equations between the hosts' eggs and the larvae that hosts face, as snails are. Give
 * them to {@link PopulationBuilder#reservoir}. An instance serves one population.
 *
 * <p>Every level is in worms per host: the mean burden over all hosts that it would sustain.
 * Dioecy's own model is dL/dt = μ(target − L). Let yours settle at the target too while infection
 * is rare, and R₀ keeps its meaning.
 */
public interface ReservoirModel {
  /** Begins a run in the steady state in which hosts face this level. */
  void start(double level);

  /**
   * Moves the equations on by half a step. Hosts face the level that is reached by the first half.
   *
   * @param years the time to move on by
   * @param target the level that the present eggs would sustain in Dioecy's own model, R₀mψφ
   */
  void advance(double years, double target);

  /**
   * Returns the level that hosts face now. A run is eliminated once it has no mated worm, and this
   * is under one worm in the whole population.
   */
  double level();

  /**
   * Carries out a round of reservoir control.
   *
   * @param surviving the share that it leaves, from 0 to 1
   */
  void control(double surviving);
}
