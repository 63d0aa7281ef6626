package org.dioecy.analysis.internal.work;

/** Hears how far a stage has come. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (stage, done, total) -> {};

  void report(String stage, long done, long total);
}
