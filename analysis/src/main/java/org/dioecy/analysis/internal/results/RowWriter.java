package org.dioecy.analysis.internal.results;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The rows of one file. Their text is made on other threads, and written in the order asked for.
 */
interface RowWriter {
  /** How many plain rows are worth one task. */
  int PER_TASK = 2000;

  /**
   * Asks for some rows.
   *
   * @param cost the work, in plain rows
   * @param work appends whole lines, and must read nothing that still changes
   * @param then gets the work's result, in order and on the calling thread
   */
  <T> void add(int cost, Function<StringBuilder, T> work, Consumer<T> then);

  default void add(int cost, Consumer<StringBuilder> work) {
    add(
        cost,
        text -> {
          work.accept(text);
          return text;
        },
        text -> {});
  }

  /** Asks for a line for each item, in parts that are each worth a task. */
  default <T> void addEach(List<T> items, BiConsumer<T, StringBuilder> line) {
    for (int from = 0; from < items.size(); from += PER_TASK) {
      List<T> part = items.subList(from, Math.min(items.size(), from + PER_TASK));
      add(
          part.size(),
          text -> {
            for (T item : part) {
              line.accept(item, text);
              text.append('\n');
            }
          });
    }
  }
}
