package org.dioecy.analysis.internal.folder;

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
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dioecy.analysis.internal.comparison.Comparison;
import org.dioecy.analysis.internal.comparison.Estimate;
import org.dioecy.analysis.internal.comparison.Judge;
import org.dioecy.analysis.internal.comparison.PointTally;
import org.dioecy.analysis.internal.comparison.Verdict;
import org.dioecy.analysis.internal.report.Digest;
import org.dioecy.analysis.internal.report.Findings;
import org.dioecy.analysis.internal.report.Page;
import org.dioecy.analysis.internal.report.RunReport;
import org.dioecy.analysis.internal.runs.Observation;
import org.dioecy.analysis.internal.runs.OrderedPool;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.analysis.internal.runs.Progress;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.Csv;
import org.dioecy.config.internal.Numbers;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;

/** Turns the runs, as they stream by in order, into the CSV files and the report. */
final class ResultFiles implements Closeable {
  private static final int ROWS_PER_TASK = 2000;
  private static final int TIMES_PER_TASK = 250;

  /** The file that marks the results of only some of a sweep's runs. */
  static final String PARTIAL = "PARTIAL.txt";

  /** What one task adds to each file. */
  private record Text(
      StringBuilder observations,
      StringBuilder runs,
      StringBuilder comparisons,
      List<Comparison> rows) {}

  private final Plan plan;
  private final Judge judge;
  private final Digest digest;
  private final List<Writer> open = new ArrayList<>();
  private final Path folder;
  private List<Consumer<Text>> waiting = new ArrayList<>();
  private int waitingRows;

  private ResultFiles(Plan plan, Path folder) {
    this.plan = plan;
    this.folder = folder;
    judge = new Judge(plan);
    digest = new Digest(plan);
  }

  /** Returns the files that a scenario's results can take. */
  static List<String> names(Scenario scenario) {
    return Page.filesWith(
        scenario.fileNames(), "observations.csv", "runs.csv", "comparison.csv", "elimination.csv");
  }

  /** Writes all the results into an empty folder. */
  static Outcome write(Plan plan, StoredRuns runs, Path stage, int threads, Progress progress)
      throws IOException {
    Digest digest;
    try (var files = new ResultFiles(plan, stage)) {
      files.writeTables(runs, threads, progress);
      digest = files.digest;
    }
    if (digest.runs() == 0) {
      throw new BadInputException("no run has finished yet, so there is nothing to merge.");
    }
    Findings findings = Findings.of(digest);
    if (digest.isPartial()) {
      Files.writeString(stage.resolve(PARTIAL), findings.sentences().get(0) + "\n");
    }
    RunReport.page(digest, findings).write(stage, threads);
    WholeFile.writeAll(stage, plan.scenario().files());

    var lines = new ArrayList<>(findings.sentences());
    lines.add("");
    lines.addAll(findings.table().lines());
    return new Outcome(lines, digest.failed(), digest.count(Verdict.DISAGREES));
  }

