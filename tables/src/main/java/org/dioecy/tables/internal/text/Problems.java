package org.dioecy.tables.internal.text;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dioecy.config.BadInputException;

/** Gathers all that is wrong with the input, so that the user hears of it at once. */
public final class Problems {
  private static final int MOST_LISTED = 40;

  private final Set<String> errors = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> subjects = new HashSet<>();
  private long unlisted;

  public void add(String problem) {
    if (errors.size() < MOST_LISTED) {
      errors.add(problem);
    } else if (!errors.contains(problem)) {
      unlisted++;
    }
  }

  /** Adds a problem with one named value, on which later checks should not rest. */
  public void addAbout(String subject, String origin, String problem) {
    subjects.add(subject);
    add(origin.isEmpty() ? problem : origin + ": " + problem);
  }

  public boolean isAbout(String subject) {
    return subjects.contains(subject);
  }

  /** Runs a step, and keeps its refusal for later. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      String.valueOf(e.getMessage()).lines().forEach(this::add);
    }
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Refuses likewise, but adds the warnings, so that one round of mending is enough. */
  public void throwWithWarningsIfAny() {
    if (!errors.isEmpty()) {
      warnings.forEach(warning -> add("Also check " + warning));
    }
    throwIfAny();
  }

  public void throwIfAny() {
    if (!errors.isEmpty()) {
      throw new BadInputException(
          String.join("\n", errors) + (unlisted > 0 ? "\n... and " + unlisted + " more." : ""));
    }
  }
}
