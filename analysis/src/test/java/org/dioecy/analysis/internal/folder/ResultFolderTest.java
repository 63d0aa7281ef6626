package org.dioecy.analysis.internal.folder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
  @TempDir Path folder;

  /** Commits files that each hold the same text. Only the first name is known beforehand. */
  private void write(String text, String... names) throws IOException {
    try (ResultFolder results = ResultFolder.open(folder, /* force= */ true, List.of(names[0]))) {
      Path stage = results.stage();
      for (String name : names) {
        Files.createDirectories(stage.resolve(name).getParent());
        Files.writeString(stage.resolve(name), text);
      }
      results.commit();
    }
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private void assertRefused(String reason, String... names) {
    String message = assertThrows(BadInputException.class, () -> write("new", names)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void unchangedResultsAreReplacedAndOtherFilesStay() throws IOException {
    write("old", "runs.csv", "elimination.csv", "figures/a.svg");
    Files.writeString(folder.resolve("theory.csv"), "mine");
    write("new", "runs.csv");
    assertEquals("new", read("runs.csv"));
    assertEquals("mine", read("theory.csv"));
    assertEquals(
        Set.of(Manifest.FILE, "runs.csv", "theory.csv", "figures"), Set.of(folder.toFile().list()));
    assertEquals(0, folder.resolve("figures").toFile().list().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"points.csv", "burden.csv", "report.html", "figures/time.png"})
  void aUsersFileIsNeverReplaced(String name) throws IOException {
    write("old", "runs.csv", "figures/a.svg");
    Files.writeString(folder.resolve(name), "mine");
    assertRefused("is not as Dioecy wrote it", name);
    assertRefused("is not as Dioecy wrote it", "runs.csv", name);
    assertEquals("mine", read(name));
    assertEquals("old", read("runs.csv"));
  }

  @Test
  void aChangedResultIsNeitherReplacedNorRemoved() throws IOException {
    write("old", "runs.csv", "points.csv");
    Files.writeString(folder.resolve("points.csv"), "odd");
    assertRefused("points.csv has been changed", "points.csv");
    assertRefused("points.csv has been changed", "runs.csv");
    assertEquals("odd", read("points.csv"));
  }

  @Test
  void earlierResultsComeBackIfTheNewOnesCannotBeMovedIn() throws IOException {
    write("old", "runs.csv");
    Files.createFile(folder.resolve("deep"));
    assertThrows(IOException.class, () -> write("new", "runs.csv", "deep/down/a.svg"));
    assertEquals("old", read("runs.csv"));
    write("new", "runs.csv");
    assertEquals("new", read("runs.csv"));
  }

  @Test
  void aUsersFolderNamedUnfinishedIsLeftAlone() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("UNFINISHED")).resolve("draft"), "mine");
    assertRefused("UNFINISHED is not Dioecy's", "runs.csv");
    assertEquals("mine", read("UNFINISHED/draft"));
  }

  private void copyResultsOfFormatOne() throws IOException {
    for (File file : new File("src/test/resources/format-1/snapshots").listFiles()) {
      Files.copy(file.toPath(), folder.resolve(file.getName()));
    }
  }

  @Test
  void resultsWithNoManifestAreSetAsideAndNotDeleted() throws IOException {
    copyResultsOfFormatOne();
    String runs = read("runs.csv");
    write("new", "points.csv", "runs.csv");
    assertEquals("new", read("runs.csv"));
    assertEquals(runs, read("earlier/runs.csv"));
    assertFalse(Files.exists(folder.resolve("comparison.csv")));
  }

  @Test
  void aTableWithNotesIsTheUsersEvenWithNoManifest() throws IOException {
    copyResultsOfFormatOne();
    Files.writeString(folder.resolve("points.csv"), "burden.mean,notes\n3,mine\n");
    assertRefused("points.csv has the name of a result", "points.csv");
  }

  @Test
  void aFileSystemWithoutLocksStillTakesResults() throws IOException {
    FolderLock.Locking unsupported =
        channel -> {
          throw new IOException("Function not implemented");
        };
    try (ResultFolder results = ResultFolder.lock(folder, unsupported)) {
      Files.writeString(results.stage().resolve("runs.csv"), "new");
      results.commit();
    }
    assertEquals("new", read("runs.csv"));
  }

  /** The holder finishes between the newcomer's opening of the lock file and its locking. */
  @Test
  void aLockOnAFileThatItsHolderRemovedDoesNotCount() throws IOException {
    Path file = folder.resolve("UNFINISHED/lock");
    var attempts = new AtomicInteger();
    FolderLock.Locking overtaken =
        channel -> {
          if (attempts.incrementAndGet() == 1) {
            Files.delete(file);
            channel.write(ByteBuffer.allocate(1));
          }
          return channel.tryLock();
        };
    try (ResultFolder results = ResultFolder.lock(folder, overtaken)) {
      assertEquals(2, attempts.get());
      assertTrue(Files.exists(results.work().resolve("lock")));
    }
  }

  @Test
  void lettingGoRemovesNothingOfTheNextHolders() throws IOException {
    Path work = folder.resolve("UNFINISHED");
    FolderLock lock = FolderLock.take(work, FileChannel::tryLock).orElseThrow();
    Files.writeString(work.resolve("scenario.toml"), "the next one's");
    lock.close();
    assertEquals("the next one's", read("UNFINISHED/scenario.toml"));
  }
}
