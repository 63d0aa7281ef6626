package org.dioecy.config.internal.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.stream.Stream;
import org.dioecy.config.internal.ValueText;

/**
 * A reason to be wary of a point's fitted draws. It is stored with them, so that every forecast can
 * repeat it.
 *
 * @param key the name of the key that it is about, or nothing
 */
public record FitCaution(Kind kind, String key) {
  /** The kinds, the gravest first. A fitted scenario stores their names, so none may change. */
  public enum Kind {
    MISFIT,
    UNSETTLED,
    /** The rows of the site, or of the whole table, differ more than the fit allowed for. */
    SCATTERED,
    /** On held-out surveys, the model did no better than a plain guess. */
    NO_BETTER_THAN_GUESS,
    /** Too many held-out surveys lay outside their intervals. */
    MISSED_HELD_OUT,
    /** The draws were fitted without some surveys. */
    ROWS_HELD_OUT,
    UNSURVEYED,
    FAILED_RUNS,
    FEW_DRAWS,
    AT_LOWER_BOUND,
    AT_UPPER_BOUND,
    HARDLY_NARROWED,
    WIDENED_AGES,
    /**
     * Release 0.1.0 made the fit. It tested each count alone, and stored no caution but a misfit.
     */
    OF_FIRST_RELEASE
  }

  public FitCaution(Kind kind) {
    this(kind, "");
  }

  /** Returns it as one word, such as {@code at-lower-bound:burden.k}. */
  String word() {
    return ValueText.show(kind) + (key.isEmpty() ? "" : ":" + URLEncoder.encode(key, UTF_8));
  }

  /** Reads such a word, unless it is damaged or from a newer Dioecy. */
  static Optional<FitCaution> parse(String word) {
    String[] parts = word.split(":", 2);
    try {
      String key = parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8);
      return Stream.of(Kind.values())
          .filter(kind -> ValueText.show(kind).equals(parts[0]))
          .findFirst()
          .map(kind -> new FitCaution(kind, key));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
