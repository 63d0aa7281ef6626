package org.dioecy.charts.internal;

import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.dioecy.tables.internal.text.Numbers;

/** Where an axis has its ticks, and what they say. The room is the number that fit. */
final class Ticks {
  private Ticks() {}

  static Map<Double, String> named(List<String> names, int room) {
    var ticks = new TreeMap<Double, String>();
    for (int i = 0; i < names.size(); i += (names.size() + room - 1) / room) {
      ticks.put((double) i, names.get(i));
    }
    return ticks;
  }

  /** Takes the ends as logarithms. */
  static Map<Double, String> decades(double low, double high, int room) {
    var ticks = new TreeMap<Double, String>();
    double length = high - low;
    int stride = (int) Math.max(1, Math.ceil((length - 0.5) / room));
    int[] multiples =
        length < 0.8
            ? new int[] {1, 2, 3, 4, 5, 6, 8}
            : 3 * length <= room ? new int[] {1, 2, 5} : new int[] {1};
    for (int power = Math.floorDiv((int) Math.floor(low), stride) * stride;
        power <= high;
        power += stride) {
      for (int multiple : multiples) {
        ticks.put(power + log10(multiple), Numbers.brief(multiple * pow(10, power)));
      }
    }
    return ticks;
  }

  static Map<Double, String> round(double low, double high, int room) {
    double least = (high - low) / room;
    double decade = pow(10, Math.floor(log10(least)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(multiple -> multiple * decade)
            .filter(size -> size >= least)
            .findFirst()
            .orElse(least);
    var ticks = new TreeMap<Double, String>();
    double first = Math.ceil(low / step);
    for (int i = 0; i <= room; i++) {
      ticks.put((first + i) * step + 0.0, Numbers.rounded((first + i) * step, 10));
    }
    return ticks;
  }

  /**
   * Names each cell if their numbers are few and short, and else sets round numbers where they fall
   * between the cells.
   */
  static Map<Double, String> amongCells(List<String> numbers, int room) {
    double[] values = numbers.stream().mapToDouble(Double::parseDouble).toArray();
    if (values.length <= room
        && Arrays.stream(values)
            .allMatch(value -> Double.parseDouble(Numbers.rounded(value, 3)) == value)) {
      return named(Arrays.stream(values).mapToObj(Numbers::brief).toList(), room);
    }
    int last = values.length - 1;
    boolean isLog =
        values[0] > 0 && values[last] > 5 * values[0] && values[last / 2] < values[last] / 3;
    double[] places = isLog ? Arrays.stream(values).map(StrictMath::log10).toArray() : values;
    double slack = 1e-9 * (places[last] - places[0]);
    var ticks = new TreeMap<Double, String>();
    (isLog ? decades(places[0], places[last], room) : round(places[0] - slack, places[last], room))
        .forEach(
            (place, text) -> {
              if (place >= places[0] - slack && place <= places[last] + slack) {
                int cell =
                    (int) Arrays.stream(places, 1, last).filter(each -> each <= place).count();
                ticks.put(cell + (place - places[cell]) / (places[cell + 1] - places[cell]), text);
              }
            });
    return ticks;
  }
}
