package org.dioecy.tables.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.dioecy.config.BadInputException;

/**
 * A file's text, decoded as the programs that save such files do.
 *
 * @param encodingIsAssumed whether the file is not Unicode, and so was read as Windows-1252
 */
public record DecodedText(String text, boolean encodingIsAssumed) {
  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252. */
  public static DecodedText of(String name, byte[] bytes) {
    Charset charset = charset(bytes);
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return new DecodedText(cleaned(name, text), false);
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw new BadInputException(
            name + " is not text, or is broken " + charset + ". Save it as UTF-8.");
      }
      return new DecodedText(cleaned(name, windows1252(bytes)), true);
    }
  }

  /** The five bytes that the code page leaves out keep their numbers, so that names stay apart. */
  private static String windows1252(byte[] bytes) {
    int mark = InputFile.startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    char[] letters =
        new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252")).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] == '\uFFFD') {
        letters[i] = (char) Byte.toUnsignedInt(bytes[mark + i]);
      }
    }
    return new String(letters);
  }

  private static String cleaned(String name, String text) {
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(name + " is not a text file.");
    }
    // Joined files carry a mark each, and DOS ends a file with Ctrl-Z.
    return text.replace("\uFEFF", "").replace("\u001A", "").replace('\u00A0', ' ');
  }

  private static Charset charset(byte[] bytes) {
    if (InputFile.startsWith(bytes, 0xFF, 0xFE, 0, 0)
        || InputFile.startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (InputFile.startsWith(bytes, 0xFF, 0xFE) || InputFile.startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    // In UTF-16, every other byte of digits and Latin letters is zero.
    int length = Math.min(bytes.length, 400);
    int[] zerosByParity = new int[2];
    for (int i = 0; i < length; i++) {
      zerosByParity[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (zerosByParity[1] > length / 4) {
      return StandardCharsets.UTF_16LE;
    }
    return zerosByParity[0] > length / 4 ? StandardCharsets.UTF_16BE : UTF_8;
  }
}
