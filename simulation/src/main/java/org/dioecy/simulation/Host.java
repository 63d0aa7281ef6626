package org.dioecy.simulation;

import sim.engine.SimState;
import sim.engine.Steppable;

/** One host and the worms it carries. A newborn takes over the object of the host it replaces. */
public final class Host implements Steppable {
  private static final long serialVersionUID = 1;

  private final WormStore store;
  private final int index;
  private int females;
  private int males;

  Host(WormStore store, int index) {
    this.store = store;
    this.index = index;
  }

  /**
   * Returns the host's place in its population, from 0. Use it to keep traits of your own in
   * arrays.
   */
  public int index() {
    return index;
  }

  WormStore store() {
    return store;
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
    store.set(this, females, males);
  }

  /** Only {@link WormStore} calls this, and a test holds the code to that. */
  void carry(int females, int males) {
    this.females = females;
    this.males = males;
  }

  /** Takes the host through one step of infection. A later census follows it. */
  @Override
  public void step(SimState state) {
    ((Population) state).process().infect(this);
  }
}
