package org.dioecy.analysis.internal.folder;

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
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.runs.Journal;
import org.dioecy.analysis.internal.runs.Plan;
import org.dioecy.analysis.internal.runs.Progress;
import org.dioecy.analysis.internal.runs.Shard;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.Problems;
import org.dioecy.config.internal.scenario.Release;
import org.dioecy.config.internal.scenario.Scenario;

/** Joins the shards of a sweep into the result folder that one process would have written. */
public final class Merge {
  private record Part(Path folder, Scenario scenario, Journal journal) {}

  private final Problems problems = new Problems();
  private final List<Part> parts = new ArrayList<>();

  private Merge() {}

  public static Outcome run(
      List<Path> shards, Path out, boolean force, int threads, Progress progress)
      throws IOException {
    var merge = new Merge();
    try {
      for (Path shard : shards) {
        merge.open(shard, out);
      }
      List<Part> ordered = merge.inOrder();
      Plan plan = Plan.of(ordered.get(0).scenario());
      var next = new AtomicLong();
      try (ResultFolder folder =
          ResultFolder.open(out, force, plan.scenario().fileNames(), List.of())) {
        Outcome outcome =
            ResultFiles.write(
                plan,
                () -> ordered.get((int) (next.getAndIncrement() % ordered.size())).journal().next(),
                folder.stage(),
                threads,
                progress);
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
    if (Files.exists(folder.resolve(ResultFolder.UNFINISHED).resolve(Scenario.FILE))) {
      problems.add(folder + " is unfinished. Finish it with its own command and --resume.");
    } else if (!Files.exists(folder.resolve(ResultFolder.SHARD))) {
      problems.add(folder + " is not a shard: it has no " + ResultFolder.SHARD + ".");
    } else if (Files.exists(out) && Files.isSameFile(folder, out)) {
      problems.add("--out " + out + " is one of the shards; choose another folder.");
    } else {
      try {
        parts.add(
            new Part(folder, scenarioOf(folder), Journal.open(folder.resolve(ResultFolder.SHARD))));
      } catch (BadInputException e) {
        problems.add(String.valueOf(e.getMessage()));
      }
    }
  }

  /** Shards of one sweep share one scenario in memory, however many there are. */
  private Scenario scenarioOf(Path folder) {
    Scenario scenario = Scenario.file(folder.resolve(Scenario.FILE)).buildForTheory();
    if (scenario.isFromAnotherEngine()) {
      throw new BadInputException(
          folder
              + " is from another engine than "
              + Release.ENGINE
              + ". Runs of two engines cannot be mixed.");
    }
    return parts.stream()
        .map(Part::scenario)
        .distinct()
        .filter(known -> known.differences(scenario).isEmpty())
        .findFirst()
        .orElse(scenario);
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
    }
    Part first = own.get(0);
    int count = first.journal().shard().count();
    var byIndex = new TreeMap<Integer, Part>();
    for (Part part : parts) {
      Shard shard = part.journal().shard();
      if (!sweep.apply(part).equals(sweep.apply(first))) {
        List<String> differences = part.scenario().differences(first.scenario());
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
        .filter(index -> !byIndex.containsKey(index))
        .forEach(index -> problems.add("shard " + new Shard(index, count) + " is missing."));
    problems.throwIfAny();
    return List.copyOf(byIndex.values());
  }
}
