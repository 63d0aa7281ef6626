package org.dioecy.app.internal.gui;

import static java.util.Objects.requireNonNull;

import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.dioecy.config.internal.mechanisms.ShownTrait;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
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
  private final OrderedPortrayal portrayal = new OrderedPortrayal();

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
    var order = new JComboBox<>(HostOrder.values());
    order.setName("order");
    order.addActionListener(
        event -> {
          portrayal.order = order.getItemAt(order.getSelectedIndex());
          display.repaint();
        });
    var choice = new JPanel(new FlowLayout(FlowLayout.LEFT, 6, 2));
    List.of(new JLabel("Order"), order, new JLabel("• no dose")).forEach(choice::add);
    var below = new JPanel(new BorderLayout());
    below.add(choice, BorderLayout.NORTH);
    below.add(new HostLegend());
    frame.add(below, BorderLayout.SOUTH);
  }

  void show(LiveRun run) {
    Population population = run.population();
    portrayal.traits = run.recording().traits();
    int shown = Math.min(MOST_SHOWN, population.hosts().size());
    int side = (int) Math.ceil(Math.sqrt(shown));
    portrayal.population = population;
    portrayal.setField(new ObjectGrid2D(side, side));
    portrayal.setPortrayalForNonNull(new HostPortrayal(population));
    frame.setTitle(
        "Dioecy: "
            + (shown < population.hosts().size() ? "the first " : "")
            + Numbers.count(shown, "host"));
    display.reset();
    display.repaint();
  }

  /** Puts the hosts in order before each drawing, since their burdens and ages change. */
  private static final class OrderedPortrayal extends ObjectGridPortrayal2D {
    private static final long serialVersionUID = 1;
    private volatile HostOrder order = HostOrder.AS_MADE;
    private transient volatile @Nullable Population population;
    private transient volatile List<ShownTrait> traits = List.of();

    @Override
    public void draw(Object object, Graphics2D graphics, DrawInfo2D info) {
      Population shown = population;
      if (shown != null && getField() instanceof ObjectGrid2D grid) {
        int room = Math.min(grid.getWidth() * grid.getHeight(), shown.hosts().size());
        List<Host> hosts = order.sorted(shown, shown.hosts().subList(0, room));
        for (int place = 0; place < hosts.size(); place++) {
          grid.set(place % grid.getWidth(), place / grid.getWidth(), hosts.get(place));
        }
      }
      super.draw(object, graphics, info);
    }

    /** MASON's own would add the host's place in the grid, which means nothing. */
    @Override
    public Inspector getInspector(LocationWrapper wrapper, GUIState ui) {
      return new HostInspector(requireNonNull(population), (Host) wrapper.getObject(), traits);
    }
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
      // Whole pixels keep the gaps between the cells even.
      double left = Math.rint(cell.x - cell.width / 2);
      double top = Math.rint(cell.y - cell.height / 2);
      int gap = cell.width > 7 ? 1 : 0;
      double side = Math.rint(cell.x + cell.width / 2) - left - gap;
      var square =
          new Rectangle2D.Double(left, top, side, Math.rint(cell.y + cell.height / 2) - top - gap);
      graphics.setColor(HostState.of(population, host).colour(host.burden()));
      graphics.fill(square);
      if (cell.width >= 5
          && population.ledger().total("rounds") > 0
          && !population.tookLastRound(host)) {
        graphics.setColor(host.burden() >= 10 ? Color.WHITE : Color.BLACK);
        graphics.fill(
            new Rectangle2D.Double(
                square.getCenterX() - side / 10,
                square.getCenterY() - side / 10,
                side / 5,
                side / 5));
      }
      if (info.selected) {
        outline(graphics, square);
      }
    }

    /**
     * White inside black shows on every colour. It stays inside the cell, which its neighbours are
     * drawn up to.
     */
    private static void outline(Graphics2D graphics, Rectangle2D.Double square) {
      float width = (float) Math.max(1, square.width / 8);
      graphics.setStroke(new BasicStroke(width));
      double inset = width / 2;
      for (Color colour : List.of(Color.BLACK, Color.WHITE)) {
        graphics.setColor(colour);
        graphics.draw(
            new Rectangle2D.Double(
                square.x + inset,
                square.y + inset,
                square.width - 2 * inset,
                square.height - 2 * inset));
        inset += width;
      }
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
    public String getName(LocationWrapper wrapper) {
      return HostInspector.name((Host) wrapper.getObject());
    }
  }
}
