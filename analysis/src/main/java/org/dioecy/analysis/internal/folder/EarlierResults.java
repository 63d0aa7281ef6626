package org.dioecy.analysis.internal.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.dioecy.tables.internal.text.Problems;

/**
 * The files in a folder that new results may take the place of.
 *
 * @param names the files that Dioecy wrote, and that are still there
 * @param areListed whether a {@link Manifest} vouches that they are unchanged
 */
record EarlierResults(List<String> names, boolean areListed) {
  /**
   * Finds them.
   *
   * @param wanted the names that the new results need
   * @throws BadInputException if a user's file, or a user's change to a result, would be lost
   */
  static EarlierResults in(Path folder, Collection<String> wanted) throws IOException {
    Optional<Manifest> manifest = Manifest.read(folder);
    var problems = new Problems();
    var names = new ArrayList<String>();
    if (manifest.isEmpty()) {
      names.addAll(UnlistedResults.in(folder));
    } else {
      for (String name : manifest.get().names()) {
        if (exists(folder.resolve(name))) {
          names.add(name);
          if (!manifest.get().isUnchanged(folder, name)) {
            problems.add(refusal(folder.resolve(name), "has been changed since Dioecy wrote it"));
          }
        }
      }
    }
    for (String name : wanted) {
      Path file = folder.resolve(name);
      Path parent = requireNonNull(file.toAbsolutePath().getParent());
      if (exists(file) && !names.contains(name)) {
        problems.add(refusal(file, "has the name of a result, but is not as Dioecy wrote it"));
      } else if (exists(parent) && !Files.isDirectory(parent)) {
        problems.add(refusal(parent, "is in the way of a folder of results"));
      }
    }
    problems.throwIfAny();
    return new EarlierResults(names, manifest.isPresent());
  }

  private static boolean exists(Path file) {
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS);
  }

  private static String refusal(Path file, String reason) {
    return file.normalize()
        + " "
        + reason
        + ", so not even --force replaces it. Move or rename it, or choose another --out.";
  }
}
