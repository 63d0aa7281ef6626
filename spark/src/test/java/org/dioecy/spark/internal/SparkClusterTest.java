package org.dioecy.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.dioecy.analysis.internal.folder.ResultTable;
import org.dioecy.analysis.internal.runs.Runner;
import org.dioecy.analysis.internal.sweep.EarlierWork;
import org.dioecy.analysis.internal.sweep.Sweep;
import org.dioecy.analysis.internal.work.Progress;
import org.dioecy.calibration.internal.Calibration;
import org.dioecy.calibration.internal.CalibrationProblem;
import org.dioecy.calibration.internal.CountryPlan;
import org.dioecy.calibration.internal.SamplerSettings;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginContext;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.tables.internal.read.SiteFacts;
import org.dioecy.tables.internal.read.SiteNames;
import org.dioecy.tables.internal.read.SurveyData;
import org.dioecy.tables.internal.read.SurveyFile;
import org.dioecy.tables.internal.read.SurveyRequest;
import org.dioecy.tables.internal.read.TableOptions;
import org.dioecy.tables.internal.read.TableRemarks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkClusterTest {
  @Test
  void sparkGivesTheSameBytesAsThreads(@TempDir Path folder) throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "burden.k\n0.4\n0.9\n");
    Scenario scenario =
        Scenario.shipped("ascaris").set("run.replicates=250").points(points).build();
    Files.delete(points);
    Sweep.onThreads(scenario, folder.resolve("threads"), 2).run();
    new Sweep(
            scenario,
            folder.resolve("spark"),
            2,
            new SparkCluster().connect("local[2]"),
            null,
            EarlierWork.REFUSE,
            Progress.SILENT)
        .run();
    for (String file :
        List.of("observations.csv", "comparison.csv", "runs.csv", "elimination.csv")) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("threads").resolve(file), folder.resolve("spark").resolve(file)),
          file);
    }
  }

  @Test
  void soDoesAPooledCalibration(@TempDir Path folder) throws IOException {
    calibrate(Runner.onThreads(2), folder.resolve("threads"));
    calibrate(new SparkCluster().connect("local[2]"), folder.resolve("spark"));
    for (String file :
        List.of(
            "draws.csv",
            "evidence.csv",
            "posterior.csv",
            "pools.csv",
            "hold-out.csv",
            "scenario.toml")) {
      assertEquals(
          -1,
          Files.mismatch(
              folder.resolve("threads").resolve(file), folder.resolve("spark").resolve(file)),
          file);
    }
  }

  private static void calibrate(Runner runner, Path out) throws IOException {
    String table = "site,time,examined,positive\na,2020,120,38\nb,2020,60,25\nb,2025,60,12\n";
    var request = new SurveyRequest("site", List.of(), TableOptions.NONE, "", List.of("time>2020"));
    SurveyData surveys =
        SurveyFile.read("surveys.csv", table.getBytes(UTF_8), request, new SiteNames(List.of()));
    var rounds =
        Map.of(
            "a",
            Map.of("past", List.of(new SiteFacts.Round("", 2018, 0.5))),
            "b",
            Map.of("past", List.of(new SiteFacts.Round("", 2024, 0.9))));
    var problem =
        new CalibrationProblem(
            Scenario.shipped("district").set("run.hosts=100").set("treatment.past.max_age=15"),
            surveys,
            new SiteFacts(rounds, Map.of(), TableRemarks.NONE),
            new CountryPlan(/* pools= */ true, 0),
            new SamplerSettings(30, 500, 0));
    new Calibration(problem, runner, 2, Progress.SILENT).writeTo(out, EarlierWork.REFUSE);
  }

  @Test
  void aMisspeltMasterIsRefused() {
    assertThrows(BadInputException.class, () -> new SparkCluster().connect("locl[2]"));
  }

  @Test
  void aPluginJarFindsItsOwnResourcesOnTheExecutors(@TempDir Path folder) throws IOException {
    String contents = "../app/src/test/resources/plugin-jar";
    String jar = folder.resolve("reader.jar").toString();
    String classes = folder.resolve("classes").toString();
    String classPath = System.getProperty("java.class.path");
    tool("javac", "-proc:none", "-cp", classPath, "-d", classes, contents + "/tables/Reader.java");
    tool("jar", "cf", jar, "-C", contents, ".", "-C", classes, "tables");
    List<Plugin> plugins = PluginFile.read(Path.of(jar)).load();
    Runner spark = new SparkCluster().connect("local[1]");

    PluginContext.during(
        plugins,
        () -> {
          Scenario scenario = Scenario.defaults().plugins(plugins).set("run.hosts=10").build();
          return new Sweep(
                  scenario,
                  folder.resolve("out"),
                  1,
                  spark,
                  null,
                  EarlierWork.REFUSE,
                  Progress.SILENT)
              .run();
        });

    assertEquals(1, ResultTable.of(folder.resolve("out/runs.csv")).count("product", "630"));
  }

  private static void tool(String name, String... arguments) {
    assertEquals(
        0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments));
  }
}
