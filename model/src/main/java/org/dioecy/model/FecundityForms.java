package org.dioecy.model;

import static java.lang.StrictMath.pow;

/** The built-in forms. They are records so that equal forms share their cached sums. */
final class FecundityForms {
  private FecundityForms() {}

  /** Returns the form, whatever its crowd. */
  static Fecundity form(Fecundity fecundity) {
    return fecundity instanceof Crowded crowded ? crowded.form() : fecundity;
  }

  /** Returns z if the form is exponential, and NaN otherwise. */
  static double z(Fecundity fecundity) {
    return form(fecundity) instanceof Exponential exponential ? exponential.z() : Double.NaN;
  }

  record Exponential(double z) implements Fecundity {
    @Override
    public double relative(int crowd) {
      return pow(z, crowd - 1);
    }
  }

  record Power(double gamma) implements Fecundity {
    @Override
    public double relative(int crowd) {
      return pow(crowd, -gamma);
    }
  }

  record Hyperbolic(double gamma) implements Fecundity {
    @Override
    public double relative(int crowd) {
      return 1 / (1 + gamma * (crowd - 1));
    }
  }

  record Crowded(Fecundity form, Crowding crowding) implements Fecundity {
    @Override
    public double relative(int crowd) {
      return form.relative(crowd);
    }
  }
}
