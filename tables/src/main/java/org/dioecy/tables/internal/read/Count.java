package org.dioecy.tables.internal.read;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a cell says of a number of worms or hosts. The value of a missing count is 0. */
record Count(Kind kind, long value) {
  enum Kind {
    EXACT,
    AT_LEAST,
    MISSING
  }

  static final Count MISSING = new Count(Kind.MISSING, 0);

  private static final String WHOLE = "\\s*(\\d{1,12})\\s*";
  private static final Pattern FROM_BEFORE =
      Pattern.compile("(?i)(?:>=|=>|≥|≧|⩾|at least)" + WHOLE);
  private static final Pattern FROM_AFTER =
      Pattern.compile("(?i)" + WHOLE + "(?:\\+|(?:or|and|&) (?:more|over|above))");
  private static final Pattern ABOVE = Pattern.compile("(?i)(?:>|more than|over|above)" + WHOLE);

  static Count exact(long value) {
    return new Count(Kind.EXACT, value);
  }

  /** Reads an open class: 5+, &gt;=5, &gt;4 and "5 or more" are all at least 5. */
  static Optional<Count> openClass(String text) {
    return bound(FROM_BEFORE, text)
        .or(() -> bound(FROM_AFTER, text))
        .or(() -> bound(ABOVE, text).map(bound -> bound + 1))
        .map(fewest -> new Count(Kind.AT_LEAST, fewest));
  }

  private static Optional<Long> bound(Pattern form, String text) {
    Matcher matcher = form.matcher(text);
    return matcher.matches() ? Optional.of(Long.parseLong(matcher.group(1))) : Optional.empty();
  }

  boolean isMissing() {
    return kind == Kind.MISSING;
  }

  boolean isOpen() {
    return kind == Kind.AT_LEAST;
  }
}
