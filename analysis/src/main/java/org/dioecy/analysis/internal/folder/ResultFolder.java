package org.dioecy.analysis.internal.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.report.Page;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;

/**
 * A result folder that is being written. All work stays in its subfolder UNFINISHED until it is
 * whole, and only renames follow. So the files at the top are never partial, and a failed write
 * harms no earlier result.
 */
public final class ResultFolder implements Closeable {
  static final String UNFINISHED = "UNFINISHED";
  static final String SHARD = "shard.journal";
  private static final String LOCK = "lock";
  private static final List<String> RESULTS =
      List.of(
          Page.FILE,
          "observations.csv",
          "comparison.csv",
          "runs.csv",
          "elimination.csv",
          "theory.csv",
          "fits.csv",
          "fits-by-sex.csv",
          "reproduction.csv",
          SHARD,
          Scenario.FILE);
  private static final Pattern FIGURE_LINK =
      Pattern.compile("href=\"(" + Page.FIGURES + "/[a-z0-9-]+\\.(svg|png))\"");

  private final Path folder;
  private final FileChannel lock;

  private ResultFolder(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Makes a new, empty folder under {@code results}, named for the work and the time. */
  public static Path create(Path parent, String name) throws IOException {
    String stem =
        name.replaceAll(".*[/\\\\]|\\.\\w+$", "").replaceAll("[^A-Za-z0-9_-]+", "-")
            + LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss", Locale.ROOT));
    Files.createDirectories(parent);
    for (int copy = 1; ; copy++) {
      Path folder = parent.resolve(copy == 1 ? stem : stem + "-" + copy);
      if (folder.toFile().mkdir()) {
        return folder;
      }
      if (!Files.exists(folder)) {
        return Files.createDirectory(folder);
      }
    }
  }

  /** Takes a folder for new results, refusing to replace any unless forced. */
  public static ResultFolder open(
      Path folder, boolean force, Collection<String> otherFiles, List<Path> inputs)
      throws IOException {
    ResultFolder opened = lock(folder);
    try {
      opened.startAfresh(force, otherFiles, inputs);
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Takes a folder as it is. The operating system drops the lock if this process dies. */
  static ResultFolder lock(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out " + folder + " is a file, not a folder.");
    }
    FileChannel channel =
        FileChannel.open(
            Files.createDirectories(folder.resolve(UNFINISHED)).resolve(LOCK),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return new ResultFolder(folder, channel);
      }
    } catch (OverlappingFileLockException e) {
      // This same process holds it, which is refused like any other holder.
    }
    channel.close();
    throw new BadInputException(
        "another Dioecy process is writing to "
            + folder
            + ". Wait for it, or choose another --out.");
  }

  void startAfresh(boolean force, Collection<String> otherFiles, List<Path> inputs)
      throws IOException {
    if (!force && hasWork()) {
      throw new BadInputException(
          folder
              + " holds an unfinished run. Finish it with --resume, or start over with --force.");
    }
    List<String> there =
        Stream.of(RESULTS, otherFiles)
            .flatMap(Collection::stream)
            .distinct()
            .filter(name -> Files.exists(folder.resolve(name)))
            .toList();
    for (Path input : inputs) {
      for (String name : there) {
        // A result folder's own scenario and tables may be run again in place.
        boolean rewritten = holdsResults() && otherFiles.contains(name);
        if (!rewritten && Files.exists(input) && Files.isSameFile(input, folder.resolve(name))) {
          throw new BadInputException(
              "the results would replace "
                  + input
                  + ", which is this command's input. Choose another --out.");
        }
      }
    }
    Optional<String> blocked =
        there.stream().filter(name -> Files.isDirectory(folder.resolve(name))).findFirst();
    if (blocked.isPresent() || Files.isRegularFile(folder.resolve(Page.FIGURES))) {
      throw new BadInputException(
          folder.resolve(blocked.orElse(Page.FIGURES))
              + " is in the way of a result. Move it, or choose another --out.");
    }
    if (!force && (!there.isEmpty() || Files.exists(folder.resolve(Page.FIGURES)))) {
      throw new BadInputException(
          folder
              + " already holds "
              + (there.isEmpty() ? Page.FIGURES : there.get(0))
              + ". Choose another --out, or replace the results with --force.");
    }
    clearWork();
  }

  /** Returns whether an interrupted run can be resumed here. */
  boolean hasWork() {
    return Files.exists(work().resolve(Scenario.FILE));
  }

  Path work() {
    return folder.resolve(UNFINISHED);
  }

  /** Returns an empty folder in which to write the results. */
  public Path stage() throws IOException {
    delete(staged());
    return Files.createDirectory(staged());
  }

  private Path staged() {
    return work().resolve("partial");
  }

  /**
   * Writes a scenario and its tables. The TOML comes last and whole, since it marks the others as
   * there.
   */
  public static void writeScenario(Scenario scenario, Path into) throws IOException {
    for (Map.Entry<String, String> file : scenario.files().entrySet()) {
      WholeFile.write(into.resolve(file.getKey()), file.getValue());
    }
  }

  /** Puts the staged results in the place of any earlier ones, which come back if that fails. */
  public void commit() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(staged())) {
      files =
          all.filter(Files::isRegularFile)
              .sorted(Comparator.comparing(file -> file.endsWith(Page.FILE)))
              .toList();
    }
    for (Path file : files) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    }
    var moves = new ArrayDeque<Map.Entry<Path, Path>>();
    try {
      Path aside = Files.createTempDirectory(work(), "earlier");
      List<Path> targets =
          files.stream().map(file -> folder.resolve(staged().relativize(file))).toList();
      for (Path earlier :
          Stream.concat(earlierResults().stream(), targets.stream())
              .distinct()
              .filter(Files::exists)
              .toList()) {
        move(earlier, aside.resolve(String.valueOf(moves.size())), moves);
      }
      for (int i = 0; i < files.size(); i++) {
        move(files.get(i), targets.get(i), moves);
      }
    } catch (IOException e) {
      for (Map.Entry<Path, Path> made : moves) {
        Files.move(made.getValue(), made.getKey());
      }
      throw e;
    }
    clearWork();
  }

  /** Renames a file, and notes how to undo that. */
  private static void move(Path from, Path to, Deque<Map.Entry<Path, Path>> moves)
      throws IOException {
    Files.createDirectories(to.toAbsolutePath().getParent());
    moves.push(Map.entry(from, Files.move(from, to, StandardCopyOption.ATOMIC_MOVE)));
  }

  private boolean holdsResults() {
    return Files.exists(folder.resolve(Scenario.FILE))
        ? Stream.of(Page.FILE, SHARD).map(folder::resolve).anyMatch(Files::exists)
        : Files.exists(folder.resolve("fits.csv"));
  }

  /**
   * Returns only what Dioecy wrote: its files by name, and the figures that the earlier report
   * links to.
   */
  private List<Path> earlierResults() throws IOException {
    if (!holdsResults()) {
      return List.of();
    }
    Path report = folder.resolve(Page.FILE);
    String html = Files.exists(report) ? Files.readString(report, StandardCharsets.ISO_8859_1) : "";
    return Stream.concat(
            RESULTS.stream(), FIGURE_LINK.matcher(html).results().map(link -> link.group(1)))
        .map(folder::resolve)
        .toList();
  }

  private void clearWork() throws IOException {
    Files.deleteIfExists(work().resolve(Scenario.FILE));
    try (Stream<Path> entries = Files.list(work())) {
      for (Path entry : entries.filter(path -> !path.endsWith(LOCK)).toList()) {
        delete(entry);
      }
    }
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> all = Files.walk(tree)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** Lets go of the folder. Work that can be resumed stays; partial results go. */
  @Override
  public void close() throws IOException {
    try (lock) {
      delete(staged());
    }
    if (!hasWork()) {
      delete(work());
    }
  }
}
