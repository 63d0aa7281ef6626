package org.dioecy.config.internal.uncertain;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.dioecy.config.internal.RefusedValue;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Range;
import org.dioecy.tables.internal.text.Numbers;
import org.dioecy.tables.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A law for an uncertain key, cut to the key's range. */
public final class Prior {
  private static final List<String> FAMILIES =
      List.of("uniform", "loguniform", "normal", "lognormal", "beta", "gamma");
  private static final Pattern FORM = Pattern.compile("([a-z_-]+)\\(([^,]*),([^,]*)\\)");

  /** A prior with less than this inside the range was meant in other units. */
  private static final double LEAST_INSIDE = 0.05;

  private final Key<?> key;
  private final String text;
  private final RealDistribution law;
  private final boolean isLogarithmic;
  private final Range range;
  private final double belowRange;
  private final double insideRange;

  /** The law that release 0.1.0 drew from, where that was another. */
  private final @Nullable Prior asInFirstRelease;

  /**
   * A whole-number key takes the nearest whole number, so each of its values stands for the stretch
   * within a half of it. The margin gives the first and the last value their whole stretch too.
   */
  private Prior(Key<?> key, String family, double first, double second, double margin) {
    this.key = key;
    text = family + "(" + Numbers.exact(first) + ", " + Numbers.exact(second) + ")";
    isLogarithmic = family.startsWith("log");
    law = law(family, first, second, margin);
    range = key.range().orElseThrow(() -> new RefusedValue("only a number can be uncertain"));
    belowRange = uncutShareBelow(range.low() - margin);
    insideRange = uncutShareBelow(range.high() + margin) - belowRange;
    require(
        insideRange >= LEAST_INSIDE, "it lies outside the key's range, which is " + key.allowed());
    asInFirstRelease = margin == 0 ? null : withoutMargin(family, first, second);
  }

  private @Nullable Prior withoutMargin(String family, double first, double second) {
    try {
      var earlier = new Prior(key, family, first, second, 0);
      boolean drawsAlike =
          earlier.law.getSupportLowerBound() == law.getSupportLowerBound()
              && earlier.law.getSupportUpperBound() == law.getSupportUpperBound()
              && earlier.insideRange == insideRange;
      return drawsAlike ? null : earlier;
    } catch (RefusedValue e) {
      // That release refused it, and so has stored no run of it.
      return null;
    }
  }

  /**
   * Reads text such as {@code loguniform(1.5, 8)}, or throws {@link RefusedValue} with the cause.
   */
  public static Prior parse(Key<?> key, String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT).replaceAll("\\s", ""));
    require(
        parts.matches(),
        "a prior is uniform(a, b), loguniform(a, b), normal(mean, sd), lognormal(meanlog, sdlog), beta(a, b) or gamma(shape, rate)");
    return new Prior(
        key,
        parts.group(1),
        number(parts.group(2)),
        number(parts.group(3)),
        key.kind() == Key.Kind.WHOLE ? 0.5 : 0);
  }

  private static double number(String text) {
    try {
      double value = ValueText.decimal(text).doubleValue();
      require(Double.isFinite(value), "");
      return value;
    } catch (RefusedValue e) {
      throw new RefusedValue("\"" + text + "\" is not a number");
    }
  }

  /** For the two logarithmic families, this is the law of the logarithm. */
  private static RealDistribution law(String family, double first, double second, double margin) {
    switch (family) {
      case "uniform", "loguniform" -> {
        require(first < second, "its lower end must be below its upper end");
        boolean isPlain = family.equals("uniform");
        require(isPlain || first > 0, "its ends must be above 0");
        double low = first == Math.rint(first) ? first - margin : first;
        double high = second == Math.rint(second) ? second + margin : second;
        return new UniformRealDistribution(
            null, isPlain ? low : log(low), isPlain ? high : log(high));
      }
      case "normal", "lognormal" -> {
        require(second > 0, "its standard deviation must be above 0");
        return new NormalDistribution(null, first, second);
      }
      case "beta", "gamma" -> {
        require(first > 0 && second > 0, "both its numbers must be above 0");
        return family.equals("beta")
            ? new BetaDistribution(null, first, second, 1e-14)
            : new GammaDistribution(null, first, 1 / second, 1e-14 * first / second);
      }
      default ->
          throw new RefusedValue(
              "there is no prior "
                  + family
                  + "."
                  + Spelling.hint(family, FAMILIES)
                  + " There are: "
                  + String.join(", ", FAMILIES));
    }
  }

  private static void require(boolean condition, String cause) {
    if (!condition) {
      throw new RefusedValue(cause);
    }
  }

  private double uncutShareBelow(double value) {
    if (value == Double.POSITIVE_INFINITY || (isLogarithmic && value <= 0)) {
      return value > 0 ? 1 : 0;
    }
    return law.cumulativeProbability(isLogarithmic ? log(value) : value);
  }

  public Key<?> key() {
    return key;
  }

  /** Returns the law by which release 0.1.0 drew from this prior. It is most often the same. */
  public Prior asInFirstRelease() {
    return asInFirstRelease == null ? this : asInFirstRelease;
  }

  /** Returns whether it is best drawn on a logarithmic axis. */
  public boolean isLogarithmic() {
    return isLogarithmic;
  }

  /** Returns the share of the uncut law that the key's range leaves out. */
  public double shareCut() {
    return 1 - insideRange;
  }

  public double shareBelow(double value) {
    return Math.max(0, Math.min(1, (uncutShareBelow(value) - belowRange) / insideRange));
  }

  /** Returns the value below which a share of it lies. The key always takes that value. */
  public double quantile(double share) {
    double drawn =
        law.inverseCumulativeProbability(
            belowRange + insideRange * Math.max(1e-12, Math.min(1 - 1e-12, share)));
    double value = isLogarithmic ? exp(drawn) : drawn;
    double lowest = range.includesLow() ? range.low() : Math.nextUp(range.low());
    double highest = range.includesHigh() ? range.high() : Math.nextDown(range.high());
    return Math.max(
        lowest, Math.min(highest, key.kind() == Key.Kind.WHOLE ? Math.rint(value) : value));
  }

  @Override
  public String toString() {
    return text;
  }
}
