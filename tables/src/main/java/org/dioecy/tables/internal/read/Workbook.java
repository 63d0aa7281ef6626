package org.dioecy.tables.internal.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.dioecy.config.BadInputException;

/**
 * An xlsx file. fastexcel reads its cells, and {@link WorkbookMarkup} what that library leaves out.
 */
final class Workbook {
  private final String name;
  private final byte[] bytes;
  private final WorkbookMarkup markup;

  private Workbook(String name, byte[] bytes, WorkbookMarkup markup) {
    this.name = name;
    this.bytes = bytes;
    this.markup = markup;
  }

  static Workbook open(String name, byte[] bytes) {
    try (var archive = new WorkbookArchive(bytes)) {
      if (archive.unpacksToMoreThan(Table.LARGEST_BYTES)) {
        throw new BadInputException(name + " unpacks to more than 200 MB, the limit for a table.");
      }
      var markup = new WorkbookMarkup(archive);
      if (!markup.isWorkbook()) {
        throw new BadInputException(
            name
                + " is a zip archive but no xlsx workbook; it may be ods, xlsb or Numbers. Save the table as xlsx or CSV.");
      }
      byte[] readable = markup.isStrict() ? archive.rewritten(markup::transitional) : bytes;
      return new Workbook(name, readable, markup);
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw unreadable(name, e);
    }
  }

  List<Grid> sheets() {
    try (ReadableWorkbook book = cells()) {
      return book.getSheets()
          .<Grid>map(
              sheet ->
                  new SheetGrid(
                      this,
                      sheet.getIndex(),
                      CellText.unescaped(sheet.getName()),
                      sheet.getVisibility() != SheetVisibility.VISIBLE,
                      markup.sheet(sheet.getId())))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw unreadable(name, e);
    }
  }

  String name() {
    return name;
  }

  WorkbookMarkup.Results results() {
    return markup.results();
  }

  ReadableWorkbook cells() throws IOException {
    boolean keepUnparsedCells = true;
    return new ReadableWorkbook(
        new ByteArrayInputStream(bytes), new ReadingOptions(markup.hasStyles(), keepUnparsedCells));
  }

  static BadInputException unreadable(String name, Exception cause) {
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(
        name
            + " is not a readable xlsx workbook"
            + (cause.getMessage() == null ? "" : " (" + reason + ")")
            + ". Save it again as xlsx or CSV.");
  }
}
