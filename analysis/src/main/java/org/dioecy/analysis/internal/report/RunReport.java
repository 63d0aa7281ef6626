package org.dioecy.analysis.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dioecy.analysis.internal.chart.Figure;
import org.dioecy.analysis.internal.chart.Mark;
import org.dioecy.analysis.internal.chart.Panel;
import org.dioecy.analysis.internal.chart.Scale;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.model.Quantity;

/** Chooses the charts of a run and lays out its page. */
public final class RunReport {
  private static final String AGAINST_THEORY =
      "Lines are the theory, and points the agents with their 95% intervals, which can be smaller than the symbols.";

  private RunReport() {}

  public static Page page(Digest digest, Findings findings) {
    Scenario scenario = digest.plan.scenario();
    var page =
        new Page(
            Page.title(scenario),
            Numbers.count(scenario.size(), "point")
                + ", "
                + (digest.isPartial() ? "PARTIAL: " + digest.runs() + " of " : "")
                + Numbers.count(digest.plan.runs(), "run")
                + ". All data here are simulated.");
    page.conclusion(findings.sentences());
    figures(digest).forEach(page::figure);
    page.table("In numbers", findings.table());
    if (digest.plan.exactTimes() > 0) {
      page.paragraph(
          "Each row is tested with the variance that the theory implies. Under a true theory, at most 1% of commands report any disagreement, however many rows they compare. So a row can agree though its 95% interval misses the theory, as one in twenty should.");
    }
    return page.scenario(scenario);
  }

  private static List<Figure> figures(Digest digest) {
    var figures = new ArrayList<Figure>();
    SweepCharts transmission = digest.charts(Point::isTransmission);
    List<Figure> elimination =
        transmission.figures(
            "The chance of elimination",
            "The share of replicates that end with no mated worm and a spent reservoir, with Wilson's 95% interval.",
            List.of(digest.elimination()));
    boolean timeLeads = digest.courses.size() == digest.endings.size();
    if (!timeLeads) {
      figures.addAll(elimination);
    }
    SweepCharts exact = digest.charts(Plan::isExact);
    List<Figure> inTime =
        new TimeCharts(digest.plan.scenario(), List.copyOf(digest.courses.values())).figures();
    if (timeLeads) {
      figures.addAll(inTime);
    }
    if (!timeLeads || digest.courses.size() > 2) {
      String caption =
          AGAINST_THEORY
              + (digest.courses.isEmpty() ? "" : " Runs through time are shown at their end.");
      figures.addAll(
          exact.figures(
              "Crowding and fertilization", caption, measures(digest, Quantity.PSI, Quantity.PHI)));
      figures.addAll(
          exact.figures(
              "Mating and fertilized eggs",
              caption,
              measures(digest, Quantity.MATING_PROBABILITY, Quantity.FERTILIZED_EGGS)));
      figures.addAll(
          digest
              .charts(point -> !Plan.isExact(point))
              .figures(
                  "The burden at the end",
                  "The mean over replicates, with its 95% interval. A point is left out if a replicate stopped as unbounded.",
                  List.of(
                      Measure.observedOnly(
                          "final-burden",
                          Labels.scale(Quantity.MEAN_BURDEN),
                          point -> digest.last(point, Quantity.MEAN_BURDEN)))));
    }
    figures.addAll(timeLeads ? elimination : inTime);
    if (figures.isEmpty() && digest.endings.values().iterator().next().point().isSnapshot()) {
      figures.add(lonePoint(digest));
    }
    return figures;
  }

  /** A point with no curve to stand on, such as an empirical burden. */
  private static Figure lonePoint(Digest digest) {
    List<Quantity> shares =
        List.of(Quantity.PSI, Quantity.PHI, Quantity.MATING_PROBABILITY, Quantity.PREVALENCE);
    Point point = digest.endings.values().iterator().next().point();
    return new Figure(
        "shares",
        "Agents and theory",
        "Bars are the theory, and points the agents with their 95% intervals.",
        List.of(
            new Panel(
                "",
                Scale.named("", List.of("crowding ψ", "fertilized φ", "mated Φ", "infected")),
                Scale.upTo("share", 1),
                List.of(
                    new Mark.Bars(
                        "theory",
                        1,
                        shares.stream()
                            .map(
                                share ->
                                    new Mark.Datum(
                                        shares.indexOf(share),
                                        Judge.valueOf(share, point.against().reproduction())))
                            .toList()),
                    new Mark.Dots(
                        0,
                        "agents",
                        shares.stream()
                            .map(
                                share ->
                                    SweepCharts.datum(
                                        shares.indexOf(share), digest.last(point, share)))
                            .toList())))));
  }

  private static List<Measure> measures(Digest digest, Quantity... quantities) {
    return Arrays.stream(quantities)
        .map(quantity -> Measure.of(quantity, point -> digest.last(point, quantity), true))
        .toList();
  }
}
