package org.dioecy.app;

import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.dioecy.analysis.internal.work.Progress;
import org.jspecify.annotations.Nullable;

/** Runs done and time left: a bar on a terminal, and an occasional line in a log. */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int WIDTH = 79;
  private static final long FIRST_LINE_SECONDS = 10;
  private static final long LATEST_LINE_SECONDS = 600;

  private final Terminal terminal;
  private final LongSupplier nanoseconds;
  private @Nullable ProgressBar bar;
  private String stage = "";
  private long started;
  private long doneAtStart;
  private long nextLine;

  ProgressDisplay(Terminal terminal, LongSupplier nanoseconds) {
    this.terminal = terminal;
    this.nanoseconds = nanoseconds;
  }

  @Override
  public void report(String stage, long done, long total) {
    if (Verbosity.quiet) {
      return;
    }
    if (!stage.equals(this.stage)) {
      begin(stage, done, total);
    }
    long seconds = (nanoseconds.getAsLong() - started) / 1_000_000_000;
    if (bar != null) {
      bar.stepTo(done);
      if (done == total) {
        close();
      }
    } else if (seconds >= nextLine && done > doneAtStart && done < total) {
      nextLine = seconds + Math.min(seconds, LATEST_LINE_SECONDS);
      Duration left = Duration.ofSeconds(seconds * (total - done) / (done - doneAtStart));
      Verbosity.log()
          .info(
              String.format(
                  Locale.ROOT,
                  "%s: %d of %d done, about %d:%02d:%02d left",
                  stage,
                  done,
                  total,
                  left.toHours(),
                  left.toMinutesPart(),
                  left.toSecondsPart()));
    }
  }

  private void begin(String stage, long done, long total) {
    close();
    this.stage = stage;
    started = nanoseconds.getAsLong();
    doneAtStart = done;
    nextLine = FIRST_LINE_SECONDS;
    if (terminal.isInteractive()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
  }

  private void draw(String line) {
    terminal.err().append("\r" + line).flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw(" ".repeat(WIDTH) + "\r");
    }
  }
}
