package org.dioecy.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Paint;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.renderer.PaintScale;

/**
 * Colours that colour-blind readers can tell apart, each with its own symbol and dashes for print
 * in grey.
 */
public final class Palette {
  /** Okabe and Ito's colours. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999
  };

  private static final float[][] DASHES = {
    {}, {7, 4}, {9, 3, 2, 3}, {4, 3}, {12, 4}, {6, 2, 2, 2, 2, 2}
  };

  private static final float[][] MOMENT_DASHES = {{}, {5, 3}, {1, 2}, {6, 2, 1, 2}, {2, 6}};

  /** Five stops of the viridis scale, by Smith and van der Walt. */
  private static final int[] HEAT = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Color INK = new Color(0x222222);
  static final Color GRID = new Color(0xE8E8E8);
  static final Color BARS = new Color(0xC4C4C4);

  private Palette() {}

  public static Color colour(int series) {
    return new Color(series == Mark.NEUTRAL ? 0x555555 : COLOURS[series % COLOURS.length]);
  }

  static Color colour(int series, Mark.Dash dash) {
    Color full = colour(series);
    return dash == Mark.Dash.FAINT
        ? new Color(full.getRed(), full.getGreen(), full.getBlue(), 130)
        : full;
  }

  static Shape symbol(int series) {
    return switch (Math.max(0, series) % 4) {
      case 0 -> new Ellipse2D.Double(-3.2, -3.2, 6.4, 6.4);
      case 1 -> new Polygon(new int[] {-4, 4, 0}, new int[] {3, 3, -4}, 3);
      case 2 -> new Rectangle2D.Double(-2.7, -2.7, 5.4, 5.4);
      default -> new Polygon(new int[] {-4, 0, 4, 0}, new int[] {0, 4, 0, -4}, 4);
    };
  }

  static Stroke stroke(Mark.Dash dash, int series) {
    float[] pattern =
        switch (dash) {
          case OWN -> DASHES[Math.max(0, series) % DASHES.length];
          case SOLID, FAINT -> DASHES[0];
          case DASHED -> DASHES[1];
          case DOTTED -> new float[] {1.5f, 3};
        };
    return new BasicStroke(
        dash == Mark.Dash.FAINT ? 1.1f : 1.6f,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        pattern.length == 0 ? null : pattern,
        0);
  }

  static Color momentColour(int kind) {
    return kind == 0 ? BARS : Color.GRAY;
  }

  static Stroke momentStroke(int kind) {
    float[] pattern = MOMENT_DASHES[kind % MOMENT_DASHES.length];
    return new BasicStroke(
        0.8f,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        pattern.length == 0 ? null : pattern,
        0);
  }

  /** The heat map's colours between two values. */
  record HeatScale(double low, double high) implements PaintScale {
    @Override
    public double getLowerBound() {
      return low;
    }

    @Override
    public double getUpperBound() {
      return high;
    }

    @Override
    public Paint getPaint(double value) {
      if (Double.isNaN(value)) {
        return Color.WHITE;
      }
      double position = Math.max(0, Math.min(1, (value - low) / (high - low))) * (HEAT.length - 1);
      int stop = Math.min(HEAT.length - 2, (int) position);
      int rgb = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        int from = (HEAT[stop] >> shift) & 0xFF;
        rgb |=
            (int) Math.round(from + (position - stop) * (((HEAT[stop + 1] >> shift) & 0xFF) - from))
                << shift;
      }
      return new Color(rgb);
    }
  }
}
