package org.dioecy.analysis.internal.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of numbers to be looked up again. Beyond the first many, they wait in a temporary file. */
final class NumberRows {
  private final int width;
  private final int mostInMemory;
  private final List<double[]> first = new ArrayList<>();
  private @Nullable FileChannel rest;
  private long size;

  NumberRows(int width, int mostInMemory) {
    this.width = width;
    this.mostInMemory = mostInMemory;
  }

  long size() {
    return size;
  }

  void add(double[] row) {
    if (size++ < mostInMemory) {
      first.add(row);
      return;
    }
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * width);
    bytes.asDoubleBuffer().put(row);
    try {
      if (rest == null) {
        rest =
            FileChannel.open(
                Files.createTempFile("dioecy-", ".rows"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      while (bytes.hasRemaining()) {
        rest.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double[] get(long index) {
    if (index < mostInMemory) {
      return first.get((int) index);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * width);
    long start = (index - mostInMemory) * bytes.capacity();
    try {
      while (bytes.hasRemaining()) {
        if (requireNonNull(rest).read(bytes, start + bytes.position()) < 0) {
          throw new IOException("a temporary file was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    double[] row = new double[width];
    bytes.flip().asDoubleBuffer().get(row);
    return row;
  }

  /** Removes the file. Should nobody get to that, it goes when the process ends. */
  void discard() {
    try {
      if (rest != null) {
        rest.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
