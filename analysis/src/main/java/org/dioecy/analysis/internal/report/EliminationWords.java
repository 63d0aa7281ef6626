package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;

/** What a sweep's points say about elimination. Points are compared, and never pooled. */
final class EliminationWords {
  private static final int MOST_THRESHOLDS = 3;
  private static final double DOUBT = 0.05;

  private EliminationWords() {}

  static List<String> of(Digest digest) {
    Digest.Ending least = digest.leastEliminated;
    Digest.Ending most = digest.mostEliminated;
    if (least == null || most == null) {
      return List.of();
    }
    var sentences = new ArrayList<String>();
    sentences.add(headline(digest, least, most));
    if (digest.unbounded > 0) {
      sentences.add(
          "In "
              + Numbers.count(digest.unbounded, "run")
              + " the burden grew without bound, and the run stopped. That counts as not eliminated.");
    }
    List<SweepCharts.Series> lines = digest.charts(Point::isTransmission).series();
    if (lines.size() <= MOST_THRESHOLDS) {
      lines.forEach(line -> threshold(digest, line).ifPresent(sentences::add));
    }
    return sentences;
  }

  private static String headline(Digest digest, Digest.Ending least, Digest.Ending most) {
    String when =
        digest.runLengths.size() == 1
            ? "By year " + Numbers.brief(least.point().get(Keys.RUN_YEARS))
            : "By the end of a run";
    if (digest.plan.scenario().size() == 1) {
      return when + " the worms were eliminated in " + share(least) + ".";
    }
    if (digest.transmissionPoints == 1) {
      return when
          + " the worms were eliminated in "
          + share(least)
          + " at "
          + where(digest, least)
          + ".";
    }
    String points =
        "the "
            + Numbers.count(digest.transmissionPoints, "point")
            + (digest.transmissionPoints < digest.plan.scenario().size()
                ? " with runs under transmission"
                : "");
    if (most.eliminated() == 0) {
      return when + " the worms were eliminated in no run, at any of " + points + ".";
    }
    if (least.eliminated() == least.outcomes()) {
      return when + " the worms were eliminated in every run, at each of " + points + ".";
    }
    if (least.elimination().value() == most.elimination().value()) {
      return when
          + " the worms were eliminated in "
          + percent(least.elimination().value())
          + "% of the runs, at each of "
          + points
          + ".";
    }
    boolean overlap = least.elimination().high() >= most.elimination().low();
    return when
        + " elimination ranged from "
        + share(least)
        + " at "
        + where(digest, least)
        + " to "
        + share(most)
        + " at "
        + where(digest, most)
        + "."
        + (overlap
            ? " The intervals overlap, so it takes more replicates to be sure of a difference."
            : "");
  }

  private static String share(Digest.Ending ending) {
    Estimate chance = ending.elimination();
    return String.format(
        Locale.ROOT,
        "%,d of %s (%s%%; 95%% interval %s to %s%%)",
        ending.eliminated(),
        Numbers.count(ending.outcomes(), "run"),
        percent(chance.value()),
        percent(chance.low()),
        percent(chance.high()));
  }

  /** Two digits, or as many as keep a share short of 1 from reading as 100. */
  private static String percent(double share) {
    int digits = 2;
    while (share < 1 && Numbers.rounded(100 * share, digits).equals("100")) {
      digits++;
    }
    return Numbers.rounded(100 * share, digits);
  }

  private static String where(Digest digest, Digest.Ending ending) {
    String values = Labels.assignments(digest.plan.scenario().variedKeys(), ending.point());
    return "point " + ending.point().number() + (values.isEmpty() ? "" : " (" + values + ")");
  }

  /**
   * Brackets the value at which the chance passes one half, between a point that is surely below
   * and one that is surely above. Exact binomial tests share the 5% of doubt over the line, so no
   * shape of the response is assumed.
   */
  private static Optional<String> threshold(Digest digest, SweepCharts.Series line) {
    double doubtPerTail = DOUBT / (2 * line.points().size());
    var brackets = new ArrayList<String>();
    Point lastSure = null;
    int lastSide = 0;
    for (Point point : line.points()) {
      int side = sideOfHalf(digest.ending(point), doubtPerTail);
      if (side == 0) {
        continue;
      }
      if (lastSure != null && side != lastSide) {
        brackets.add(
            (side > 0 ? "rises above" : "falls below")
                + " 50% between "
                + line.x().key()
                + " = "
                + Numbers.brief(line.x().position(lastSure))
                + " and "
                + Numbers.brief(line.x().position(point)));
      }
      lastSure = point;
      lastSide = side;
    }
    if (brackets.isEmpty()) {
      return Optional.empty();
    }
    String subject =
        line.label().isEmpty()
            ? "The chance of elimination "
            : "With " + line.label() + ", the chance of elimination ";
    return Optional.of(
        brackets.size() == 1
            ? subject + brackets.get(0) + ", with 95% confidence."
            : subject
                + "goes up and down with "
                + line.x().key()
                + ", so it has no one threshold.");
  }

  /** Returns −1 if the chance is surely below one half, 1 if surely above, and else 0. */
  private static int sideOfHalf(Digest.Ending ending, double doubt) {
    int persisted = ending.outcomes() - ending.eliminated();
    int rarer = Math.min(ending.eliminated(), persisted);
    double tail =
        new BinomialDistribution(null, ending.outcomes(), 0.5).cumulativeProbability(rarer);
    return tail <= doubt ? Integer.signum(ending.eliminated() - persisted) : 0;
  }
}
