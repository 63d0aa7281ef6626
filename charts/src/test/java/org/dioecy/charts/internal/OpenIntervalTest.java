package org.dioecy.charts.internal;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An interval that the axis cannot hold runs to its edge. These tests look at the pixels. */
class OpenIntervalTest {
  private static final double NEAR_BOTTOM = 0.015;
  private static final double NEAR_TOP = 0.985;

  /** Returns three values, of which those at x = 1 and 3 have narrow intervals. */
  private static List<Mark.Datum> around(double y, double low, double high) {
    return List.of(
        new Mark.Datum(1, 10, 8, 12),
        new Mark.Datum(2, y, low, high),
        new Mark.Datum(3, 50, 40, 60));
  }

  /** Returns whether the mark's blue is at an x, and at a share of the panel's height. */
  private static boolean isDrawn(Scale y, Mark mark, double x, double share) {
    var panel = new Panel("", Scale.linear(""), y, List.of(mark));
    var chart = new PanelChart(panel, new VerticalRange(List.of(panel)), Palette.FONT);
    var info = new ChartRenderingInfo();
    chart.chart().setBackgroundPaint(Color.WHITE);
    BufferedImage image = chart.chart().createBufferedImage(400, 400, info);
    Rectangle2D area = info.getPlotInfo().getDataArea();
    int across = (int) chart.plot().getDomainAxis().valueToJava2D(x, area, RectangleEdge.BOTTOM);
    int down = (int) (area.getMaxY() - share * area.getHeight());
    return IntStream.rangeClosed(across - 1, across + 1)
        .mapToObj(column -> new Color(image.getRGB(column, down)))
        .anyMatch(colour -> colour.getBlue() > colour.getRed() + 20);
  }

  @ParameterizedTest
  @CsvSource({"20, 0, 30", "20, -5, 30", "0, 0, 30", "1, 0, 30"})
  void whiskersAndBandsThatReachZeroRunToTheFootOfALogarithmicAxis(
      double y, double low, double high) {
    List<Mark.Datum> data = around(y, low, high);
    for (Mark mark :
        List.of(new Mark.Dots(0, "", data), new Mark.Line(0, "", Mark.Dash.SOLID, data))) {
      assertTrue(isDrawn(Scale.logarithmic(""), mark, 2, NEAR_BOTTOM), mark::toString);
      assertTrue(isDrawn(Scale.logarithmic(""), mark, 2, 0.5), mark::toString);
      assertFalse(isDrawn(Scale.logarithmic(""), mark, 3, NEAR_BOTTOM), mark::toString);
    }
  }

  @Test
  void theLowestValueHasRoomForItsWhisker() {
    var panel =
        new Panel(
            "",
            Scale.linear(""),
            Scale.logarithmic(""),
            List.of(new Mark.Dots(0, "", around(1, 0, 2))));
    assertTrue(Math.pow(10, new VerticalRange(List.of(panel)).low()) < 0.5);
  }

  @Test
  void anIntervalWithNoUpperEndRunsToTheTopOfAnyAxis() {
    var dots = new Mark.Dots(0, "", around(20, 15, Double.POSITIVE_INFINITY));
    for (Scale y : List.of(Scale.linear(""), Scale.logarithmic(""))) {
      assertTrue(isDrawn(y, dots, 2, NEAR_TOP));
      assertFalse(isDrawn(y, dots, 3, NEAR_TOP));
    }
  }

  @Test
  void aValueWithNoIntervalGetsNoWhisker() {
    var dots = new Mark.Dots(0, "", around(20, Double.NaN, Double.NaN));
    assertFalse(isDrawn(Scale.logarithmic(""), dots, 2, NEAR_BOTTOM));
  }
}
