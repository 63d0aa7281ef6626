package org.dioecy.tables.internal.read;

import java.util.Collection;
import java.util.List;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.text.DecodedText;
import org.dioecy.tables.internal.text.InputFile;
import org.dioecy.tables.internal.text.Spelling;

/**
 * A file with all the ways to read it as rows.
 *
 * @param encodingIsAssumed whether it is text in a code page, which a file does not name
 */
record TableFile(String name, List<Grid> grids, boolean encodingIsAssumed) {
  static final String ASSUMED_ENCODING =
      "The file is not UTF-8, so it was read as Windows-1252. If names look garbled, save it as UTF-8 or xlsx.";

  static TableFile of(String name, byte[] bytes) {
    if (InputFile.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new BadInputException(
          name + " is an old xls workbook, or has a password. Save it as xlsx or CSV.");
    }
    if (InputFile.startsWith(bytes, 'P', 'K', 3, 4)) {
      return new TableFile(name, Workbook.open(name, bytes).sheets(), false);
    }
    DecodedText decoded = DecodedText.of(name, bytes);
    return new TableFile(
        name, DelimitedText.readings(name, decoded.text()), decoded.encodingIsAssumed());
  }

  /** Returns whether any of these texts from the file would differ in another code page. */
  boolean mayGarble(Collection<String> texts) {
    return encodingIsAssumed && texts.stream().flatMapToInt(String::chars).anyMatch(c -> c > 127);
  }

  /** Returns the file with only the sheet of that name, in any case. */
  TableFile onlySheet(String sheet) {
    if (grids.stream().anyMatch(Grid::isText)) {
      throw new BadInputException(
          name + " is text and not a workbook, so it has no sheet \"" + sheet + "\".");
    }
    List<Grid> named =
        grids.stream()
            .filter(grid -> Table.plain(grid.sheet()).equals(Table.plain(sheet)))
            .toList();
    if (named.isEmpty()) {
      List<String> sheets = grids.stream().map(Grid::sheet).toList();
      throw new BadInputException(
          name
              + " has no sheet \""
              + sheet
              + "\"."
              + Spelling.hint(sheet, sheets)
              + " Its sheets are: "
              + String.join(", ", sheets)
              + ".");
    }
    return new TableFile(name, named, encodingIsAssumed);
  }
}
