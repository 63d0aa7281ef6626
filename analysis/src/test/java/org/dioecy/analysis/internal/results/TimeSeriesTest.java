package org.dioecy.analysis.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.CensusColumn;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.junit.jupiter.api.Test;

class TimeSeriesTest {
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
    List<RunRecord> runs =
        IntStream.rangeClosed(1, 5).mapToObj(replicate -> Run.of(point, replicate)).toList();
    var series = new TimeSeries(point);
    runs.forEach(series::add);
    series.finish();
    List<Integer> lengths =
        runs.stream().map(run -> run.observations().size()).distinct().sorted().toList();
    assertTrue(lengths.size() > 1);
    assertEquals(lengths.get(0), series.band(CensusColumn.MEAN_BURDEN.header()).size());
  }
}
