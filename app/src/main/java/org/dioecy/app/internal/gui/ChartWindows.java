package org.dioecy.app.internal.gui;

import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.swing.JFrame;
import org.slf4j.LoggerFactory;

/** The two chart windows, redrawn a few times a second while something changes. */
final class ChartWindows {
  private static final long PAUSE_MILLISECONDS = 200;

  private final ChartView course = new ChartView(2);
  private final ChartView sexes = new ChartView(1);
  private final AtomicBoolean stale = new AtomicBoolean(true);
  private final Supplier<LiveRun> run;
  private final ScheduledExecutorService painter = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> painting;
  final JFrame courseFrame = frame("Dioecy: agents against theory", course);
  final JFrame sexesFrame = frame("Dioecy: females against males", sexes);

  ChartWindows(Supplier<LiveRun> run) {
    this.run = run;
    painting =
        painter.scheduleWithFixedDelay(this::redraw, 0, PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
  }

  private JFrame frame(String title, ChartView view) {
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

  void markStale() {
    stale.set(true);
  }

  private void redraw() {
    if (stale.getAndSet(false)) {
      try {
        course.render(LiveCharts.course(run.get()));
        sexes.render(LiveCharts.sexes(run.get()));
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
