package org.dioecy.analysis.internal.journal;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import org.dioecy.analysis.internal.plan.Shard;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Release;
import org.jspecify.annotations.Nullable;

/**
 * A file of finished runs, in order. After a header (magic, format, engine, shard index and count)
 * each run is its length, its bytes and their CRC-32, so a tail that a crash tore is recognised and
 * dropped.
 */
public final class Journal implements Closeable {
  private static final long MAGIC = 0x44696F6563794A0AL;
  private static final int FORMAT = RecordWriter.FORMAT;
  private static final int HEADER_BYTES = 24;
  private static final int FRAME_BYTES = 8;

  private final Path file;
  private final DataInputStream in;
  private final long size;
  private long position = HEADER_BYTES;
  private final Shard shard;
  private final int engine;
  private final int format;
  private final RecordReader reader;
  private boolean ended;

  private Journal(Path file, DataInputStream in) throws IOException {
    this.file = file;
    this.in = in;
    size = Files.size(file);
    if (size < HEADER_BYTES || in.readLong() != MAGIC) {
      throw new BadInputException(file + " is not a journal of Dioecy's runs.");
    }
    format = in.readInt();
    engine = in.readInt();
    if (format < 1 || format > FORMAT) {
      throw new BadInputException(
          file + " has journal format " + format + "; open it with a newer Dioecy.");
    }

    reader = new RecordReader(format);
    shard = new Shard(in.readInt(), in.readInt());
  }

  public static Journal open(Path file) throws IOException {
    var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    try {
      return new Journal(file, in);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Starts a journal, or cuts an interrupted one back to its whole runs. Returns how many it holds.
   */
  static long prepare(Path file, Shard shard) throws IOException {
    if (!isStarted(file)) {
      Files.write(
          file,
          ByteBuffer.allocate(HEADER_BYTES)
              .putLong(MAGIC)
              .putInt(FORMAT)
              .putInt(Release.ENGINE)
              .putInt(shard.index())
              .putInt(shard.count())
              .array());
      return 0;
    }
    try (Journal journal = open(file);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      journal.require(shard);
      if (journal.format != FORMAT) {
        throw new BadInputException(
            file
                + " has journal format "
                + journal.format
                + ", which cannot be continued. Take its runs with merge --partial.");
      }
      long runs = 0;
      while (journal.nextBytes() != null) {
        runs++;
      }
      channel.truncate(journal.position);
      return runs;
    }
  }

  /** Adds encoded runs in one write. */
  static void append(OutputStream journal, List<byte[]> runs) throws IOException {
    var buffer = ByteBuffer.allocate(runs.stream().mapToInt(run -> run.length + FRAME_BYTES).sum());
    runs.forEach(run -> buffer.putInt(run.length).put(run).putInt(checksum(run)));
    journal.write(buffer.array());
  }

  /** Returns the engine that made the runs. */
  public int engine() {
    return engine;
  }

  public Shard shard() {
    return shard;
  }

  public void require(Shard wanted) {
    if (!shard.equals(wanted)) {
      throw new BadInputException(file + " belongs to --shard " + shard + ", not " + wanted + ".");
    }
  }

  /** Returns the next run, which must be there. */
  public RunRecord next() throws IOException {
    byte[] bytes = nextBytes();
    if (bytes == null) {
      throw new BadInputException(
          file + " is damaged or cut short. Run shard " + shard + " again with --force.");
    }
    return reader.decode(bytes);
  }

  /** Returns the next run, unless the whole ones have all been read. */
  public Optional<RunRecord> nextIfAny() throws IOException {
    byte[] bytes = ended ? null : nextBytes();
    ended = bytes == null;
    return Optional.ofNullable(bytes).map(reader::decode);
  }

  /** Returns whether a file is long enough to be a journal, as it is not in its first moment. */
  public static boolean isStarted(Path file) throws IOException {
    return Files.exists(file) && Files.size(file) >= HEADER_BYTES;
  }

  private byte @Nullable [] nextBytes() throws IOException {
    long left = size - position - FRAME_BYTES;
    int length = left > 0 ? in.readInt() : 0;
    if (length <= 0 || length > left) {
      return null;
    }
    byte[] bytes = in.readNBytes(length);
    if (in.readInt() != checksum(bytes)) {
      return null;
    }
    position += length + FRAME_BYTES;
    return bytes;
  }

  private static int checksum(byte[] bytes) {
    var crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
