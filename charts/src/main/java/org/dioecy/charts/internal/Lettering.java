package org.dioecy.charts.internal;

import java.awt.Font;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of figures, which users may write in any script. */
public final class Lettering {
  private static final int MOST_NAMED = 5;
  private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}");

  /** Halves of surrogate pairs, and the two other codes that XML forbids. */
  private static final Pattern NOT_CHARACTERS = Pattern.compile("[\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  private Lettering() {}

  /** Returns text with a space for each control character, and U+FFFD for what is no character. */
  static String printable(String text) {
    return NOT_CHARACTERS.matcher(CONTROLS.matcher(text).replaceAll(" ")).replaceAll("\uFFFD");
  }

  /** Returns whether its letters must be reordered or joined, as Hebrew and Arabic ones must. */
  static boolean needsLayout(String text) {
    return Font.textRequiresLayout(text.toCharArray(), 0, text.length());
  }

  /** Returns all the words that a figure shows. */
  static Stream<String> texts(Figure figure) {
    return figure.panels().stream()
        .flatMap(
            panel ->
                Stream.of(
                        Stream.of(panel.title(), panel.x().label(), panel.y().label()),
                        panel.x().names().stream(),
                        panel.y().names().stream(),
                        panel.marks().stream().map(mark -> printable(mark.label())))
                    .flatMap(texts -> texts));
  }

  /** Returns the code points in a figure that a font cannot draw. */
  static List<Integer> lackedBy(Font font, Figure figure) {
    return texts(figure)
        .flatMapToInt(String::codePoints)
        .filter(letter -> !font.canDisplay(letter))
        .distinct()
        .boxed()
        .toList();
  }

  /** Returns the code points in a figure that none of this machine's fonts can draw. */
  public static List<Integer> lackedByMachine(Figure figure) {
    return lackedBy(Palette.FONT, figure);
  }

  /** Warns of the code points that this machine's fonts lack, if there are any. */
  public static Optional<String> warning(Collection<Integer> lacked) {
    if (lacked.isEmpty()) {
      return Optional.empty();
    }
    String named =
        lacked.stream()
            .sorted()
            .limit(MOST_NAMED)
            .map(letter -> String.format(Locale.ROOT, "%c (U+%04X)", letter, letter))
            .collect(Collectors.joining(", "));
    return Optional.of(
        "no font on this machine has "
            + named
            + (lacked.size() > MOST_NAMED ? " and others" : "")
            + ", so a PNG or PDF chart shows boxes for such letters. Install a font that has them, or use the SVG.");
  }
}
