package org.dioecy.analysis.internal.report;

import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text for a console, which may know nothing but ASCII. */
public final class PlainText {
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("ψ", "psi"),
          Map.entry("φ", "phi"),
          Map.entry("Φ", "Phi"),
          Map.entry("α", "alpha"),
          Map.entry("γ", "gamma"),
          Map.entry("λ", "lambda"),
          Map.entry("μ", "mu"),
          Map.entry("π", "pi"),
          Map.entry("ρ", "rho"),
          Map.entry("σ", "sigma"),
          Map.entry("τ", "tau"),
          Map.entry("₀", "0"),
          Map.entry("−", "-"),
          Map.entry("–", "-"),
          Map.entry("≥", ">="),
          Map.entry("≤", "<="),
          Map.entry("×", "x"),
          Map.entry("…", "..."));

  /** A Greek letter beside another is part of a user's word. */
  private static final Pattern SYMBOL =
      Pattern.compile("(?<!\\p{IsGreek})\\p{IsGreek}(?!\\p{IsGreek})|[₀−–≥≤×…]");

  private PlainText() {}

  /** Spells out Dioecy's own symbols, and leaves users' words as they are. */
  public static String spelt(String text) {
    return SYMBOL
        .matcher(text)
        .replaceAll(symbol -> SPELLINGS.getOrDefault(symbol.group(), symbol.group()));
  }

  /** Also takes the accents off users' words, and puts ? for their other letters beyond ASCII. */
  public static String inAscii(String text) {
    CharsetEncoder encoder = StandardCharsets.US_ASCII.newEncoder();
    return spelt(text)
        .codePoints()
        .mapToObj(Character::toString)
        .map(
            letter ->
                encoder.canEncode(letter)
                    ? letter
                    : Normalizer.normalize(letter, Normalizer.Form.NFKD).replaceAll("\\p{M}", ""))
        .map(letter -> encoder.canEncode(letter) ? letter : "?")
        .collect(Collectors.joining());
  }
}
