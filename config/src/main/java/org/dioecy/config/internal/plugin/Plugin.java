package org.dioecy.config.internal.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.mechanism.Mechanism;

/**
 * A user's mechanism, and what results record of it.
 *
 * @param name its class's simple name
 * @param checksum the SHA-256 of its file or, for an instance, of its class files
 * @param file where it came from, unless it was given as an instance
 */
public record Plugin(String name, String checksum, Mechanism mechanism, Optional<PluginFile> file) {
  /** Takes an instance from a program. */
  public static Plugin of(Mechanism mechanism) {
    Class<?> type = mechanism.getClass();
    if (type.isAnonymousClass() || type.isHidden()) {
      throw new BadInputException(
          "a plugin must be a class with a name, which its results record.");
    }
    List<byte[]> code =
        Stream.of(type.getNestMembers())
            .filter(member -> (member.getName() + "$").startsWith(type.getName() + "$"))
            .sorted(Comparator.comparing(Class::getName))
            .map(Plugin::classFile)
            .toList();
    return new Plugin(type.getSimpleName(), checksum(code), mechanism, Optional.empty());
  }

  /** A class that was made in memory has no file, and only its name counts. */
  private static byte[] classFile(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null ? type.getName().getBytes(StandardCharsets.UTF_8) : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String checksum(List<byte[]> parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(digest::update);
      return "sha256:" + HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
