package org.dioecy.app.internal.gui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Container;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.swing.JLabel;
import org.dioecy.analysis.internal.journal.RunRecord;
import org.dioecy.analysis.internal.runs.Run;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Panel;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.mechanisms.Treatment;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.plugin.PluginFile;
import org.dioecy.config.internal.point.BestTheory;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveRunTest {
  @Test
  void aRoundAddedLiveGivesTheChartsOfItsReplay() {
    var live =
        new LiveRun(
            new EditedPoint(Scenario.shipped("exposure").set("run.hosts=300").build(), 1)
                .scenario(),
            30);
    live.treatNow("0.8", "0.9", live.point());
    live.population().run(30);
    var replay = new LiveRun(live.saved(), 60);
    assertEquals(
        replay.history().upTo(replay.population()), live.history().upTo(live.population()));
    assertEquals(LiveCharts.course(replay, List.of()), LiveCharts.course(live, List.of()));
    assertEquals("cohort theory", live.history().theory().name());
  }

  private static List<Mark.Datum> data(Panel panel, String label) {
    Mark mark =
        panel.marks().stream().filter(each -> each.label().equals(label)).findFirst().orElseThrow();
    return mark instanceof Mark.Line line ? line.data() : ((Mark.Dots) mark).data();
  }

  @Test
  void theControlChartsShowWhatTheCommandLineRecords() {
    Scenario scenario =
        new EditedPoint(
                Scenario.shipped("stopping")
                    .set("run.years=3")
                    .set("target.quantity=egg_prevalence")
                    .set("target.below=0.1")
                    .build(),
                0)
            .scenario();
    RunRecord run = Run.of(scenario.point(0), 1);
    double eggs = run.last().orElseThrow().get("egg_prevalence");
    List<Object> survey = run.events("surveys").orElseThrow().rows().get(0);

    List<Panel> panels = ControlCharts.control(new LiveRun(scenario, 156), List.of()).panels();

    assertEquals(new Mark.Datum(2028, eggs), data(panels.get(0), "agents").get(156));
    assertEquals("With eggs: " + Numbers.rounded(eggs, 3), panels.get(0).title());
    assertEquals(
        new Mark.Datum(2027, (Double) survey.get(3) / 250),
        data(panels.get(0), "survey: keep treating as planned").get(0));
    assertTrue(panels.get(0).marks().contains(new Mark.Level(3, "target", 0.1)));
    assertEquals("Burden by age, now", panels.get(5).title());
  }

  @Test
  void theHostsThatARoundMissedComeFirst() {
    var run =
        new LiveRun(
            new EditedPoint(Scenario.shipped("exposure").set("run.hosts=300").build(), 0)
                .scenario(),
            30);
    Population population = run.population();
    run.treatNow("0.6", "1", run.point());
    population.run(1);
    int missed = 300 - (int) population.ledger().total("doses");

    List<Host> hosts = HostOrder.MISSED.sorted(population, population.hosts());

    assertTrue(hosts.subList(0, missed).stream().noneMatch(population::tookLastRound));
    assertTrue(hosts.subList(missed, 300).stream().allMatch(population::tookLastRound));
    assertEquals(
        population.hosts().stream().mapToInt(Host::burden).max().orElseThrow(),
        hosts.get(0).burden());
  }

  @Test
  void aPluginsKeyIsOfferedAndItsEditsAct() {
    List<Plugin> seasons = PluginFile.read(Path.of("../examples/Seasons.java")).load();
    var edits =
        new EditedPoint(
            Scenario.shipped("exposure").set("run.hosts=300").plugins(seasons).build(), 0);
    Key<?> amplitude = edits.point().key("seasons.amplitude");
    assertTrue(edits.point().keys().contains(amplitude));
    assertEquals(BestTheory.Kind.EXACT, new LiveRun(edits.scenario(), 1).history().theory().kind());

    edits.change(Map.of(amplitude, "0.8"));
    assertEquals(
        BestTheory.Kind.SHORTCUT, new LiveRun(edits.scenario(), 1).history().theory().kind());
  }

  @Test
  void treatingNobodyIsRefusedAndAddsNoRound() {
    var run =
        new LiveRun(
            new EditedPoint(Scenario.shipped("exposure").set("run.hosts=30").build(), 0).scenario(),
            3);
    assertThrows(BadInputException.class, () -> run.treatNow("0", "1", run.point()));
    assertEquals(Map.of(), run.marks());
    assertFalse(Treatment.isOn(run.point()));
  }

  @ParameterizedTest
  @CsvSource({
    "Virulence, virulence.rate=0.05",
    "ShortLivedMales, males.death_ratio=2",
    "Snails, snails.saturation=20"
  })
  void anExampleOnScreenIsTheCommandLinesRunAndItsTraitsAreInspected(
      String example, String setting) {
    Scenario scenario =
        Scenario.defaults()
            .plugins(PluginFile.read(Path.of("../examples", example + ".java")).load())
            .set("infection.process=transmission")
            .set("run.hosts=100")
            .set("run.years=1")
            .set("run.burn_in=1")
            .set(setting)
            .set("sanitation.latrine.from=0")
            .set("sanitation.latrine.exposure_cut=0.1")
            .build();

    var live = new LiveRun(new EditedPoint(scenario, 0).scenario(), 52);

    assertEquals(
        Run.of(scenario, 0, 1).last().orElseThrow().get("eggs"), live.population().census().eggs());
    var rows =
        (Container)
            new HostInspector(
                    live.population(), live.population().hosts().get(0), live.recording().traits())
                .getComponent(0);
    var last = (JLabel) rows.getComponent(rows.getComponentCount() - 1);
    assertEquals("has latrine: 1", last.getName() + ": " + last.getText());
  }

  @Test
  void anyColumnIsTitledByItsLabel() {
    Scenario scenario =
        Scenario.shipped("exposure")
            .plugins(PluginFile.read(Path.of("../examples/Immunity.java")).load())
            .set("run.hosts=5")
            .build();
    var run = new LiveRun(new EditedPoint(scenario, 0).scenario(), 1);

    assertEquals(
        "Mean protection: 0",
        ControlCharts.column(run, List.of(), "protection").panels().get(0).title());
  }
}
