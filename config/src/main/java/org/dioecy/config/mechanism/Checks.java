package org.dioecy.config.mechanism;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dioecy.config.key.Key;

/** Hears what is wrong with a point, before any work. Dioecy supplies it. */
public interface Checks {
  /**
   * Refuses the point. The message should say what is allowed.
   *
   * @param keys those that it concerns, the likeliest culprit first; the user is shown its line
   */
  void refuse(String message, Key<?>... keys);

  /** Returns whether nothing has been refused at this point so far. */
  boolean isSound();

  /** Returns the columns that the point observes through time. Ask only while it is sound. */
  List<String> columns();

  /**
   * Warns of what is allowed but hardly wanted. A sweep gives each kind of warning once, and asks
   * for it only at sound points and until it has been given.
   */
  void warn(String kind, Supplier<Optional<String>> warning);
}
