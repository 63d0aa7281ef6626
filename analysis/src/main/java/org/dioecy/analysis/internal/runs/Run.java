package org.dioecy.analysis.internal.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.dioecy.config.internal.scenario.Keys;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.simulation.Population;
import org.slf4j.LoggerFactory;

/**
 * What one run leaves behind. A failed run has a reason and no observation.
 *
 * @param point the point's index, from 0
 * @param replicate from 1
 * @param eliminatedSince in years, or NaN
 */
public record Run(
    int point,
    int replicate,
    Status status,
    String reason,
    double eliminatedSince,
    List<Observation> observations) {
  /** How a run ended. */
  public enum Status {
    FINISHED,
    UNBOUNDED,
    FAILED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Runs one replicate of a point. This is a pure function. */
  public static Run of(Point point, int replicate) {
    var observations = new ArrayList<Observation>();
    try {
      Function<Population, Observation> take = Observation.taker(point);
      long every = point.get(Keys.OBSERVE_EVERY);
      long last = point.steps();
      Population population = point.population(replicate).build();
      population.start();
      if (!point.isSnapshot()) {
        observations.add(take.apply(population));
      }
      while (population.step() < last && !population.isUnbounded()) {
        long before = population.step();
        population.run(Math.min(every, last - before));
        if (population.step() > before) {
          observations.add(take.apply(population));
        }
      }
      return new Run(
          point.index(),
          replicate,
          population.isUnbounded() ? Status.UNBOUNDED : Status.FINISHED,
          "",
          population.process().eliminatedSince().orElse(Double.NaN),
          observations);
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Run.class)
          .debug("Point {}, replicate {} failed:", point.number(), replicate, e);
      return new Run(
          point.index(),
          replicate,
          Status.FAILED,
          Objects.toString(e.getMessage(), e.toString()),
          Double.NaN,
          List.of());
    }
  }

  public boolean isEliminated() {
    return !Double.isNaN(eliminatedSince);
  }

  byte[] encode() {
    byte[] text = (status + " " + reason).getBytes(UTF_8);
    var buffer =
        ByteBuffer.allocate(
            20 + text.length + observations.size() * Long.BYTES * (1 + Column.ALL.size()));
    buffer.putInt(point).putInt(replicate).putDouble(eliminatedSince).putInt(text.length).put(text);
    for (Observation observation : observations) {
      buffer.putLong(observation.step());
      Column.ALL.forEach(column -> buffer.putDouble(observation.get(column)));
    }
    return buffer.array();
  }

  static Run decode(byte[] bytes) {
    var buffer = ByteBuffer.wrap(bytes);
    int point = buffer.getInt();
    int replicate = buffer.getInt();
    double eliminatedSince = buffer.getDouble();
    byte[] text = new byte[buffer.getInt()];
    buffer.get(text);
    String[] outcome = new String(text, UTF_8).split(" ", 2);
    var observations = new ArrayList<Observation>();
    while (buffer.hasRemaining()) {
      long step = buffer.getLong();
      double[] values = new double[Column.ALL.size()];
      Arrays.setAll(values, slot -> buffer.getDouble());
      observations.add(new Observation(step, values));
    }
    return new Run(
        point, replicate, Status.valueOf(outcome[0]), outcome[1], eliminatedSince, observations);
  }
}
