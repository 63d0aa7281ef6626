package org.dioecy.analysis.internal.folder;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.dioecy.config.BadInputException;

/**
 * The list of the files that Dioecy wrote into a folder. After a line with its format, each line is
 * a file's size, its CRC-32C and its path. It tells them from a user's files and a user's changes.
 */
final class Manifest {
  static final String FILE = ".dioecy-files";

  private static final String HEADER = "Files written by Dioecy, format 1";
  private static final Pattern LINE =
      Pattern.compile("(\\d+ [0-9a-f]+) (\\w[\\w.-]*(/\\w[\\w.-]*)?)");

  private final Map<String, String> fingerprints;

  private Manifest(Map<String, String> fingerprints) {
    this.fingerprints = fingerprints;
  }

  /** Lists files of a folder as they are now. */
  static Manifest of(Path folder, Collection<String> names) throws IOException {
    var fingerprints = new TreeMap<String, String>();
    for (String name : names) {
      fingerprints.put(name, fingerprint(folder.resolve(name)));
    }
    return new Manifest(fingerprints);
  }

  static Optional<Manifest> read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
      throw new BadInputException(
          file + " is damaged, or from a newer Dioecy. Choose another --out.");
    }
    var fingerprints = new TreeMap<String, String>();
    lines.stream()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .forEach(line -> fingerprints.put(line.group(2), line.group(1)));
    return Optional.of(new Manifest(fingerprints));
  }

  void write(Path folder) throws IOException {
    var text = new StringBuilder(HEADER).append('\n');
    fingerprints.forEach(
        (name, fingerprint) -> text.append(fingerprint).append(' ').append(name).append('\n'));
    Files.writeString(folder.resolve(FILE), text);
  }

  Set<String> names() {
    return fingerprints.keySet();
  }

  boolean isUnchanged(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && fingerprint(file).equals(fingerprints.get(name));
  }

  private static String fingerprint(Path file) throws IOException {
    var checksum = new CRC32C();
    try (var in = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return size + " " + Long.toHexString(checksum.getValue());
    }
  }
}
