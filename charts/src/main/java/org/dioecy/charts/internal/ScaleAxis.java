package org.dioecy.charts.internal;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An axis with round ticks in Dioecy's number format. A log scale is drawn over the logarithms. */
final class ScaleAxis extends NumberAxis {
  private static final long serialVersionUID = 1;

  static {
    // JFreeChart would draw a turned label as outlines, which nobody can search or edit in an SVG
    // or a PDF.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  /** A label is centred on the data, so the other axis takes room from both of its ends. */
  private static final int ROOM_OF_OTHER_AXIS = 36;

  private final transient Scale scale;
  private transient List<String> labelLines;

  /** Spans the positions from low to high. */
  ScaleAxis(Scale scale, double low, double high, Font font) {
    super(scale.label());
    this.scale = scale;
    labelLines = List.of(scale.label());
    setLabelFont(font.deriveFont(13f));
    setTickLabelFont(font);
    setLabelPaint(Palette.INK);
    setTickLabelPaint(Palette.INK);
    setAxisLineVisible(false);
    if (!scale.names().isEmpty()) {
      boolean isRows = scale.kind() == Scale.Kind.ROWS;
      setRange(isRows ? -0.8 : -0.5, scale.names().size() - (isRows ? 0.6 : 0.5));
      setInverted(isRows);
      setVisible(!isRows);
      return;
    }
    double top =
        Double.isFinite(scale.top())
            ? scale.position(scale.top())
            : Double.isFinite(high) ? high : 1;
    double bottom =
        Double.isFinite(scale.bottom())
            ? scale.position(scale.bottom())
            : Double.isFinite(low) ? Math.min(low, top) : 0;
    top = Math.max(top, bottom);
    if (top - bottom <= 1e-12 * Math.abs(top)) {
      boolean mayBeYear = top >= 1000 && top < 3000;
      top += top == 0 || mayBeYear ? 1 : 0.1 * Math.abs(top);
    }
    setRange(bottom - 0.03 * (top - bottom), top + 0.03 * (top - bottom));
  }

  /** Breaks a label that is longer than the axis into lines. */
  @Override
  public AxisSpace reserveSpace(
      Graphics2D graphics, Plot plot, Rectangle2D area, RectangleEdge edge, AxisSpace space) {
    double room =
        (RectangleEdge.isTopOrBottom(edge) ? area.getWidth() : area.getHeight())
            - ROOM_OF_OTHER_AXIS;
    FontMetrics metrics = graphics.getFontMetrics(getLabelFont());
    var lines = new ArrayList<String>();
    String line = "";
    for (String word : scale.label().split(" ", -1)) {
      if (!line.isEmpty() && metrics.stringWidth(line + " " + word) > room) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    lines.add(line);
    labelLines = lines;
    return super.reserveSpace(graphics, plot, area, edge, space);
  }

  @Override
  protected Rectangle2D getLabelEnclosure(Graphics2D graphics, RectangleEdge edge) {
    Rectangle2D line = super.getLabelEnclosure(graphics, edge);
    int lines = labelLines.size();
    return new Rectangle2D.Double(0, 0, lines * line.getWidth(), lines * line.getHeight());
  }

  /** Lines are drawn from the axis outwards, so at its left the last comes first. */
  @Override
  protected AxisState drawLabel(
      String label,
      Graphics2D graphics,
      Rectangle2D plotArea,
      Rectangle2D dataArea,
      RectangleEdge edge,
      AxisState state) {
    var outwards = new ArrayList<>(labelLines);
    if (edge.equals(RectangleEdge.LEFT) || edge.equals(RectangleEdge.TOP)) {
      Collections.reverse(outwards);
    }
    outwards.forEach(line -> super.drawLabel(line, graphics, plotArea, dataArea, edge, state));
    return state;
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean across = RectangleEdge.isTopOrBottom(edge);
    int tickWidth =
        getUpperBound() >= 5 && getUpperBound() < 1000 && scale.kind() == Scale.Kind.LINEAR
            ? 34
            : 46;
    int room = Math.max(3, (int) (across ? area.getWidth() / tickWidth : area.getHeight() / 26));
    TextAnchor anchor =
        across
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    Map<Double, String> ticks =
        switch (scale.kind()) {
          case LINEAR -> Ticks.round(getLowerBound(), getUpperBound(), room);
          case LOGARITHMIC -> Ticks.decades(getLowerBound(), getUpperBound(), room);
          case CELLS -> Ticks.amongCells(scale.names(), room);
          case NAMED, ROWS -> Ticks.named(scale.names(), room);
        };
    return ticks.entrySet().stream()
        .filter(tick -> getRange().contains(tick.getKey()))
        .map(tick -> new NumberTick(tick.getKey(), tick.getValue(), anchor, anchor, 0))
        .toList();
  }
}
