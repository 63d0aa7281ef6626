package org.dioecy.model;

import static java.lang.StrictMath.exp;

import org.apache.commons.math3.special.Beta;

/**
 * The split of a negative binomial burden whose sexes are separate or partly together.
 *
 * <p>Given W = n, F is Binomial(n, αD₀ + D₁), where (D₀, D₁, D₂) is Dirichlet with shapes a₀ = τk,
 * a₁ = α(1 − τ)k and a₂ = β(1 − τ)k. Convolving the three parts costs n² a row. But this is also
 * the stationary law of a chain on (f, phase): the phase switches to j at rate aⱼ, and each worm is
 * replaced at rate 1 by one that is female with chance α, 1 or 0 in phase 0, 1 or 2. That chain
 * moves f by one at a time, so eliminating level by level costs n, and takes no subtraction.
 */
record DirichletSplit(double femaleFraction, double k, double togetherness) implements Split {
  @Override
  public int reach() {
    return (1 << 21) - 1;
  }

  @Override
  public Row row(int worms) {
    double alpha = femaleFraction;
    double beta = 1 - alpha;
    double a0 = togetherness * k;
    double a1 = alpha * (1 - togetherness) * k;
    double a2 = beta * (1 - togetherness) * k;
    // stay[6f + 3i + j]: time at level f in phase j before it first rises, entered from above in
    // phase 0 (i = 0) or 2 (i = 1).
    double[] stay = new double[6 * worms];
    double back01 = 0;
    double back20 = 0;
    double back21 = 0;
    for (int f = 0; f < worms; f++) {
      // A dip below f comes back in phase 0 or 1, and so acts as one more switch of phase.
      double q01 = a1 + beta * f * back01;
      double q20 = a0 + f * back20;
      double q21 = a1 + f * back21;
      double up0 = alpha * (worms - f);
      double up1 = worms - f;
      // Phase 2 cannot rise: fold it into the other two, then invert the 2 × 2 system.
      double time2 = 1 / (q20 + q21);
      double to0 = q20 * time2;
      double to1 = q21 * time2;
      double r01 = q01 + a2 * to1;
      double r10 = a0 + a2 * to0;
      double inverse = 1 / (up0 * up1 + up0 * r10 + up1 * r01);
      double t00 = (up1 + r10) * inverse;
      double t01 = r01 * inverse;
      double t20 = to0 * t00 + to1 * r10 * inverse;
      double t21 = to0 * t01 + to1 * (up0 + r01) * inverse;
      stay[6 * f] = t00;
      stay[6 * f + 1] = t01;
      stay[6 * f + 2] = (t00 + t01) * a2 * time2;
      stay[6 * f + 3] = t20;
      stay[6 * f + 4] = t21;
      stay[6 * f + 5] = (1 + (t20 + t21) * a2) * time2;
      back01 = t01 * up1;
      back20 = t20 * up0;
      back21 = t21 * up1;
    }
    double q20 = a0 + worms * back20;
    double q21 = a1 + worms * back21;
    double top0 = a0 + a2 * q20 / (q20 + q21);
    double top1 = a1 + beta * worms * back01 + a2 * q21 / (q20 + q21);
    return descend(worms, stay, top0, top1, (top0 + top1) * a2 / (q20 + q21));
  }

  /** Works down from the weights of the three phases at the top level. */
  private Row descend(int worms, double[] stay, double top0, double top1, double top2) {
    double[] weights = new double[worms + 1];
    weights[worms] = top0 + top1 + top2;
    double phase0 = top0;
    double phase2 = top2;
    for (int f = worms - 1; f >= 0; f--) {
      double down0 = phase0 * (1 - femaleFraction) * (f + 1);
      double down2 = phase2 * (f + 1);
      phase0 = down0 * stay[6 * f] + down2 * stay[6 * f + 3];
      phase2 = down0 * stay[6 * f + 2] + down2 * stay[6 * f + 5];
      weights[f] = phase0 + phase2 + down0 * stay[6 * f + 1] + down2 * stay[6 * f + 4];
      if (weights[f] > 1e100) {
        phase0 *= 1e-100;
        phase2 *= 1e-100;
        for (int i = f; i <= worms && weights[i] > 0; i++) {
          weights[i] *= 1e-100;
        }
      }
    }
    return new Row(0, weights);
  }

  /**
   * Returns E[min(θ, 1 − θ)] for the host's female share θ = αD₀ + D₁: pairs per worm at a huge
   * burden.
   *
   * <p>With the commoner sex first and δ = |α − β|, it is the rarer share less E[(D₂ − D₁ − δD₀)⁺].
   * That is an incomplete beta function given B = D₀/(D₀ + D₁), and is integrated over B by parts.
   */
  double pairsPerWorm() {
    double rarer = Math.min(femaleFraction, 1 - femaleFraction);
    double a0 = togetherness * k;
    double a1 = (1 - rarer) * (1 - togetherness) * k;
    double a2 = rarer * (1 - togetherness) * k;
    double share = (a0 + a1) / k;
    double surplus =
        Beta.regularizedBeta(0.5, a0 + a1, a2)
            - 2 * share * Beta.regularizedBeta(0.5, a0 + a1 + 1, a2);
    double step = Math.max(1e-3, Math.min(0.1, 0.3 / Math.sqrt(k)));
    for (double logit = -30; a0 > 0 && logit < 30; logit += step) {
      double b = 1 / (1 + exp(-logit));
      double slope =
          2 * rarer * share * Beta.regularizedBeta(1 / (2 - 2 * rarer * b), a0 + a1 + 1, a2);
      surplus += step * b * (1 - b) * slope * (1 - Beta.regularizedBeta(b, a0, a1));
    }
    return rarer - surplus;
  }
}