  private void writeTables(StoredRuns source, int threads, Progress progress) throws IOException {
    String observed = Observation.header(plan.columns());
    Writer observations = create("observations.csv", "replicate," + observed);
    Writer runs =
        create(
            "runs.csv",
            "replicate,status,"
                + observed
                + (plan.hasTransmission() ? ",eliminated_since" : "")
                + ",reason");
    Writer comparisons = create("comparison.csv", Comparison.HEADER);
    Writer elimination =
        plan.hasTransmission()
            ? create("elimination.csv", "replicates,eliminated,probability,low,high")
            : Writer.nullWriter();
    Consumer<Text> append =
        text -> {
          try {
            observations.append(text.observations());
            runs.append(text.runs());
            comparisons.append(text.comparisons());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          text.rows().forEach(digest::add);
        };
    try (var pool =
        new OrderedPool<>(
            threads,
            (int) Math.max(1, Math.min(2.0 * threads, Scenario.heapForRuns() / 2e7)),
            append)) {
      long done = 0;
      for (int index = 0; index < plan.scenario().size(); index++) {
        var tally = new PointTally(plan.scenario().point(index));
        String prefix = prefix(plan.scenario(), tally.point());
        long runsBefore = digest.runs();
        for (int replicate = 1; replicate <= tally.point().replicates(); replicate++) {
          Optional<Run> run = source.next(index, replicate);
          if (run.isPresent()) {
            tally.add(run.get());
            digest.add(tally.point(), run.get());
            queueRun(pool, tally.point(), prefix + replicate + ",", run.get());
          }
          progress.report("Writing", ++done, plan.runs());
        }
        if (digest.runs() == runsBefore) {
          continue;
        }
        digest.add(tally);
        queueComparisons(pool, tally, prefix);
        if (tally.point().isTransmission()) {
          Estimate chance = tally.elimination();
          elimination.write(
              prefix
                  + tally.outcomes()
                  + ","
                  + tally.eliminated()
                  + ","
                  + Numbers.exact(chance.value())
                  + ","
                  + Numbers.exact(chance.low())
                  + ","
                  + Numbers.exact(chance.high())
                  + "\n");
        }
      }
      submit(pool);
      pool.finish();
    }
  }

  private void queueRun(OrderedPool<Text> pool, Point point, String prefix, Run run) {
    List<Observation> all = run.observations();
    for (int from = 0; from < all.size(); from += ROWS_PER_TASK) {
      List<Observation> part = all.subList(from, Math.min(all.size(), from + ROWS_PER_TASK));
      queue(
          pool,
          part.size(),
          text ->
              part.forEach(
                  seen -> {
                    seen.appendTo(text.observations().append(prefix), point, plan.columns());
                    text.observations().append('\n');
                  }));
    }
    queue(
        pool,
        1,
        text -> {
          StringBuilder row = text.runs().append(prefix).append(run.status().word()).append(',');
          if (all.isEmpty()) {
            row.append(",".repeat(1 + plan.columns().size()));
          } else {
            all.get(all.size() - 1).appendTo(row, point, plan.columns());
          }
          row.append(plan.hasTransmission() ? "," + Numbers.exact(run.eliminatedSince()) : "")
              .append(',')
              .append(Csv.text(run.reason()))
              .append('\n');
        });
  }

  private void queueComparisons(OrderedPool<Text> pool, PointTally tally, String prefix) {
    for (int start = 0; start < tally.times(); start += TIMES_PER_TASK) {
      int from = start;
      int to = Math.min(tally.times(), from + TIMES_PER_TASK);
      queue(
          pool,
          (to - from) * ROWS_PER_TASK / TIMES_PER_TASK,
          text ->
              tally
                  .compare(judge, from, to)
                  .forEach(
                      row -> {
                        row.appendTo(text.comparisons().append(prefix));
                        text.comparisons().append('\n');
                        text.rows().add(row);
                      }));
    }
  }

  private void queue(OrderedPool<Text> pool, int rows, Consumer<Text> work) {
    waiting.add(work);
    waitingRows += rows;
    if (waitingRows >= ROWS_PER_TASK) {
      submit(pool);
    }
  }

  private void submit(OrderedPool<Text> pool) {
    List<Consumer<Text>> task = waiting;
    waiting = new ArrayList<>();
    waitingRows = 0;
    pool.submit(
        () -> {
          var text =
              new Text(
                  new StringBuilder(), new StringBuilder(), new StringBuilder(), new ArrayList<>());
          task.forEach(work -> work.accept(text));
          return text;
        });
  }

  private Writer create(String name, String columns) throws IOException {
    Writer writer =
        new OutputStreamWriter(
            new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)), 1 << 16), UTF_8);
    open.add(writer);
    writer.write(
        plan.scenario().variedKeys().stream()
            .map(key -> Csv.quote(key.name()) + ",")
            .collect(Collectors.joining("", "point,", columns + "\n")));
    return writer;
  }

  private static String prefix(Scenario scenario, Point point) {
    var cells = new StringBuilder().append(point.number()).append(',');
    scenario.variedKeys().forEach(key -> cells.append(Csv.quote(point.text(key))).append(','));
    return cells.toString();
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (Writer writer : open) {
      try {
        writer.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
