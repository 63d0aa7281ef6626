package org.dioecy.app.internal.gui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import org.dioecy.config.internal.Numbers;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import sim.display.Display2D;
import sim.display.GUIState;
import sim.field.grid.ObjectGrid2D;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.Inspector;
import sim.portrayal.LocationWrapper;
import sim.portrayal.SimplePortrayal2D;
import sim.portrayal.grid.ObjectGridPortrayal2D;
import sim.portrayal.simple.RectanglePortrayal2D;

/** The hosts as cells of a MASON display. Their places mean nothing: hosts have no neighbours. */
final class HostGrid {
  private static final int MOST_SHOWN = 14_400;

  private final Display2D display;
  private final ObjectGridPortrayal2D portrayal = new ObjectGridPortrayal2D();

  /**
   * Not from {@link Display2D#createFrame}, which makes the native window at once, in the screen's
   * corner. Under X11 a late notice of that place can undo the move to the right one.
   */
  final JFrame frame = new JFrame();

  HostGrid(GUIState ui, int side) {
    display = new Display2D(side, side, ui);
    display.header.remove(display.movieButton);
    display.display.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_AS_NEEDED);
    display.display.setVerticalScrollBarPolicy(JScrollPane.VERTICAL_SCROLLBAR_AS_NEEDED);
    display.setBackdrop(Color.WHITE);
    display.attach(portrayal, "Hosts");
    portrayal.setPortrayalForNull(new SimplePortrayal2D());
    display.display.getHorizontalScrollBar().setUnitIncrement(side / 10);
    display.display.getVerticalScrollBar().setUnitIncrement(side / 10);
    frame.add(display, BorderLayout.CENTER);
    frame.add(new HostLegend(), BorderLayout.SOUTH);
  }

  void show(Population population) {
    int shown = Math.min(MOST_SHOWN, population.hosts().size());
    int side = (int) Math.ceil(Math.sqrt(shown));
    var grid = new ObjectGrid2D(side, side);
    population
        .hosts()
        .subList(0, shown)
        .forEach(host -> grid.set(host.index() % side, host.index() / side, host));
    portrayal.setField(grid);
    portrayal.setPortrayalForNonNull(new HostPortrayal(population));
    frame.setTitle(
        "Dioecy: "
            + (shown < population.hosts().size() ? "the first " : "")
            + Numbers.count(shown, "host"));
    display.reset();
    display.repaint();
  }

  private static final class HostPortrayal extends RectanglePortrayal2D {
    private static final long serialVersionUID = 1;

    private final Population population;

    HostPortrayal(Population population) {
      this.population = population;
    }

    @Override
    public void draw(Object object, Graphics2D graphics, DrawInfo2D info) {
      Host host = (Host) object;
      Rectangle2D.Double cell = info.draw;
      int gap = cell.width > 7 ? 1 : 0;
      graphics.setColor(
          info.selected ? Color.BLACK : HostState.of(population, host).colour(host.burden()));
      graphics.fillRect(
          (int) (cell.x - cell.width / 2),
          (int) (cell.y - cell.height / 2),
          (int) cell.width - gap,
          (int) cell.height - gap);
    }

    /** Only the cell under the pointer is hit; MASON's own test takes in the neighbours. */
    @Override
    public boolean hitObject(Object object, DrawInfo2D info) {
      Rectangle2D.Double cell = info.draw;
      return new Rectangle2D.Double(
              cell.x - cell.width / 2, cell.y - cell.height / 2, cell.width, cell.height)
          .contains(info.clip.x, info.clip.y);
    }

    @Override
    public Inspector getInspector(LocationWrapper wrapper, GUIState ui) {
      return new HostInspector(population, (Host) wrapper.getObject());
    }

    @Override
    public String getName(LocationWrapper wrapper) {
      return HostInspector.name((Host) wrapper.getObject());
    }
  }
}
