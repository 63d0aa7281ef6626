package org.dioecy.tables.internal.read;

/** Says why one row cannot be used, in a clause such as "the year is missing". */
final class UnusableRowException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnusableRowException(String reason) {
    super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
