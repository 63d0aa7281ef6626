package org.dioecy.model;

import static java.lang.StrictMath.expm1;

import java.util.ArrayDeque;
import java.util.Deque;

/** The reservoir of the cohort theory. It moves in two halves, as the agents' does. */
final class CohortReservoir {
  /** ∫L dt at the end of a step. */
  private record Passed(double time, double integral) {}

  private final double decay;
  private final double maturation;
  private double level;

  /** The steps whose worms are not yet mature, after the one that last ended before them. */
  private final Deque<Passed> maturing = new ArrayDeque<>();

  private Passed matured;
  private double facedSoFar;

  CohortReservoir(double level, double decay, double maturation) {
    this.level = level;
    this.decay = decay;
    this.maturation = maturation;
    matured = new Passed(-maturation, 0);
    maturing.add(new Passed(0, level * maturation));
  }

  void scale(double factor) {
    level *= factor;
  }

  /** Moves to the mean level over a step, and returns the mean level that hosts face in it. */
  double beginStep(double from, double to, double target) {
    double x = decay * (to - from);
    level = target + (level - target) * -expm1(-x) / x;
    return maturation == 0 ? level : delayed(from, to);
  }

  void endStep(double from, double to, double target) {
    double x = decay * (to - from);
    level = target + (level - target) * x / expm1(x);
  }

  private double delayed(double from, double to) {
    maturing.add(new Passed(to, maturing.getLast().integral() + level * (to - from)));
    double then = to - maturation;
    while (maturing.getFirst().time() < then) {
      matured = maturing.removeFirst();
    }
    Passed next = maturing.getFirst();
    double part = (then - matured.time()) / (next.time() - matured.time());
    double faced = matured.integral() + part * (next.integral() - matured.integral()) - facedSoFar;
    facedSoFar += faced;
    return Math.max(0, faced / (to - from));
  }
}
