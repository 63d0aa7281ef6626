package org.dioecy.app;

import java.util.ArrayList;
import java.util.List;
import org.dioecy.tables.internal.read.TableOptions;
import picocli.CommandLine.Option;

/** How a user's table of data is read. */
final class TableFlags {
  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Keep only such rows; also with !=, <, <=, > or >=. Repeatable; two values of one column mean either.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "Another spelling of NA, such as ND or 999; repeatable.")
  List<String> missing = new ArrayList<>();

  @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet.")
  String sheet = "";

  TableOptions options() {
    return new TableOptions(List.copyOf(missing), sheet, List.copyOf(where));
  }
}
