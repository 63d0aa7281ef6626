package org.dioecy.analysis.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.folder.ResultFolder;
import org.dioecy.analysis.internal.journal.Journal;
import org.dioecy.analysis.internal.journal.StoredRuns;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.analysis.internal.results.CommandSummary;
import org.dioecy.analysis.internal.results.Results;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.text.Problems;
import org.slf4j.LoggerFactory;

/**
 * Joins the shards of a sweep into the result folder that one process would have written. A partial
 * merge takes whatever runs are there. It only reads its folders, so their sweep may go on.
 */
public final class Merge {
  private record Part(Path folder, Scenario scenario, Journal journal) {}

  private final Problems problems = new Problems();
  private final List<Part> parts = new ArrayList<>();

  private final boolean partial;
  private final List<Plugin> plugins;

  private Merge(boolean partial, List<Plugin> plugins) {
    this.plugins = plugins;
    this.partial = partial;
  }

  public static CommandSummary run(
      List<Path> shards,
      List<Plugin> plugins,
      Path out,
      boolean partial,
      boolean force,
      int threads,
      Progress progress)
      throws IOException {
    var merge = new Merge(partial, plugins);
    try {
      for (Path shard : shards) {
        merge.open(shard, out);
      }
      List<Part> ordered = merge.inOrder();
      SweepPlan plan = SweepPlan.of(ordered.get(0).scenario());
      var runs = new StoredRuns(ordered.stream().map(Part::journal).toList(), partial);
      try (ResultFolder folder = ResultFolder.open(out, force, Results.names(plan))) {
        CommandSummary outcome = Results.write(plan, runs, folder.stage(), threads, progress);
        folder.commit();
        return outcome;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      for (Part part : merge.parts) {
        part.journal().close();
      }
    }
  }

  private void open(Path folder, Path out) throws IOException {
    Path work = folder.resolve(ResultFolder.UNFINISHED);
    Path unfinished = work.resolve(ResultFolder.JOURNAL);
    if (Files.exists(out) && Files.exists(folder) && Files.isSameFile(folder, out)) {
      problems.add("--out " + out + " is one of the folders to merge; choose another.");
    } else if (Files.exists(work.resolve(ResultFolder.CALIBRATION))) {
      problems.add(
          folder
              + " holds an unfinished calibration, which has no runs to merge. Finish it with --resume.");
    } else if (Files.exists(unfinished) && !partial) {
      problems.add(
          folder
              + " is unfinished. Finish it with its own command and --resume, or take its finished runs with merge --partial.");
    } else if (Journal.isStarted(unfinished)) {
      add(folder, unfinished);
    } else if (Files.exists(folder.resolve(SweepJob.SHARD))) {
      add(folder, folder.resolve(SweepJob.SHARD));
    } else if (partial && Files.isDirectory(work)) {
      LoggerFactory.getLogger(Merge.class).warn("{} holds no run yet.", folder);
    } else if (Files.exists(folder.resolve("runs.csv"))) {
      problems.add(folder + " is not a shard: it already holds results, and no runs to merge.");
    } else {
      problems.add(folder + " is not a shard: it has no " + SweepJob.SHARD + ".");
    }
  }

  private void add(Path folder, Path journal) throws IOException {
    try {
      Scenario scenario = scenarioOf(journal.resolveSibling(Scenario.FILE));
      var part = new Part(folder, scenario, Journal.open(journal));
      parts.add(part);
      for (String plugin : scenario.changedPlugins()) {
        problems.add(
            folder
                + " was run with another version of the plugin "
                + plugin
                + ". Give that version with --plugin.");
      }
      if (!scenario.engine().equals(String.valueOf(part.journal().engine()))) {
        problems.add(
            journal
                + " is from engine "
                + part.journal().engine()
                + ", but its "
                + Scenario.FILE
                + " says "
                + scenario.engine()
                + "; was it edited?");
      } else if (part.journal().engine() > Release.ENGINE) {
        problems.add(
            folder + " is from engine " + scenario.engine() + "; open it with a newer Dioecy.");
      }
    } catch (BadInputException e) {
      problems.add(String.valueOf(e.getMessage()));
    }
  }

  /** Shards of one sweep share one scenario in memory, however many there are. */
  private Scenario scenarioOf(Path file) {
    Scenario scenario = Scenario.file(file).plugins(plugins).buildForStoredRuns();
    return parts.stream()
        .map(Part::scenario)
        .distinct()
        .filter(known -> differences(known, scenario).isEmpty())
        .findFirst()
        .orElse(scenario);
  }

  private static List<String> differences(Scenario one, Scenario other) {
    if (one.isOfFirstRelease() != other.isOfFirstRelease() && !one.corrections().isEmpty()) {
      return List.of(
          "only one of them is from Dioecy "
              + Release.FIRST_VERSION
              + ", and "
              + String.join(", and ", one.corrections())
              + ". Run that shard again");
    }
    return one.engine().equals(other.engine())
        ? one.differences(other)
        : List.of(
            "it is from engine "
                + one.engine()
                + ", not "
                + other.engine()
                + ", and runs of two engines cannot be mixed");
  }

  /** The sweep is the one that most folders belong to; the others are foreign. */
  private List<Part> inOrder() {
    Function<Part, List<Object>> sweep =
        part -> List.of(part.scenario(), part.journal().shard().count());
    Map<List<Object>, List<Part>> sweeps =
        parts.stream()
            .collect(Collectors.groupingBy(sweep, LinkedHashMap::new, Collectors.toList()));
    List<Part> own =
        sweeps.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    if (own.isEmpty()) {
      problems.throwIfAny();
      throw new BadInputException("no run has finished yet, so there is nothing to merge.");
    }
    Part first = own.get(0);
    int count = first.journal().shard().count();
    var byIndex = new TreeMap<Integer, Part>();
    for (Part part : parts) {
      Shard shard = part.journal().shard();
      if (!sweep.apply(part).equals(sweep.apply(first))) {
        List<String> differences = differences(part.scenario(), first.scenario());
        problems.add(
            part.folder()
                + " is foreign to the sweep of "
                + first.folder()
                + ": "
                + (differences.isEmpty()
                    ? "it is shard " + shard + ", not one of " + count
                    : String.join("; ", differences))
                + ".");
      } else if (byIndex.containsKey(shard.index())) {
        problems.add(
            "shard "
                + shard
                + " is repeated: in "
                + byIndex.get(shard.index()).folder()
                + " and in "
                + part.folder()
                + ".");
      } else {
        byIndex.put(shard.index(), part);
      }
    }
    IntStream.rangeClosed(1, count)
        .filter(index -> !partial && !byIndex.containsKey(index))
        .forEach(
            index ->
                problems.add(
                    "shard "
                        + new Shard(index, count)
                        + " is missing. Without it, use merge --partial."));
    problems.throwIfAny();
    return List.copyOf(byIndex.values());
  }
}
