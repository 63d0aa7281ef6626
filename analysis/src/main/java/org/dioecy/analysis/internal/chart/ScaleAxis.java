package org.dioecy.analysis.internal.chart;

import static java.lang.StrictMath.pow;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.dioecy.config.internal.Numbers;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.ui.RectangleEdge;
import org.jfree.ui.TextAnchor;

/** An axis with round ticks in Dioecy's number format. A log scale is drawn over the logarithms. */
final class ScaleAxis extends NumberAxis {
  private static final long serialVersionUID = 1;

  private final transient Scale scale;

  /** Spans the positions from low to high. */
  ScaleAxis(Scale scale, double low, double high) {
    super(scale.label());
    this.scale = scale;
    setLabelFont(Palette.font(Font.PLAIN, 13));
    setTickLabelFont(Palette.font(Font.PLAIN, 12));
    setLabelPaint(Palette.INK);
    setTickLabelPaint(Palette.INK);
    setAxisLineVisible(false);
    if (!scale.names().isEmpty()) {
      setRange(-0.5, scale.names().size() - 0.5);
      return;
    }
    double top = Double.isFinite(scale.top()) ? scale.top() : Double.isFinite(high) ? high : 1;
    double bottom = Double.isFinite(low) ? Math.min(low, top) : 0;
    if (top - bottom <= 1e-12 * Math.abs(top)) {
      boolean mayBeYear = top >= 1000 && top < 3000;
      top += top == 0 || mayBeYear ? 1 : 0.1 * Math.abs(top);
    }
    setRange(bottom - 0.03 * (top - bottom), top + 0.03 * (top - bottom));
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    boolean across = RectangleEdge.isTopOrBottom(edge);
    int room = Math.max(2, (int) (across ? area.getWidth() / 46 : area.getHeight() / 26));
    TextAnchor anchor =
        across
            ? TextAnchor.TOP_CENTER
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    Map<Double, String> ticks =
        !scale.names().isEmpty() ? named(room) : scale.isLog() ? decades(room) : round(room);
    return ticks.entrySet().stream()
        .filter(tick -> getRange().contains(tick.getKey()))
        .map(tick -> new NumberTick(tick.getKey(), tick.getValue(), anchor, anchor, 0))
        .toList();
  }

  private Map<Double, String> named(int room) {
    var ticks = new TreeMap<Double, String>();
    int count = scale.names().size();
    for (int i = 0; i < count; i += (count + room - 1) / room) {
      ticks.put((double) i, scale.names().get(i));
    }
    return ticks;
  }

  private Map<Double, String> decades(int room) {
    var ticks = new TreeMap<Double, String>();
    double length = getRange().getLength();
    int stride = (int) Math.ceil(length / room);
    int[] multiples =
        length < 0.8
            ? new int[] {1, 2, 3, 4, 5, 6, 8}
            : 3 * length <= room ? new int[] {1, 2, 5} : new int[] {1};
    for (int power = Math.floorDiv((int) Math.floor(getLowerBound()), stride) * stride;
        power <= getUpperBound();
        power += stride) {
      for (int multiple : multiples) {
        ticks.put(power + StrictMath.log10(multiple), Numbers.brief(multiple * pow(10, power)));
      }
    }
    return ticks;
  }

  private Map<Double, String> round(int room) {
    double least = getRange().getLength() / room;
    double decade = pow(10, Math.floor(StrictMath.log10(least)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(multiple -> multiple * decade)
            .filter(size -> size >= least)
            .findFirst()
            .orElse(least);
    var ticks = new TreeMap<Double, String>();
    double first = Math.ceil(getLowerBound() / step);
    for (int i = 0; i <= room; i++) {
      ticks.put((first + i) * step + 0.0, Numbers.rounded((first + i) * step, 10));
    }
    return ticks;
  }
}
