package org.dioecy.tables.internal.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dioecy.tables.internal.text.Numbers;

/**
 * Takes a table's eggs, such as eggs per gram, back to the eggs that were counted, and warns where
 * the multiplier does not suit them. The fits need the counted eggs, since their scatter is that of
 * counts.
 */
final class EggMultiplier {
  /** Among many small groups, some share a lesser factor by chance. */
  private static final int LEAST_FACTOR_OF_A_GROUP = 10;

  private final double multiplier;
  private long positives;
  private long roundedToNone;
  private long notMultiples;
  private String firstNotMultiple = "";

  EggMultiplier(double multiplier) {
    this.multiplier = multiplier;
  }

  /** Returns the eggs that were counted, as a whole number. */
  long counted(double reported, Supplier<String> place) {
    double counted = Math.rint(reported / multiplier);
    positives += reported > 0 ? 1 : 0;
    roundedToNone += reported > 0 && counted == 0 ? 1 : 0;
    // With a multiplier such as 33.3, the table's own numbers may have been rounded.
    boolean isMultiple =
        Math.abs(reported - counted * multiplier) <= Math.min(0.5, multiplier / 10);
    if (multiplier != 1 && !isMultiple && notMultiples++ == 0) {
      firstNotMultiple = place.get() + ": " + Numbers.exact(reported);
    }
    return (long) counted;
  }

  /** Returns the warnings, once a file's groups are read. */
  List<String> doubts(String file, List<Counts> groups, Function<Counts, Set<Integer>> eggsOf) {
    var doubts = new ArrayList<String>();
    if (notMultiples > 0) {
      doubts.add(
          firstNotMultiple
              + " is not a multiple of --egg-multiplier "
              + Numbers.exact(multiplier)
              + ". That is so for "
              + notMultiples
              + " of "
              + Numbers.count(positives, "egg count")
              + " above 0, and they were rounded after the division. Check the multiplier: for the mean of two slides it is half that of one.");
    }
    if (roundedToNone > 0) {
      doubts.add(
          file
              + ": rounding made "
              + Numbers.count(roundedToNone, "egg count")
              + " above 0 into 0."
              + (multiplier == 1
                  ? " Give the eggs as they were counted, and not per worm or in thousands."
                  : ""));
    }
    commonFactor(groups, eggsOf).ifPresent(doubt -> doubts.add(file + ": " + doubt));
    return doubts;
  }

  private Optional<String> commonFactor(
      List<Counts> groups, Function<Counts, Set<Integer>> eggsOf) {
    int ofAll = factor(groups.stream().flatMap(group -> eggsOf.apply(group).stream()).toList());
    for (Counts group : groups) {
      int own = factor(eggsOf.apply(group));
      // What the group has beyond the factor of all must be more than chance too.
      boolean differs = factor(eggsOf.apply(group).stream().map(eggs -> eggs / ofAll).toList()) > 1;
      if (own >= LEAST_FACTOR_OF_A_GROUP && differs) {
        return Optional.of(
            "in group "
                + group.group()
                + ", but not in all groups, every egg count is a multiple of "
                + Numbers.rounded(own * multiplier, 10)
                + ". If the groups were scaled up differently, choose each with --where, and give its own --egg-multiplier.");
      }
    }
    if (ofAll == 1) {
      return Optional.empty();
    }
    String suggested = Numbers.rounded(ofAll * multiplier, 10);
    return Optional.of(
        "every egg count is a multiple of "
            + suggested
            + ", as when a slide's eggs are scaled up to a gram. No distribution allows for such gaps, so the eggs' k is wrong. Fit again with --egg-multiplier "
            + suggested
            + ".");
  }

  private static int factor(Collection<Integer> counts) {
    return Counts.commonFactor(
        counts.stream().filter(count -> count > 0).collect(Collectors.toSet()));
  }
}
