package org.dioecy.analysis.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.work.OrderedPool;
import org.dioecy.config.internal.scenario.RunLimits;
import org.dioecy.tables.internal.text.Csv;

/** The open CSV files of a folder, and the threads that make their text. */
final class CsvOutput implements Closeable {
  /** Appends to one of a task's texts, and returns what is then to be done in order. */
  private record Job(Writer file, Function<StringBuilder, Runnable> work) {}

  private record Done(Map<Writer, StringBuilder> texts, List<Runnable> followUps) {}

  private final List<Writer> files = new ArrayList<>();
  private final OrderedPool<Done> pool;
  private List<Job> waiting = new ArrayList<>();
  private int waitingCost;

  CsvOutput(int threads) {
    int window = (int) Math.max(1, Math.min(2.0 * threads, RunLimits.heapForRuns() / 2e7));
    pool = new OrderedPool<>(threads, window, CsvOutput::write);
  }

  /** Starts a file with its header. */
  RowWriter open(Path path, List<String> header) throws IOException {
    Writer file =
        new OutputStreamWriter(
            new BufferedOutputStream(Files.newOutputStream(path), 1 << 16), UTF_8);
    files.add(file);
    file.write(header.stream().map(Csv::quote).collect(Collectors.joining(",", "", "\n")));
    return new RowWriter() {
      @Override
      public <T> void add(int cost, Function<StringBuilder, T> work, Consumer<T> then) {
        queue(
            cost,
            new Job(
                file,
                text -> {
                  T result = work.apply(text);
                  return () -> then.accept(result);
                }));
      }
    };
  }

  private void queue(int cost, Job job) {
    waiting.add(job);
    waitingCost += cost;
    if (waitingCost >= RowWriter.PER_TASK) {
      submit();
    }
  }

  private void submit() {
    List<Job> jobs = waiting;
    waiting = new ArrayList<>();
    waitingCost = 0;
    pool.submit(() -> perform(jobs));
  }

  private static Done perform(List<Job> jobs) {
    var done = new Done(new LinkedHashMap<>(), new ArrayList<>());
    for (Job job : jobs) {
      StringBuilder text = done.texts().computeIfAbsent(job.file(), file -> new StringBuilder());
      done.followUps().add(job.work().apply(text));
    }
    return done;
  }

  private static void write(Done done) {
    try {
      for (Map.Entry<Writer, StringBuilder> text : done.texts().entrySet()) {
        text.getKey().append(text.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    done.followUps().forEach(Runnable::run);
  }

  /** Waits for all the rows that were asked for. */
  void finish() {
    submit();
    pool.finish();
  }

  @Override
  public void close() throws IOException {
    pool.close();
    IOException failure = null;
    for (Writer file : files) {
      try {
        file.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
