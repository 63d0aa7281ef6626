package org.dioecy.config.internal.point;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dioecy.config.internal.ValueText;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.mechanisms.Theory;
import org.dioecy.model.AccuracyException;
import org.dioecy.model.CohortTheory;
import org.dioecy.model.Expectation;
import org.dioecy.model.MixedPoisson;
import org.dioecy.model.Quantity;
import org.dioecy.model.Reproduction;

/** What the best theory that applies expects of a point, at some of its steps. */
public final class BestTheory {
  /** What a theory is to the agents. */
  public enum Kind {
    EXACT,
    /** That of many hosts, under transmission. */
    LIMIT,
    /** None applies, so there is only the paper's formula at the observed mean burden. */
    SHORTCUT;

    public String word() {
      return ValueText.show(this);
    }

    /** Names its line in a chart. */
    public String inLegend(boolean isOfCohorts) {
      if (isOfCohorts) {
        return "cohort theory";
      }
      return this == LIMIT ? "mean-burden model" : "theory";
    }
  }

  /** Below this a mean burden is as good as none, and has no ratios. */
  private static final double LEAST_MEAN = 1e-100;

  private final Reproduction worms;
  private final CohortTheory cohorts;
  private final boolean isSnapshot;
  private Kind kind;
  private String obstacle = "";
  private double[] means = new double[0];
  private List<Expectation> ofCohorts = List.of();

  /** Works it out for rising steps. That can take a second if the cohort theory is wanted. */
  public BestTheory(Point point, boolean wantsCohorts, long[] steps) {

    Clock clock = Clock.of(point);
    worms = Theory.reproduction(point);
    var assembly = new RunAssembly(point, worms);
    cohorts = assembly.cohorts();
    isSnapshot = clock.isSnapshot();
    kind = planned(point, assembly, wantsCohorts);
    if (isSnapshot || kind == Kind.SHORTCUT) {
      return;
    }
    double[] times =
        Arrays.stream(steps).mapToDouble(step -> (double) step / clock.stepsPerYear()).toArray();
    if (assembly.isCovered() || Theory.startsWormFree(point)) {
      means = Theory.expectedMeans(point, times);
      return;
    }
    try {
      ofCohorts = cohorts.at(times);
    } catch (AccuracyException e) {
      kind = Kind.SHORTCUT;
      obstacle = String.valueOf(e.getMessage());
    }
  }

  /** Returns the kind that a point gets, unless the cohort theory turns out to be out of reach. */
  public static Kind planned(Point point, RunAssembly assembly, boolean wantsCohorts) {
    if (!assembly.isCovered() && !(wantsCohorts && assembly.hasCohortTheory())) {
      return Kind.SHORTCUT;
    }
    return Infection.isTransmission(point) ? Kind.LIMIT : Kind.EXACT;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isOfCohorts() {
    return !ofCohorts.isEmpty();
  }

  /** Returns why the cohort theory could not be worked out, or nothing. */
  public String obstacle() {
    return obstacle;
  }

  /** Returns the mean burden at one of the steps. It is NaN for the shortcut. */
  public double meanBurden(int index) {
    if (kind == Kind.SHORTCUT) {
      return Double.NaN;
    }
    if (isSnapshot) {
      return worms.sexes().mean();
    }
    return isOfCohorts() ? ofCohorts.get(index).value(Quantity.MEAN_BURDEN) : means[index];
  }

  /** Returns what is expected at one of the steps, if there are worms to expect anything of. */
  public Optional<Expectation> at(int index) {
    if (kind == Kind.SHORTCUT || !(meanBurden(index) > LEAST_MEAN)) {
      return Optional.empty();
    }
    if (isSnapshot) {
      return Optional.of(cohorts.shortcut(worms));
    }
    return isOfCohorts() ? Optional.of(ofCohorts.get(index)) : shortcut(means[index]);
  }

  /** Returns the paper's formula at a mean burden, if the distribution can take that mean. */
  public Optional<Expectation> shortcut(double mean) {
    boolean scales =
        worms.sexes().parts().stream().allMatch(part -> part.burden() instanceof MixedPoisson);
    return scales && mean > LEAST_MEAN && Double.isFinite(mean)
        ? Optional.of(cohorts.shortcut(worms.withMean(mean)))
        : Optional.empty();
  }
}
