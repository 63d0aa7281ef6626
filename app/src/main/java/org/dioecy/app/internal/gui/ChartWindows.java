package org.dioecy.app.internal.gui;

import java.awt.BorderLayout;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.point.Recording;
import org.slf4j.LoggerFactory;

/** The two chart windows, redrawn a few times a second while something changes. */
final class ChartWindows {
  private static final long PAUSE_MILLISECONDS = 200;
  private static final int MATING_TAB = 0;
  private static final int CONTROL_TAB = 1;

  /** A run, and the samples of the one before it. */
  private record Shown(LiveRun run, List<LiveSeries.StepValues> earlier) {}

  private final ChartView course = new ChartView(2);
  private final ChartView control = new ChartView(2);
  private final ChartView column = new ChartView(1);
  private final ChartView sexes = new ChartView(1);
  private final JTabbedPane tabs = new JTabbedPane();
  private final JComboBox<String> columns = new JComboBox<>();
  private final AtomicBoolean stale = new AtomicBoolean(true);
  private final ScheduledExecutorService painter = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> painting;
  private volatile Shown shown;
  private volatile String chosenColumn = "";

  final JFrame courseFrame = frame("Dioecy: charts", tabs);
  final JFrame sexesFrame = frame("Dioecy: females against males", sexes);

  ChartWindows(LiveRun first) {
    shown = new Shown(first, List.of());
    var anyColumn = new JPanel(new BorderLayout());
    anyColumn.add(columns, BorderLayout.NORTH);
    anyColumn.add(column);
    tabs.addTab("Mating", course);
    tabs.addTab("Control", control);
    tabs.addTab("Any column", anyColumn);
    tabs.setName("charts");
    tabs.addChangeListener(event -> markStale());
    columns.setName("column");
    columns.addActionListener(
        event -> {
          chosenColumn = String.valueOf(columns.getSelectedItem());
          markStale();
        });
    painting =
        painter.scheduleWithFixedDelay(this::redraw, 0, PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  private JFrame frame(String title, JComponent view) {
    var frame = new JFrame(title);
    frame.add(view);
    frame.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            markStale();
          }

          @Override
          public void componentShown(ComponentEvent event) {
            markStale();
          }
        });
    return frame;
  }

  /**
   * Takes up a run. The last one that took a step stays as a faint line, if it started at the same
   * time.
   */
  void show(LiveRun next) {
    LiveRun last = shown.run();
    boolean sharesClock =
        Infection.isSnapshot(last.point()) == Infection.isSnapshot(next.point())
            && Clock.of(last.point()).start() == Clock.of(next.point()).start();
    List<LiveSeries.StepValues> earlier =
        last.population().step() > 0 ? last.samples() : shown.earlier();
    shown = new Shown(next, sharesClock ? earlier : List.of());
    markStale();
    SwingUtilities.invokeLater(() -> offerColumns(next));
  }

  /** Starts afresh with another scenario, at the tab that suits it. */
  void showScenario(LiveRun first) {
    shown = new Shown(first, List.of());
    tabs.setSelectedIndex(Infection.isTransmission(first.point()) ? CONTROL_TAB : MATING_TAB);
  }

  /** The last column is offered first, since a plugin's come last. */
  private void offerColumns(LiveRun run) {
    List<String> names = run.recording().columns().stream().map(Recording.Reading::name).toList();
    String choice = names.contains(chosenColumn) ? chosenColumn : names.get(names.size() - 1);
    columns.setModel(new DefaultComboBoxModel<>(names.toArray(String[]::new)));
    columns.setSelectedItem(choice);
  }

  void markStale() {
    stale.set(true);
  }

  /** Returns all the figures as they stand. */
  List<Figure> figures() {
    Shown now = shown;
    return List.of(
        LiveCharts.course(now.run(), now.earlier()),
        ControlCharts.control(now.run(), now.earlier()),
        ControlCharts.column(now.run(), now.earlier(), chosenColumn),
        LiveCharts.sexes(now.run()));
  }

  private void redraw() {
    if (stale.getAndSet(false)) {
      Shown now = shown;
      try {
        course.render(() -> LiveCharts.course(now.run(), now.earlier()));
        control.render(() -> ControlCharts.control(now.run(), now.earlier()));
        column.render(() -> ControlCharts.column(now.run(), now.earlier(), chosenColumn));
        sexes.render(() -> LiveCharts.sexes(now.run()));
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(ChartWindows.class)
            .warn("A chart could not be drawn: {}", e.toString(), e);
      }
    }
  }

  void close() {
    painting.cancel(false);
    painter.shutdown();
    courseFrame.dispose();
    sexesFrame.dispose();
  }
}
