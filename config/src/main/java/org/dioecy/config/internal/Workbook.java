package org.dioecy.config.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dioecy.config.BadInputException;
import org.jspecify.annotations.Nullable;

/** The sheets of an xlsx file. */
final class Workbook {
  private Workbook() {}

  static List<Grid> sheets(String name, byte[] bytes) {
    checkUnpackedSize(name, bytes);
    try (ReadableWorkbook book = open(bytes)) {
      return book.getSheets()
          .<Grid>map(sheet -> new SheetGrid(name, bytes, sheet.getName()))
          .toList();
    } catch (IOException | RuntimeException e) {
      throw unreadable(name);
    }
  }

  private static ReadableWorkbook open(byte[] bytes) throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
  }

  /** Counts the bytes as they unpack, since the sizes that an archive declares can be wrong. */
  private static void checkUnpackedSize(String name, byte[] bytes) {
    try (var zip =
        org.apache.commons.compress.archivers.zip.ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
            .get()) {
      long size = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0; read >= 0; read = in.read(buffer)) {
            size += read;
            if (size > Table.LARGEST_BYTES) {
              throw new BadInputException(
                  name + " unpacks to more than 200 MB, the limit for a table.");
            }
          }
        }
      }
    } catch (IOException e) {
      throw unreadable(name);
    }
  }

  private static BadInputException unreadable(String name) {
    return new BadInputException(
        name + " is not a readable xlsx workbook. Save it as xlsx or CSV.");
  }

  private static final class SheetGrid implements Grid {
    private final String name;
    private final byte[] bytes;
    private final String sheet;

    SheetGrid(String name, byte[] bytes, String sheet) {
      this.name = name;
      this.bytes = bytes;
      this.sheet = sheet;
    }

    @Override
    public String sheet() {
      return sheet;
    }

    @Override
    public char decimalMark() {
      return '.';
    }

    @Override
    public void visit(Predicate<Row> visitor) {
      try (ReadableWorkbook book = open(bytes)) {
        Sheet found = book.findSheet(sheet).orElseThrow();
        try (var rows = found.openStream()) {
          int line = 1;
          for (var each = rows.iterator(); each.hasNext(); line++) {
            var row = each.next();
            // A workbook leaves its empty rows out.
            for (; line < row.getRowNum(); line++) {
              if (!visitor.test(new Row(line, List.of("", "")))) {
                return;
              }
            }
            if (!visitor.test(new Row(line, row.stream().map(SheetGrid::text).toList()))) {
              return;
            }
          }
        }
      } catch (BadInputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw unreadable(name);
      }
    }

    private static String text(@Nullable Cell cell) {
      if (cell == null) {
        return "";
      }
      Object value = cell.getValue();
      if (value == null || value.toString().isEmpty()) {
        // A formula that was never calculated is not a blank.
        return cell.getFormula() != null && cell.getRawValue() == null
            ? "=" + cell.getFormula()
            : "";
      }
      if (value instanceof BigDecimal number) {
        return cell.getType() == CellType.NUMBER && isDate(cell)
            ? cell.asDate().toLocalDate().toString()
            : number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
      }
      return value.toString().replace('\u00A0', ' ').strip();
    }

    /** A count that a spreadsheet turned into a date must not be read as its serial number. */
    private static boolean isDate(Cell cell) {
      Integer id = cell.getDataFormatId();
      String format =
          Objects.toString(cell.getDataFormatString(), "")
              .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
      return (id != null && id >= 14 && id <= 22)
          || format.matches("(?i).*(yy|dd|mmm|d[-/.]m|m[-/.]d).*");
    }
  }
}
