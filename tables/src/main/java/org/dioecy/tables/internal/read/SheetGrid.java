package org.dioecy.tables.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dioecy.config.BadInputException;
import org.dioecy.tables.internal.read.WorkbookMarkup.Results;
import org.dioecy.tables.internal.text.Numbers;

/** One sheet of a workbook, as rows. */
record SheetGrid(Workbook workbook, int index, String sheet, boolean isHidden, SheetMarkup markup)
    implements Grid {
  @Override
  public char decimalMark() {
    return '.';
  }

  @Override
  public List<String> notes() {
    String place = workbook.name() + ", sheet " + sheet + ": ";
    var notes = new ArrayList<String>();
    if (isHidden) {
      notes.add(place + "this sheet was read, though it is hidden.");
    }
    if (markup.hiddenRows() > 0) {
      notes.add(
          place
              + "read "
              + Numbers.count(markup.hiddenRows(), "hidden or filtered row")
              + " too. To leave rows out, delete them.");
    }
    if (markup.zeroResults() > 0 && workbook.results() == Results.DOUBTFUL) {
      notes.add(
          place
              + "every formula has the stored result 0. If that is wrong, recalculate the workbook and save it.");
    }
    return notes;
  }

  @Override
  public void visit(Predicate<Row> visitor) {
    var merges = new MergedCells(markup.merges());
    boolean placeholders = workbook.results() == Results.PLACEHOLDERS;
    try (ReadableWorkbook book = workbook.cells();
        var rows = book.getSheet(index).orElseThrow().openStream()) {
      int line = 1;
      for (var each = rows.iterator(); each.hasNext(); line++) {
        var stored = each.next();
        // A workbook leaves its empty rows out.
        for (; line < stored.getRowNum(); line++) {
          if (!visitor.test(merges.mark(new Row(line, List.of("", ""))))) {
            return;
          }
        }
        var cells = new ArrayList<String>();
        var uncalculated = new HashSet<Integer>();
        for (Cell cell : stored) {
          if (cell != null && isUncalculated(cell, placeholders)) {
            uncalculated.add(cells.size());
          }
          cells.add(cell == null ? "" : CellText.of(cell, book.isDate1904()));
        }
        if (!visitor.test(merges.mark(new Row(line, cells, uncalculated, Map.of())))) {
          return;
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Workbook.unreadable(workbook.name(), e);
    }
  }

  private boolean isUncalculated(Cell cell, boolean placeholders) {
    if (cell.getFormula() == null) {
      return false;
    }
    String result = cell.getRawValue();
    if (result == null || result.isEmpty()) {
      return !markup.gaveEmptyText(cell.getAddress());
    }
    return placeholders && CellKind.number(result) == 0;
  }
}
