package org.dioecy.config.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.dioecy.config.BadInputException;

/**
 * Reads users' files whole, within a size limit, and decodes them as the programs that save them
 * do.
 */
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
    Charset charset = charset(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw new BadInputException(
            name + " is not text, or is broken " + charset + ". Save it as UTF-8.");
      }
      int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      text = new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(name + " is not a text file.");
    }
    // Joined files carry a mark each, and DOS ends a file with Ctrl-Z.
    return text.replace("\uFEFF", "").replace("\u001A", "").replace('\u00A0', ' ');
  }

  private static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    int length = Math.min(bytes.length, 400);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    return zeros[1] > length / 4
        ? StandardCharsets.UTF_16LE
        : zeros[0] > length / 4 ? StandardCharsets.UTF_16BE : UTF_8;
  }

  static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
  }
}
