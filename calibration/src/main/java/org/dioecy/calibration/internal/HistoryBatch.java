package org.dioecy.calibration.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dioecy.analysis.internal.journal.ColumnNames;
import org.dioecy.analysis.internal.journal.Observation;
import org.dioecy.analysis.internal.journal.RecordWriter;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Batch;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.config.internal.mechanisms.ScenarioFacts;
import org.dioecy.config.internal.mechanisms.StoolTest;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.point.VillageHistory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.uncertain.Prior;
import org.dioecy.config.key.Key;

/** Some draws of one point, each run as far as the last of some readings. */
final class HistoryBatch implements Batch {
  private static final long serialVersionUID = 1;
  private static final ColumnNames COLUMNS = new ColumnNames(SurveyedGroup.VALUES);

  private final int point;
  private final SurveyedGroup[] readings;
  private final long[] seeds;
  private final double[][] values;

  /** Takes readings in order of step, and for each draw a seed and a value for each prior. */
  HistoryBatch(int point, List<SurveyedGroup> readings, long[] seeds, double[][] values) {
    this.point = point;
    this.readings = readings.toArray(SurveyedGroup[]::new);
    this.seeds = seeds;
    this.values = values;
  }

  @Override
  public List<byte[]> run(Scenario scenario) {
    return records(scenario).stream().map(RecordWriter::encode).toList();
  }

  List<RunRecord> records(Scenario scenario) {
    Point typical = scenario.point(point);
    List<Prior> priors = scenario.uncertainty().priors();
    var records = new ArrayList<RunRecord>();
    for (int draw = 0; draw < seeds.length; draw++) {
      var own = new HashMap<Key<?>, Object>(Map.of(ScenarioFacts.OWN_SEED, seeds[draw]));
      for (int i = 0; i < priors.size(); i++) {
        own.put(priors.get(i).key(), priors.get(i).key().read(values[draw][i]));
      }
      Point drawn = typical.with(own);
      records.add(Run.attempt(drawn, 1, () -> history(drawn)));
    }
    return records;
  }

  private RunRecord history(Point drawn) {
    var history = new VillageHistory(drawn);
    List<StoolTest.Finding> findings = StoolTest.findings(drawn);
    var observations = new ArrayList<Observation>();
    for (SurveyedGroup reading : readings) {
      if (!history.reach(reading.step())) {
        break;
      }
      double[] found = new double[SurveyedGroup.VALUES.size()];
      Arrays.fill(found, Double.NaN);
      for (StoolTest.Finding finding : findings) {
        if (SurveyedGroup.VALUES.contains(finding.name())) {
          found[SurveyedGroup.VALUES.indexOf(finding.name())] =
              history.observe(finding, reading.ages());
        }
      }
      found[SurveyedGroup.FINGERPRINT] = history.fingerprint();
      observations.add(new Observation(reading.step(), COLUMNS, found));
    }
    var status =
        observations.size() < readings.length
            ? RunRecord.Status.UNBOUNDED
            : RunRecord.Status.FINISHED;
    return new RunRecord(point, 1, status, "", COLUMNS, observations, Map.of(), List.of());
  }
}
