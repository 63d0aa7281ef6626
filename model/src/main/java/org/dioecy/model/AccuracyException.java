package org.dioecy.model;

/** Thrown in place of a number that cannot be computed to the stated error. */
public final class AccuracyException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  AccuracyException(String reason) {
    super(reason);
  }
}
