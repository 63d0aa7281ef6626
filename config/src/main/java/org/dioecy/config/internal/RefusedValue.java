package org.dioecy.config.internal;

/** A value that a key does not take. */
public final class RefusedValue extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String hint;

  /** Takes a sentence that helps, with a space before it, or nothing. */
  public RefusedValue(String hint) {
    super("the value is not allowed." + hint);
    this.hint = hint;
  }

  public String hint() {
    return hint;
  }
}
