package org.dioecy.analysis.internal.folder;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One process's hold on a working folder. The operating system drops it if the process dies.
 *
 * <p>The holder removes the lock file before it lets go, and then writes a byte into the removed
 * file. Another process that opened the file just before, and locks it just after, sees that byte
 * and starts again.
 */
final class FolderLock implements Closeable {
  static final String FILE = "lock";

  private static final Logger LOG = LoggerFactory.getLogger(FolderLock.class);
  private static final int MOST_ATTEMPTS = 20;

  /** Closing any channel to a file drops this process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** How a file is locked. It gives null if another process holds the file. */
  interface Locking {
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  private final Path folder;
  private final FileChannel channel;

  private FolderLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  /** Makes and takes the folder, unless someone else holds it. */
  static Optional<FolderLock> take(Path folder, Locking locking) throws IOException {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      try {
        return attempt(Files.createDirectories(folder).toRealPath(), locking);
      } catch (NoSuchFileException e) {
        LOG.debug("The last holder of {} has just removed it.", folder);
      }
    }
    throw new NoSuchFileException(folder.toString());
  }

  private static Optional<FolderLock> attempt(Path folder, Locking locking) throws IOException {
    if (!HELD.add(folder)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean taken = false;
    try {
      Path file = folder.resolve(FILE);
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!isFree(channel, folder, locking)) {
        return Optional.empty();
      }
      if (channel.size() > 0) {
        throw new NoSuchFileException(file.toString());
      }
      taken = true;
      return Optional.of(new FolderLock(folder, channel));
    } finally {
      if (!taken) {
        letGo(folder, channel);
      }
    }
  }

  private static boolean isFree(FileChannel channel, Path folder, Locking locking) {
    try {
      return locking.tryLock(channel) != null;
    } catch (IOException | UnsupportedOperationException e) {
      LOG.warn(
          "{} is on a file system without locks ({}). The work goes on; start no second process with the same --out.",
          folder.getParent(),
          e.getMessage());
      return true;
    }
  }

  private static void letGo(Path folder, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(folder);
    }
  }

  /** Lets go, and removes the folder if nothing is left in it. */
  @Override
  public void close() throws IOException {
    try {
      Files.deleteIfExists(folder.resolve(FILE));
      markAsRemoved();
    } finally {
      letGo(folder, channel);
    }
    try {
      Files.deleteIfExists(folder);
    } catch (DirectoryNotEmptyException e) {
      // It holds work to resume, or the next process has already moved in.
    }
  }

  private void markAsRemoved() {
    try {
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      LOG.debug("The removed lock could not be marked, as on a full disk.", e);
    }
  }
}
