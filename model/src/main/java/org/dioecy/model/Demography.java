package org.dioecy.model;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.expm1;
import static java.lang.StrictMath.log1p;

/**
 * How hosts die: at a rate that is constant within age bands, and at the latest at a maximum age.
 */
public final class Demography {
  private final double[] ages;
  private final double[] mortality;
  private final double maxAge;
  private final double[] yearsLived;

  private Demography(double[] ages, double[] mortality, double maxAge) {
    AgeBands.check(ages, mortality, "mortality");
    Require.checked(
        maxAge > ages[ages.length - 1],
        "the maximum age",
        "above the last band's lower bound",
        maxAge);
    Require.that(
        Double.isFinite(maxAge) || mortality[ages.length - 1] > 0,
        "hosts need a maximum age or a last mortality above 0");
    this.ages = ages.clone();
    this.mortality = mortality.clone();
    this.maxAge = maxAge;
    yearsLived = new double[ages.length + 1];
    for (int band = 0; band < ages.length; band++) {
      double width = end(band) - ages[band];
      double rate = mortality[band];
      yearsLived[band + 1] =
          yearsLived[band]
              + survival(ages[band]) * (rate == 0 ? width : -expm1(-rate * width) / rate);
    }
  }

  /**
   * Returns a demography.
   *
   * @param ages the rising lower bounds of the bands in years, from 0
   * @param mortality each band's death rate per year
   * @param maxAge the age at which every host dies; it may be infinite
   */
  public static Demography of(double[] ages, double[] mortality, double maxAge) {
    return new Demography(ages, mortality, maxAge);
  }

  /** Returns the stationary density p(a) of ages: survival to a, over the life expectancy. */
  public double density(double age) {
    return age < maxAge ? survival(age) / yearsLived[ages.length] : 0;
  }

  /** Returns the age below which a share of the stationary population lies. */
  public double ageAt(double share) {
    double years = share * yearsLived[ages.length];
    int band = Math.min(ages.length - 1, AgeBands.find(yearsLived, years));
    double within = (years - yearsLived[band]) / survival(ages[band]);
    double rate = mortality[band];
    return Math.min(
        end(band),
        ages[band] + (rate == 0 ? within : -log1p(-Math.min(1 - 1e-16, rate * within)) / rate));
  }

  /**
   * Returns the age by which a host now of the given age has met a cumulative hazard. Exponential
   * hazards give ages at death.
   */
  public double ageAtDeath(double age, double hazard) {
    double left = hazard;
    for (int band = AgeBands.find(ages, age); band < ages.length; band++) {
      double from = Math.max(age, ages[band]);
      double inBand = mortality[band] * (end(band) - from);
      if (inBand > left) {
        return from + left / mortality[band];
      }
      left -= inBand;
    }
    return maxAge;
  }

  double maxAge() {
    return maxAge;
  }

  double mortality(double age) {
    return mortality[AgeBands.find(ages, age)];
  }

  double[] bounds() {
    return ages.clone();
  }

  private double end(int band) {
    return band + 1 < ages.length ? ages[band + 1] : maxAge;
  }

  private double survival(double age) {
    double hazard = 0;
    for (int band = 0; band < ages.length && ages[band] < age; band++) {
      hazard += mortality[band] * (Math.min(age, end(band)) - ages[band]);
    }
    return exp(-hazard);
  }
}
