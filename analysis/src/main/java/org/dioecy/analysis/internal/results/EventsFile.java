package org.dioecy.analysis.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.tables.internal.text.Csv;
import org.dioecy.tables.internal.text.Numbers;

/** A mechanism's table of events, as it was recorded. */
class EventsFile implements ResultFile {
  private final String table;
  private final List<String> columns;

  EventsFile(String table, List<String> columns) {
    this.table = table;
    this.columns = columns;
  }

  @Override
  public String name() {
    return table + ".csv";
  }

  @Override
  public List<String> columns() {
    return Stream.concat(Stream.of("replicate"), columns.stream()).toList();
  }

  @Override
  public void add(CurrentPoint at, RunRecord run, RowWriter rows) {
    run.events(table).ifPresent(events -> add(at.prefix() + run.replicate(), events, rows));
  }

  private void add(String prefix, Recording.EventTable events, RowWriter rows) {
    int[] places = columns.stream().mapToInt(events.columns()::indexOf).toArray();
    rows.addEach(
        events.rows(),
        (row, csv) -> {
          csv.append(prefix);
          for (int place : places) {
            csv.append(',').append(place < 0 ? "" : cell(row.get(place)));
          }
        });
  }

  private static String cell(Object value) {
    return value instanceof Double number ? Numbers.exact(number) : Csv.text(value.toString());
  }
}
