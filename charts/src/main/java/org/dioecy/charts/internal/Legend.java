package org.dioecy.charts.internal;

import static java.util.Objects.requireNonNull;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A figure's legend: one entry for each label, showing all the marks that carry it. */
final class Legend {
  private static final int ROW = 19;
  private static final int SAMPLE = 26;
  private static final int GAP = 14;

  private final Map<String, List<Mark>> entries = new LinkedHashMap<>();

  private final Font font;

  Legend(Figure figure, Font font) {
    this.font = font;
    for (Panel panel : figure.panels()) {
      for (Mark mark : panel.marks()) {
        if (!mark.label().isEmpty() && !(mark instanceof Mark.Heat)) {
          List<Mark> marks =
              entries.computeIfAbsent(
                  Lettering.printable(mark.label()), label -> new ArrayList<>());
          if (marks.stream().noneMatch(mark.getClass()::isInstance)) {
            marks.add(mark);
          }
        }
      }
    }
  }

  int height(Graphics2D graphics, int width) {
    return entries.isEmpty() ? 0 : ROW * rows(graphics, width).size() + 6;
  }

  private List<List<String>> rows(Graphics2D graphics, int width) {
    var rows = new ArrayList<List<String>>();
    int used = width;
    for (String label : entries.keySet()) {
      if (used + width(graphics, label) > width) {
        rows.add(new ArrayList<>());
        used = 0;
      }
      rows.get(rows.size() - 1).add(label);
      used += width(graphics, label);
    }
    return rows;
  }

  private int width(Graphics2D graphics, String label) {
    FontMetrics metrics = graphics.getFontMetrics(font);
    return SAMPLE + 6 + metrics.stringWidth(label) + GAP;
  }

  void draw(Graphics2D graphics, int top, int width) {
    graphics.setFont(font);
    int y = top + ROW / 2;
    for (List<String> row : rows(graphics, width)) {
      int x =
          Math.max(
              4, (width + GAP - row.stream().mapToInt(label -> width(graphics, label)).sum()) / 2);
      for (String label : row) {
        for (Mark mark : requireNonNull(entries.get(label))) {
          drawSample(graphics, mark, x, y);
        }
        graphics.setPaint(Palette.INK);
        graphics.drawString(label, x + SAMPLE + 6, y + 4);
        x += width(graphics, label);
      }
      y += ROW;
    }
  }

  private static void drawSample(Graphics2D graphics, Mark mark, int x, int y) {
    int middle = x + SAMPLE / 2;
    if (mark instanceof Mark.Line line) {
      drawLine(graphics, line.series(), line.dash(), x, y);
    } else if (mark instanceof Mark.Level level) {
      drawLine(graphics, level.series(), Mark.Dash.DOTTED, x, y);
    } else if (mark instanceof Mark.Dots dots) {
      graphics.setPaint(Palette.colour(dots.series()));
      graphics.fill(
          AffineTransform.getTranslateInstance(middle, y)
              .createTransformedShape(Palette.symbol(dots.series())));
    } else if (mark instanceof Mark.Moments moments) {
      graphics.setPaint(Palette.momentColour(moments.kind()));
      graphics.setStroke(Palette.momentStroke(moments.kind()));
      graphics.draw(new Line2D.Double(middle, y - 8, middle, y + 8));
    } else {
      graphics.setPaint(Palette.BARS);
      graphics.fillRect(middle - 7, y - 6, 15, 12);
    }
  }

  private static void drawLine(Graphics2D graphics, int series, Mark.Dash dash, int x, int y) {
    graphics.setPaint(Palette.colour(series, dash));
    graphics.setStroke(Palette.stroke(dash, series));
    graphics.draw(new Line2D.Double(x, y, x + SAMPLE, y));
  }
}
