package org.dioecy.tables.internal.read;

import java.util.List;

/**
 * The hosts in a count file, by group in order of appearance, with what the user should know of the
 * reading.
 */
public record CountFile(List<Counts> groups, List<String> notes) {
  /** What the counts are for, which decides what they may be and which remedies the user has. */
  enum Use {
    AS_THEY_ARE(Table.REORDER_SHEETS),
    FIT("Choose with --sheet.");

    private final String sheetAdvice;

    Use(String sheetAdvice) {
      this.sheetAdvice = sheetAdvice;
    }
  }

  /** Reads counts that are used as they are, and so must all be exact. */
  public static CountFile read(String name, byte[] bytes, CountColumns columns) {
    return read(name, bytes, columns, Use.AS_THEY_ARE);
  }

  /** Reads counts for the fit command, which also takes open classes such as 5+. */
  public static CountFile readForFit(String name, byte[] bytes, CountColumns columns) {
    return read(name, bytes, columns, Use.FIT);
  }

  private static CountFile read(String name, byte[] bytes, CountColumns columns, Use use) {
    Table table = columns.reading().open(name, bytes, columns::names, use.sheetAdvice);
    return new CountReader(table, columns, use).read();
  }
}
