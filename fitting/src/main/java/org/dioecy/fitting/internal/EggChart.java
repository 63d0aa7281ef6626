package org.dioecy.fitting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.report.ChartedPoints;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.tables.internal.text.Numbers;

/** Eggs per worm against the burden, under each fitted form. */
final class EggChart {
  private static final int MOST_DOTS = 2000;
  private static final int CURVE_POINTS = 60;

  private EggChart() {}

  static Figure figure(String name, GroupFit fit, EggFits eggs) {
    WeightedHosts sample = fit.sample();
    ToIntFunction<EggLikelihood.Laying> burden = host -> sample.cells.get(host.cell()).burden();
    var range = eggs.laying.stream().mapToInt(burden).summaryStatistics();
    int[] burdens =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .map(
                i ->
                    (int)
                        Math.round(
                            range.getMin()
                                * StrictMath.pow(
                                    (double) range.getMax() / range.getMin(),
                                    (double) i / CURVE_POINTS)))
            .distinct()
            .toArray();

    var marks = new ArrayList<Mark>();
    List<Mark.Datum> hosts =
        ChartedPoints.evenly(eggs.laying, MOST_DOTS).stream()
            .map(
                host ->
                    new Mark.Datum(
                        burden.applyAsInt(host), (double) host.eggs() / burden.applyAsInt(host)))
            .toList();
    marks.add(new Mark.Cloud(hosts));
    for (EggFits.Row row : eggs.ranked) {
      CrowdingForm form = row.fit().form();
      List<Mark.Datum> curve =
          Arrays.stream(burdens)
              .mapToObj(worms -> new Mark.Datum(worms, eggs.eggsPerWorm(row.fit(), worms)))
              .toList();
      boolean isBest = row.equals(eggs.ranked.get(0));
      marks.add(
          new Mark.Line(
              List.of(CrowdingForm.values()).indexOf(form),
              (form == CrowdingForm.NONE ? "no crowding" : form.word()) + (isBest ? " (best)" : ""),
              isBest ? Mark.Dash.SOLID : Mark.Dash.DASHED,
              curve));
    }
    marks.add(new Mark.Dots(Mark.NEUTRAL, "mean of hosts with like burdens", means(eggs, sample)));

    long withoutEggs =
        (long)
            eggs.laying.stream()
                .filter(host -> host.eggs() == 0)
                .mapToDouble(host -> sample.weights[host.cell()])
                .sum();
    return new Figure(
        name,
        "Eggs per worm" + (fit.name().isEmpty() ? "" : " in group " + fit.name()),
        "Small dots are hosts, and lines the means that each form expects. Large dots pool the burdens of each doubling."
            + (withoutEggs > 0
                ? " In the means and fits, but off this axis: "
                    + Numbers.count(withoutEggs, "host")
                    + " without eggs."
                : ""),
        List.of(
            new Panel(
                "",
                Scale.logarithmic("worms in a host W"),
                Scale.logarithmic("eggs per worm"),
                marks)));
  }

  private static List<Mark.Datum> means(EggFits eggs, WeightedHosts sample) {
    var byDoubling = new TreeMap<Integer, List<EggLikelihood.Laying>>();
    eggs.laying.forEach(
        host ->
            byDoubling
                .computeIfAbsent(
                    Integer.highestOneBit(sample.cells.get(host.cell()).burden()),
                    from -> new ArrayList<>())
                .add(host));
    var means = new ArrayList<Mark.Datum>();
    for (List<EggLikelihood.Laying> alike : byDoubling.values()) {
      double hosts = 0;
      double worms = 0;
      double perWorm = 0;
      for (EggLikelihood.Laying host : alike) {
        double weight = sample.weights[host.cell()];
        int burden = sample.cells.get(host.cell()).burden();
        hosts += weight;
        worms += weight * burden;
        perWorm += weight * host.eggs() / burden;
      }
      means.add(new Mark.Datum(worms / hosts, perWorm / hosts));
    }
    return means;
  }
}
