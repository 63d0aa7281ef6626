package org.dioecy.analysis.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dioecy.analysis.internal.plan.SweepPlan;
import org.dioecy.config.internal.mechanisms.Transmission;
import org.dioecy.config.internal.point.Recording;

/** Reads runs in the journal's format 1, or in format 2 as {@link RecordWriter} describes it. */
public final class RecordReader {
  private final int format;
  private String lastHeader = "";
  private ColumnNames lastColumns = new ColumnNames(List.of());

  public static RecordReader ofPresentFormat() {
    return new RecordReader(RecordWriter.FORMAT);
  }

  RecordReader(int format) {
    this.format = format;
  }

  public RunRecord decode(byte[] bytes) {
    return format == 1 ? formatOne(ByteBuffer.wrap(bytes)) : formatTwo(ByteBuffer.wrap(bytes));
  }

  /** The point, replicate, year of elimination, "STATUS reason", and rows of 14 fixed columns. */
  private RunRecord formatOne(ByteBuffer in) {
    int point = in.getInt();
    int replicate = in.getInt();
    Map<String, Double> totals = Map.of(Transmission.ELIMINATED_SINCE, in.getDouble());
    String[] outcome = text(in).split(" ", 2);
    ColumnNames columns = columns(String.join(",", SweepPlan.FIRST_COLUMNS));
    var observations = new ArrayList<Observation>();
    while (in.hasRemaining()) {
      observations.add(observation(in, columns));
    }
    return new RunRecord(
        point,
        replicate,
        RunRecord.Status.valueOf(outcome[0]),
        outcome[1],
        columns,
        observations,
        totals,
        List.of());
  }

  private RunRecord formatTwo(ByteBuffer in) {
    int point = in.getInt();
    int replicate = in.getInt();
    var status = RunRecord.Status.valueOf(text(in));
    String reason = text(in);
    ColumnNames columns = columns(text(in));
    List<Observation> observations = list(in.getInt(), () -> observation(in, columns));
    var totals = new LinkedHashMap<String, Double>();
    for (int left = in.getInt(); left > 0; left--) {
      totals.put(text(in), in.getDouble());
    }
    List<Recording.EventTable> events = list(in.getInt(), () -> table(in));
    return new RunRecord(point, replicate, status, reason, columns, observations, totals, events);
  }

  /** Most runs have the columns of the run before. */
  private ColumnNames columns(String header) {
    if (!header.equals(lastHeader)) {
      lastHeader = header;
      lastColumns = new ColumnNames(names(header));
    }
    return lastColumns;
  }

  private static List<String> names(String header) {
    return header.isEmpty() ? List.of() : List.of(header.split(",", -1));
  }

  private static Observation observation(ByteBuffer in, ColumnNames columns) {
    long step = in.getLong();
    double[] values = new double[columns.list().size()];
    Arrays.setAll(values, place -> in.getDouble());
    return new Observation(step, columns, values);
  }

  private static Recording.EventTable table(ByteBuffer in) {
    String name = text(in);
    List<String> columns = names(text(in));
    return new Recording.EventTable(
        name, columns, list(in.getInt(), () -> list(columns.size(), () -> cell(in))));
  }

  private static Object cell(ByteBuffer in) {
    return in.get() == RecordWriter.NUMBER ? (Object) in.getDouble() : text(in);
  }

  private static <T> List<T> list(int size, Supplier<T> next) {
    var items = new ArrayList<T>(size);
    for (int i = 0; i < size; i++) {
      items.add(next.get());
    }
    return items;
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }
}
