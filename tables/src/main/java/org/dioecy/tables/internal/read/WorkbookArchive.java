package org.dioecy.tables.internal.read;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The zip archive that holds a workbook's parts. */
final class WorkbookArchive implements Closeable {
  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;

  WorkbookArchive(byte[] bytes) throws IOException {
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    entries = Collections.list(zip.getEntries());
  }

  List<String> parts() {
    return entries.stream().map(ZipArchiveEntry::getName).distinct().toList();
  }

  InputStream open(String part) throws IOException {
    return zip.getInputStream(zip.getEntry(part));
  }

  /** Counts the bytes as they unpack, since the sizes that an archive declares can be wrong. */
  boolean unpacksToMoreThan(long limit) throws IOException {
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : entries) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int read = 0; read >= 0; read = in.read(buffer)) {
          size += read;
          if (size > limit) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Returns a copy in which each part is what a function makes of its name and bytes. */
  byte[] rewritten(BiFunction<String, byte[], byte[]> change) throws IOException {
    var copy = new ByteArrayOutputStream();
    try (var out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (String part : parts()) {
        try (InputStream in = open(part)) {
          out.putNextEntry(new ZipEntry(part));
          out.write(change.apply(part, in.readAllBytes()));
        }
      }
    }
    return copy.toByteArray();
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
