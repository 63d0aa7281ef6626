package org.dioecy.analysis.internal.folder;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A result folder that is being written. All work stays in its subfolder UNFINISHED until it is
 * whole, and only renames follow. So the files at the top are never partial, and a failed write
 * harms no earlier result. Only files that Dioecy wrote, and that are unchanged, are ever replaced.
 */
public final class ResultFolder implements Closeable {
  public static final String UNFINISHED = "UNFINISHED";

  /** The file in UNFINISHED whose presence says that the work there can be resumed. */
  public static final String JOURNAL = "runs.journal";

  /** The file that says what a calibration, finished or not, was asked. */
  public static final String CALIBRATION = "calibration.txt";

  private static final Logger LOG = LoggerFactory.getLogger(ResultFolder.class);
  private static final String STAGE = "partial";
  private static final String REPLACED = "earlier";

  private record Move(Path from, Path to) {}

  private final Path folder;
  private final FolderLock lock;

  private ResultFolder(Path folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Makes a new, empty folder under {@code results}, named for the work and the time. */
  public static Path create(Path parent, String name) throws IOException {
    String stem =
        name.replaceAll(".*[/\\\\]|\\.\\w+$", "").replaceAll("[^A-Za-z0-9_-]+", "-")
            + LocalDateTime.now(ZoneId.systemDefault())
                .format(DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss", Locale.ROOT));
    return createUnused(Files.createDirectories(parent), stem);
  }

  private static Path createUnused(Path parent, String stem) throws IOException {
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

  /**
   * Takes a folder for new results, refusing to replace any unless forced.
   *
   * @param names the files that will be written, as far as they are known, so that a refusal comes
   *     before any work
   */
  public static ResultFolder open(Path folder, boolean force, Collection<String> names)
      throws IOException {
    ResultFolder opened = lock(folder);
    try {
      opened.startAfresh(force, names);
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Takes a folder as it is. */
  public static ResultFolder lock(Path folder) throws IOException {
    return lock(folder, FileChannel::tryLock);
  }

  static ResultFolder lock(Path folder, FolderLock.Locking locking) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException("--out " + folder + " is a file, not a folder.");
    }
    Path work = folder.resolve(UNFINISHED);
    if (isForeign(work)) {
      throw new BadInputException(
          work + " is not Dioecy's, which needs that name. Rename it, or choose another --out.");
    }
    return FolderLock.take(work, locking)
        .map(lock -> new ResultFolder(folder, lock))
        .orElseThrow(
            () ->
                new BadInputException(
                    "another Dioecy process is writing to "
                        + folder
                        + ". Wait for it, or choose another --out."));
  }

  private static boolean isForeign(Path work) {
    String[] entries = work.toFile().list();
    if (entries == null) {
      return Files.isRegularFile(work);
    }
    List<String> names = Stream.of(entries).filter(name -> !name.startsWith(".nfs")).toList();
    return !names.isEmpty() && !names.contains(FolderLock.FILE) && !names.contains(JOURNAL);
  }

  /** Drops any unfinished work, as {@link #open} does. */
  public void startAfresh(boolean force, Collection<String> names) throws IOException {
    if (!force && hasWork()) {
      throw new BadInputException(
          folder
              + " holds an unfinished run. Finish it with --resume, or start over with --force.");
    }
    List<String> earlier = EarlierResults.in(folder, names).names();
    if (!force && !earlier.isEmpty()) {
      throw new BadInputException(
          folder + " already holds results. Choose another --out, or replace them with --force.");
    }
    clearWork();
  }

  /** Returns whether an interrupted run can be resumed here. */
  public boolean hasWork() {
    return Files.exists(work().resolve(JOURNAL));
  }

  public Path work() {
    return folder.resolve(UNFINISHED);
  }

  /** Returns an empty folder in which to write the results. */
  public Path stage() throws IOException {
    delete(staged());
    return Files.createDirectory(staged());
  }

  private Path staged() {
    return work().resolve(STAGE);
  }

  /**
   * Puts the staged results in the place of any earlier ones, which come back if that fails. The
   * old manifest goes last and the new one comes first, so a kill leaves no result unlisted.
   */
  public void commit() throws IOException {
    List<String> names = stagedNames();
    EarlierResults earlier = EarlierResults.in(folder, names);
    Manifest.of(staged(), names).write(staged());
    names.add(0, Manifest.FILE);
    for (String name : names) {
      try (var channel = FileChannel.open(staged().resolve(name), StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    }

    boolean keepEarlier = !earlier.areListed() && !earlier.names().isEmpty();
    Path aside = createUnused(keepEarlier ? folder : work(), REPLACED);
    var moves = new ArrayList<Move>();
    earlier.names().forEach(name -> moves.add(new Move(folder.resolve(name), aside.resolve(name))));
    if (earlier.areListed()) {
      moves.add(new Move(folder.resolve(Manifest.FILE), aside.resolve(Manifest.FILE)));
    }
    names.forEach(name -> moves.add(new Move(staged().resolve(name), folder.resolve(name))));
    moveAllOrNone(moves);
    if (keepEarlier) {
      LOG.warn(
          "The earlier results had no checksums to show that nobody changed them, so they are kept in {}.",
          aside);
    }
    clearWork();
  }

  /** Those at the top come last, so that whoever sees a page can open its figures. */
  private List<String> stagedNames() throws IOException {
    try (Stream<Path> all = Files.walk(staged())) {
      return all.filter(Files::isRegularFile)
          .map(file -> staged().relativize(file).toString().replace(File.separatorChar, '/'))
          .sorted(
              Comparator.comparing((String name) -> !name.contains("/"))
                  .thenComparing(name -> name))
          .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  private static void moveAllOrNone(List<Move> moves) throws IOException {
    var made = new ArrayDeque<Move>();
    try {
      for (Move move : moves) {
        Files.createDirectories(move.to().toAbsolutePath().getParent());
        Files.move(move.from(), move.to(), StandardCopyOption.ATOMIC_MOVE);
        made.push(move);
      }
    } catch (IOException e) {
      for (Move move : made) {
        Files.move(move.to(), move.from());
      }
      throw e;
    }
  }

  private void clearWork() throws IOException {
    Files.deleteIfExists(work().resolve(JOURNAL));
    try (Stream<Path> entries = Files.list(work())) {
      for (Path entry : entries.filter(path -> !path.endsWith(FolderLock.FILE)).toList()) {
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

  /** Tidies up, and only then lets go. Work that can be resumed stays; half-written results go. */
  @Override
  public void close() throws IOException {
    try (lock) {
      if (hasWork()) {
        delete(staged());
      } else {
        clearWork();
      }
    }
  }
}
