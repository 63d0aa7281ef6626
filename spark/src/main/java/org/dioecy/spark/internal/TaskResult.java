package org.dioecy.spark.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The runs of a task's batches as one array, which any Spark serializer can carry and the driver
 * can store unread. Each batch is its number of runs, and then each run's length and bytes.
 */
final class TaskResult {
  private TaskResult() {}

  static byte[] pack(List<List<byte[]>> batches) {
    int runBytes =
        batches.stream().flatMap(List::stream).mapToInt(run -> Integer.BYTES + run.length).sum();
    ByteBuffer packed = ByteBuffer.allocate(Integer.BYTES * batches.size() + runBytes);
    for (List<byte[]> runs : batches) {
      packed.putInt(runs.size());
      runs.forEach(run -> packed.putInt(run.length).put(run));
    }
    return packed.array();
  }

  static List<List<byte[]>> unpack(byte[] bytes) {
    ByteBuffer packed = ByteBuffer.wrap(bytes);
    var batches = new ArrayList<List<byte[]>>();
    while (packed.hasRemaining()) {
      var runs = new ArrayList<byte[]>();
      for (int left = packed.getInt(); left > 0; left--) {
        var run = new byte[packed.getInt()];
        packed.get(run);
        runs.add(run);
      }
      batches.add(runs);
    }
    return batches;
  }
}
