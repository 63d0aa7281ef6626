package org.dioecy.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYDotRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Turns a panel into a JFreeChart. */
final class PanelChart {
  /** How far outside the panel, as a share of its height, the marks end that run off it. */
  private static final double OVERSHOOT = 0.1;

  private final Panel panel;
  private final XYPlot plot = new XYPlot();
  private final JFreeChart chart;
  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final Font font;
  private int layers;

  /** Takes the positions that its y axis spans, which other panels may share. */
  PanelChart(Panel panel, VerticalRange heights, Font font) {
    this.font = font;
    this.panel = panel;
    chart =
        new JFreeChart(
            panel.title().isEmpty() ? null : panel.title(), font.deriveFont(13f), plot, false);
    plot.setRangeAxis(new ScaleAxis(panel.y(), heights.low(), heights.high(), font));
    build();
    plot.setDomainAxis(new ScaleAxis(panel.x(), xs.getMin(), xs.getMax(), font));
    if (panel.x().kind() == Scale.Kind.ROWS) {
      nameRows();
    }
  }

  JFreeChart chart() {
    return chart;
  }

  XYPlot plot() {
    return plot;
  }

  /** Each name stands above its row, so that it has the panel's whole width. */
  private void nameRows() {
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    ValueAxis across = plot.getRangeAxis();
    for (int row = 0; row < panel.x().names().size(); row++) {
      var name =
          new XYTextAnnotation(
              panel.x().names().get(row),
              row - 0.13,
              across.getLowerBound() + 0.012 * across.getRange().getLength());
      name.setFont(font);
      name.setPaint(Palette.INK);
      name.setTextAnchor(TextAnchor.BOTTOM_LEFT);
      plot.addAnnotation(name);
      plot.addDomainMarker(
          new ValueMarker(row, Palette.GRID, new BasicStroke(1)), Layer.BACKGROUND);
    }
    plot.setDomainGridlinesVisible(false);
  }

  private void build() {
    chart.setBackgroundPaint(null);
    chart.setPadding(new RectangleInsets(4, 2, 2, 8));
    plot.setBackgroundPaint(null);
    plot.setOutlinePaint(Palette.INK);
    plot.setDomainGridlinePaint(Palette.GRID);
    plot.setRangeGridlinePaint(Palette.GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    // Grid lines and markers are drawn by the first renderer, so there must be one.
    layer(new YIntervalSeriesCollection(), new XYLineAndShapeRenderer());
    panel.marks().forEach(this::add);
  }

  private void add(Mark mark) {
    if (mark instanceof Mark.Line line) {
      addLine(line);
    } else if (mark instanceof Mark.Dots dots) {
      var renderer = new XYErrorRenderer();
      renderer.setDrawXError(false);
      renderer.setDrawYError(dots.data().stream().anyMatch(datum -> !Double.isNaN(datum.low())));
      renderer.setCapLength(5);
      renderer.setSeriesPaint(0, Palette.colour(dots.series()));
      renderer.setSeriesShape(0, Palette.symbol(dots.series()));
      layer(dataset(drawable(dots.data())), renderer);
    } else if (mark instanceof Mark.Bars bars) {
      var renderer = new XYBarRenderer(0.12);
      renderer.setBarPainter(new StandardXYBarPainter());
      renderer.setShadowVisible(false);
      renderer.setSeriesPaint(0, Palette.BARS);
      layer(new XYBarDataset(dataset(bars.data()), bars.width()), renderer);
      bars.data()
          .forEach(
              bar ->
                  DoubleStream.of(bar.x() - bars.width() / 2, bar.x() + bars.width() / 2)
                      .forEach(xs));
    } else if (mark instanceof Mark.Cloud cloud) {
      var renderer = new XYDotRenderer();
      int size = cloud.data().size() > 500 ? 2 : 4;
      renderer.setDotWidth(size);
      renderer.setDotHeight(size);
      renderer.setSeriesPaint(0, new Color(Palette.colour(0).getRGB() & 0x90FFFFFF, true));
      layer(dataset(cloud.data()), renderer);
    } else if (mark instanceof Mark.Level level) {
      plot.addRangeMarker(
          new ValueMarker(
              height(level.y()),
              Palette.colour(level.series()),
              Palette.stroke(Mark.Dash.DOTTED, 0)),
          Layer.FOREGROUND);
    } else if (mark instanceof Mark.Moments moments) {
      moments
          .times()
          .forEach(
              time ->
                  plot.addDomainMarker(
                      new ValueMarker(
                          time,
                          Palette.momentColour(moments.kind()),
                          Palette.momentStroke(moments.kind())),
                      Layer.BACKGROUND));
    } else if (mark instanceof Mark.Heat heat) {
      addHeat(heat);
    }
  }

  private void addLine(Mark.Line line) {
    if (line.data().stream().anyMatch(datum -> datum.high() > datum.low())) {
      var band = new DeviationRenderer(false, false);
      band.setSeriesFillPaint(0, Palette.colour(line.series()));
      band.setAlpha(0.2f);
      layer(dataset(drawable(line.data())), band);
    }
    var renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, Palette.colour(line.series(), line.dash()));
    renderer.setSeriesStroke(0, Palette.stroke(line.dash(), line.series()));
    layer(dataset(line.data()), renderer);
  }

