package org.dioecy.simulation;

import sim.engine.SimState;
import sim.engine.Steppable;

/** One host and the worms it carries. A newborn takes over the object of the host it replaces. */
public final class Host implements Steppable {
  private static final long serialVersionUID = 1;

  private final Population population;
  private final int index;
  private int females;
  private int males;

  Host(Population population, int index) {
    this.population = population;
    this.index = index;
  }

  /**
   * Returns the host's place in its population, from 0. Use it to keep traits of your own in
   * arrays.
   */
  public int index() {
    return index;
  }

  Population population() {
    return population;
  }

  /** Returns F, the egg layers. */
  public int females() {
    return females;
  }

  /** Returns M. */
  public int males() {
    return males;
  }

  /** Returns W = F + M. */
  public int burden() {
    return females + males;
  }

  /**
   * Sets the counts. This is for infection processes and interventions; observers only read.
   *
   * @throws ArithmeticException if a count is negative or the burden overflows
   */
  public void setWorms(int females, int males) {
    carry(females, males);
    population.noteEdit();
  }

  /** Sets the counts for Dioecy's own processes, which keep track of them. */
  void carry(int females, int males) {
    if ((females | males | (females + males)) < 0) {
      throw new ArithmeticException(
          "a host's worm count went below 0 or past " + Integer.MAX_VALUE);
    }
    this.females = females;
    this.males = males;
  }

  /** Takes the host through one step of infection. A later census follows it. */
  @Override
  public void step(SimState state) {
    ((Population) state).process().infect(this);
  }
}
