package org.dioecy.charts.internal;

import java.util.List;

/** One pair of axes and what is drawn on them. */
public record Panel(String title, Scale x, Scale y, List<Mark> marks) {
  public Panel {
    title = Lettering.printable(title);
  }
}
