package org.dioecy.config;

/**
 * Input that was refused before any work. Each problem says where it is, what it is and what is
 * allowed.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Refuses input for the given problems. */
  public BadInputException(String... problems) {
    super(String.join("\n", problems));
  }
}
