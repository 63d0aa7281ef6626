package org.dioecy.fitting.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.report.Labels;
import org.dioecy.analysis.internal.report.TextTable;
import org.dioecy.charts.internal.Figure;
import org.dioecy.charts.internal.HistogramBins;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.charts.internal.Scale;
import org.dioecy.model.Quantity;
import org.dioecy.tables.internal.text.Numbers;

/** A group's observed and fitted frequencies, and its mating fraction beside the predictions. */
final class FitCharts {
  private static final int LONGEST_AXIS = 1 << 20;

  private final GroupFit fit;
  private final String things;
  private final HistogramBins bins;
  private final List<Mark.Datum> observed;
  private final Map<String, List<Mark.Datum>> fitted = new LinkedHashMap<>();

  FitCharts(GroupFit fit, CountedColumns counted) {
    things = counted.things();
    this.fit = fit;
    WeightedHosts sample = fit.sample();
    bins = bins(sample);
    double[] hosts = new double[bins.end()];
    hosts[0] = sample.zeros;
    sample.infected.headMap(bins.end()).forEach((worms, count) -> hosts[worms] = count);
    observed = bins.sum(hosts);
    for (BurdenFit each : fit.burdens()) {
      if (fitted.isEmpty() || !each.distribution().hasZeroProbability()) {
        fitted.put(
            each.distribution().word(),
            bins.sum(
                Arrays.stream(each.probabilities(bins.end()))
                    .map(chance -> chance * sample.hosts)
                    .toArray()));
      }
    }
  }

  /** The bars stop short of an open class, whose hosts belong to no bar. */
  private static HistogramBins bins(WeightedHosts sample) {
    HistogramBins all = HistogramBins.below(Math.min(LONGEST_AXIS, Math.max(6, reach(sample) + 1)));
    if (!sample.hasOpenClasses() || all.end() <= sample.atLeast.firstKey()) {
      return all;
    }
    int fewest = sample.atLeast.firstKey();
    int width = HistogramBins.below(fewest).width();
    return new HistogramBins(width, fewest / width);
  }

  /** The axis takes in all hosts if it can do so with bars of one worm, and else 97% of them. */
  private static int reach(WeightedHosts sample) {
    double beyond = 0;
    for (Map.Entry<Integer, Double> burden : sample.infected.descendingMap().entrySet()) {
      beyond += burden.getValue();
      if (beyond > 0.03 * sample.hosts || burden.getKey() < 32) {
        return burden.getKey();
      }
    }
    return sample.infected.firstKey();
  }

  Figure figure(String name) {
    var marks = new ArrayList<Mark>(List.of(new Mark.Bars("observed", bins.width(), observed)));
    fitted.forEach(
        (label, data) -> marks.add(new Mark.Line(marks.size() - 1, label, Mark.Dash.OWN, data)));
    var panels =
        new ArrayList<>(
            List.of(
                new Panel(
                    "",
                    Scale.linear(
                        (things.equals("worms") ? "worms in a host W" : "eggs in a count")
                            + (bins.width() > 1 ? ", in bins of " + bins.width() : "")),
                    Scale.linear("hosts"),
                    marks)));
    List<SexFit> bySex =
        Stream.of("separate", "partial", "together")
            .flatMap(sexes -> fit.fit(sexes).stream())
            .toList();
    if (!bySex.isEmpty()) {
      panels.add(
          new Panel(
              "",
              Scale.named("sexes", bySex.stream().map(SexFit::sexes).toList()),
              Labels.scale(Quantity.MATING_PROBABILITY),
              List.of(
                  new Mark.Dots(
                      3,
                      "predicted Φ",
                      bySex.stream()
                          .map(
                              each ->
                                  new Mark.Datum(
                                      bySex.indexOf(each), fit.predictedMatingFraction(each)))
                          .toList()),
                  new Mark.Level(Mark.NEUTRAL, "observed Φ", fit.observedMatingFraction()))));
    }
    long beyond = Math.round(rest(observed));
    return new Figure(
        name,
        fit.name().isEmpty() ? "Observed and fitted" : "Group " + fit.name(),
        "The first line is the best fit."
            + (beyond > 0 ? " Beyond the axis: " + Numbers.count(beyond, "host") + "." : ""),
        panels);
  }

  TextTable frequencies() {
    List<List<Mark.Datum>> columns =
        Stream.concat(Stream.of(observed), fitted.values().stream()).toList();
    var rows = new ArrayList<List<String>>();
    for (int bin = 0; bin <= bins.count(); bin++) {
      int from = bin * bins.width();
      var row =
          new ArrayList<>(
              List.of(
                  from
                      + (bin == bins.count()
                          ? " or more"
                          : bins.width() > 1 ? " to " + (from + bins.width() - 1) : "")));
      for (List<Mark.Datum> column : columns) {
        row.add(
            Numbers.exact(
                Math.rint(10 * (bin == bins.count() ? rest(column) : column.get(bin).y())) / 10));
      }
      rows.add(row);
    }
    return new TextTable(
        Stream.concat(Stream.of(things, "observed hosts"), fitted.keySet().stream()).toList(),
        rows);
  }

  private double rest(List<Mark.Datum> binned) {
    return Math.max(0, fit.sample().hosts - binned.stream().mapToDouble(Mark.Datum::y).sum());
  }
}
