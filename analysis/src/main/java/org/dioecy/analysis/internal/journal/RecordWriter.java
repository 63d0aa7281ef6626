package org.dioecy.analysis.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.dioecy.config.internal.point.Recording;

/**
 * Writes a run in the journal's format 2. Numbers are big-endian, and a text or a list is its
 * length and then its content. In order:
 *
 * <ol>
 *   <li>the point's index, the replicate, the status and the reason;
 *   <li>the columns' names, joined by commas, and the observations: a step, and a double for each;
 *   <li>the totals: a name and a double for each;
 *   <li>the tables of events: a name, the columns' names and the rows, each cell a 0 and a double
 *       or a 1 and a text.
 * </ol>
 */
public final class RecordWriter {
  static final int FORMAT = 2;
  static final byte NUMBER = 0;
  static final byte TEXT = 1;

  private ByteBuffer buffer = ByteBuffer.allocate(512);

  private RecordWriter() {}

  public static byte[] encode(RunRecord run) {
    var writer = new RecordWriter();
    writer.room(2 * Integer.BYTES).putInt(run.point()).putInt(run.replicate());
    writer.text(run.status().name());
    writer.text(run.reason());
    writer.observations(run);
    writer.length(run.totals().size());
    run.totals()
        .forEach(
            (name, value) -> {
              writer.text(name);
              writer.room(Double.BYTES).putDouble(value);
            });
    writer.length(run.events().size());
    run.events().forEach(writer::table);
    return Arrays.copyOf(writer.buffer.array(), writer.buffer.position());
  }

  private void observations(RunRecord run) {
    int columns = run.columns().list().size();
    text(String.join(",", run.columns().list()));
    length(run.observations().size());
    room(Math.multiplyExact(run.observations().size(), Long.BYTES * (1 + columns)));
    for (Observation seen : run.observations()) {
      buffer.putLong(seen.step());
      for (int place = 0; place < columns; place++) {
        buffer.putDouble(seen.at(place));
      }
    }
  }

  private void table(Recording.EventTable table) {
    text(table.name());
    text(String.join(",", table.columns()));
    length(table.rows().size());
    table.rows().forEach(row -> row.forEach(this::cell));
  }

  private void cell(Object cell) {
    if (cell instanceof Double number) {
      room(1 + Double.BYTES).put(NUMBER).putDouble(number);
    } else {
      room(1).put(TEXT);
      text(cell.toString());
    }
  }

  private void text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    length(bytes.length);
    room(bytes.length).put(bytes);
  }

  private void length(int length) {
    room(Integer.BYTES).putInt(length);
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int wanted = buffer.position() + bytes + Math.max(512, buffer.position() / 2);
      buffer = ByteBuffer.allocate(wanted).put(buffer.flip());
    }
    return buffer;
  }
}