  private void addHeat(Mark.Heat heat) {
    var dataset = new DefaultXYZDataset();
    dataset.addSeries(
        "",
        new double[][] {
          heat.cells().stream().mapToDouble(Mark.Cell::x).toArray(),
          heat.cells().stream().mapToDouble(Mark.Cell::y).toArray(),
          heat.cells().stream().mapToDouble(Mark.Cell::value).toArray()
        });
    var colours =
        new Palette.HeatScale(heat.low(), heat.high() > heat.low() ? heat.high() : heat.low() + 1);
    var renderer = new XYBlockRenderer();
    renderer.setPaintScale(colours);
    layer(dataset, renderer);
    var key =
        new PaintScaleLegend(
            colours,
            new ScaleAxis(Scale.linear(heat.label()), colours.low(), colours.high(), font));
    key.setPosition(RectangleEdge.RIGHT);
    key.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    key.setStripWidth(12);
    key.setMargin(4, 4, 46, 0);
    key.setSubdivisionCount(64);
    chart.addSubtitle(key);
  }

  /** Lines break at a missing value, but bands and error bars cannot take one. */
  private List<Mark.Datum> drawable(List<Mark.Datum> data) {
    return data.stream().filter(datum -> Double.isFinite(datum.y())).toList();
  }

  private XYDataset dataset(List<Mark.Datum> data) {
    var series = new YIntervalSeries("", false, true);
    for (Mark.Datum datum : data) {
      double x = panel.x().position(datum.x());
      double y = Double.isFinite(datum.y()) ? height(datum.y()) : Double.NaN;
      double low = height(datum.low());
      double high = height(datum.high());
      if (Double.isFinite(x)) {
        series.add(x, y, Double.isNaN(low) ? y : low, Double.isNaN(high) ? y : high);
        xs.accept(x);
      }
    }
    var collection = new YIntervalSeriesCollection();
    collection.addSeries(series);
    return collection;
  }

  /** What the y axis cannot hold lies just off the panel, so that marks run to the edge. */
  private double height(double value) {
    double position = panel.y().position(value);
    if (!Double.isInfinite(position)) {
      return position;
    }
    Range beyond = Range.expand(plot.getRangeAxis().getRange(), OVERSHOOT, OVERSHOOT);
    return position < 0 ? beyond.getLowerBound() : beyond.getUpperBound();
  }

  private void layer(XYDataset dataset, XYItemRenderer renderer) {
    plot.setDataset(layers, dataset);
    plot.setRenderer(layers++, renderer);
  }
}
