package org.dioecy.tables.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.dioecy.config.BadInputException;

/** Reads users' files whole, within a size limit. */
public final class InputFile {
  private InputFile() {}

  public static Path path(Path folder, String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "\"" + name + "\" is not a possible file name here: " + e.getReason() + ".");
    }
  }

  public static byte[] bytes(Path file, int limit, String kind) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder, not a " + kind + ".");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) <= limit) {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
      throw new BadInputException(
          file + " is larger than " + limit / 1_000_000 + " MB, the limit for a " + kind + ".");
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file.");
    } catch (IOException e) {
      throw new BadInputException(
          file
              + " cannot be read: "
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage())
              + ".");
    }
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252. */
  public static String decode(String name, byte[] bytes) {
    return DecodedText.of(name, bytes).text();
  }

  public static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
  }
}
