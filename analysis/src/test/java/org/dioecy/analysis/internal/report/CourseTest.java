package org.dioecy.analysis.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.runs.Column;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.scenario.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;

class CourseTest {
  @Test
  void theMedianEndsWhereTheFirstReplicateStopsAsUnbounded() {
    Point point =
        Scenario.defaults()
            .set("infection.process=transmission")
            .set("fecundity.z=1")
            .set("transmission.r0=9")
            .set("run.hosts=50")
            .build()
            .point(0);
    List<Run> runs =
        IntStream.rangeClosed(1, 5).mapToObj(replicate -> Run.of(point, replicate)).toList();
    var course = new Course(point);
    runs.forEach(course::add);
    course.finish();
    List<Integer> lengths =
        runs.stream().map(run -> run.observations().size()).distinct().sorted().toList();
    assertTrue(lengths.size() > 1);
    assertEquals(lengths.get(0), course.band(Column.MEAN_BURDEN).size());
  }
}
