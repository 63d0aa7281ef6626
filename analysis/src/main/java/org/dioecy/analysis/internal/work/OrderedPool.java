package org.dioecy.analysis.internal.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs tasks on several threads and hands on their results in order. Only a window of them is ever
 * in memory.
 */
public final class OrderedPool<T> implements AutoCloseable {
  private final ExecutorService executor;
  private final int window;
  private final Consumer<T> sink;
  private final Deque<CompletableFuture<T>> pending = new ArrayDeque<>();

  public OrderedPool(int threads, int window, Consumer<T> sink) {
    executor =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              var thread = new Thread(task, "dioecy-worker");
              thread.setDaemon(true);
              return thread;
            });
    this.window = window;
    this.sink = sink;
  }

  public void submit(Supplier<T> task) {
    while (!pending.isEmpty() && (pending.size() >= window || pending.element().isDone())) {
      handOn();
    }
    pending.add(CompletableFuture.supplyAsync(task, executor));
  }

  /** Waits for all that was submitted. */
  public void finish() {
    while (!pending.isEmpty()) {
      handOn();
    }
  }

  private void handOn() {
    try {
      sink.accept(pending.remove().join());
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
