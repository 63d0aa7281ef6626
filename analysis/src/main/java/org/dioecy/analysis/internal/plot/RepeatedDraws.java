package org.dioecy.analysis.internal.plot;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dioecy.analysis.internal.folder.ResultTable;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.uncertain.DrawTable;

/**
 * How often the draws of a folder repeat one another, so that a mean's interval can allow for it.
 */
final class RepeatedDraws {
  private final ResultTable drawn;
  private final Map<List<String>, List<Long>> seedsByPoint = new HashMap<>();
  private final Map<List<Object>, Double> known = new HashMap<>();

  /** The columns that say which points a draw is for. */
  private List<String> selectors = List.of();

  /** Reads the {@code draws.csv} beside the table that is drawn, if there is one with seeds. */
  RepeatedDraws(ResultTable drawn) throws IOException {
    this.drawn = drawn;
    Path file = drawn.file().resolveSibling("draws.csv");
    if (!Files.isRegularFile(file)) {
      return;
    }
    ResultTable draws = ResultTable.of(file);
    if (draws.has("seed") && draws.header().indexOf("draw") > 0) {
      selectors = draws.header().subList(1, draws.header().indexOf("draw"));
      draws.visit(
          row -> {
            if (row.text("seed").matches("-?\\d{1,19}")) {
              seedsByPoint
                  .computeIfAbsent(pointOf(row, draws), unused -> new ArrayList<>())
                  .add(new BigInteger(row.text("seed")).longValue());
            }
            return true;
          });
    }
  }

  /**
   * Returns what picks the draws of a row. Only a calibration keeps the user's header for the site.
   */
  List<String> pointOf(ResultTable.Row row) {
    return pointOf(row, drawn);
  }

  private List<String> pointOf(ResultTable.Row row, ResultTable table) {
    return selectors.stream()
        .map(column -> row.text(table.has(column) ? column : Runs.SITE.name()))
        .toList();
  }

  /** Returns how many of a point's first few runs are worth one independent one. */
  double runsPerIndependentRun(List<String> point, long runs) {
    return known.computeIfAbsent(
        List.of(point, runs),
        unused ->
            DrawTable.meanCopies(
                seedsByPoint.getOrDefault(point, List.of()).stream()
                    .limit(runs)
                    .mapToLong(Long::longValue)));
  }
}
