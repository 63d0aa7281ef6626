package org.dioecy.app.internal.gui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.AWTEvent;
import java.awt.BorderLayout;
import java.awt.Container;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import org.dioecy.config.internal.mechanisms.Clock;
import org.dioecy.config.internal.mechanisms.Infection;
import org.dioecy.config.internal.point.Recording;
import org.dioecy.config.internal.point.RunAssembly;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.internal.scenario.ScenarioBuilder;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;
import org.dioecy.tables.internal.text.Numbers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import sim.display.Console;
import sim.display.Display2D;

/** Drives the real windows. It needs a display; .ci/run gives it one. */
@Timeout(120)
class GuiIT {
  private static final int PLAY = 0;
  private static final int PAUSE = 1;
  private static final int STOP = 2;

  @TempDir Path folder;
  private PopulationWithUi ui;

  @BeforeEach
  void needsADisplay() {
    if (GraphicsEnvironment.isHeadless()) {
      System.out.println(
          "Skipping the GUI test: there is no display. Run it with: xvfb-run mvn verify");
    }
    assumeFalse(GraphicsEnvironment.isHeadless(), "there is no display");
  }

  @AfterEach
  void closeTheWindows() throws Exception {
    if (ui != null) {
      Screen.run(
          () -> {
            ui.console().pressStop();
            ui.quit();
            ui.console().dispose();
          });
    }
  }

  private void open(ScenarioBuilder builder) throws Exception {
    ui = Screen.get(() -> PopulationWithUi.open(builder.build()));
  }

  private void press(int button) throws Exception {
    Screen.run(
        () ->
            ((JButton)
                    ((Container)
                            ((BorderLayout) ui.console().getContentPane().getLayout())
                                .getLayoutComponent(BorderLayout.SOUTH))
                        .getComponent(button))
                .doClick(0));
  }

  private void playTo(long step) throws Exception {
    Screen.run(
        () -> {
          ui.console().setPlaySleep(0);
          ui.console().setWhenShouldPause(step);
        });
    press(Screen.get(() -> ui.console().getPlayState()) == Console.PS_STOPPED ? PLAY : PAUSE);
    Screen.await(
        () ->
            ui.console().getPlayState() == Console.PS_PAUSED
                && ui.console().getWhenShouldPause() == Long.MAX_VALUE);
  }

  /** Returns the rows that the command line writes, from their step on. */
  private List<String> commandLine(String... arguments) throws Exception {
    Path out = Files.createTempDirectory(folder, "run");
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/dioecy.jar",
                "run",
                "--out",
                out.toString()));
    command.addAll(List.of(arguments));
    assertEquals(
        0,
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor());
    return Files.readAllLines(out.resolve("observations.csv"));
  }

  private void assertOnScreen(List<String> rows, String start) {
    LiveRun run = ui.run();
    Population population = run.population();
    var row = new StringBuilder(start).append(population.step()).append(',');
    row.append(Numbers.exact(Clock.of(run.point()).timeAt(population.step())));
    for (Recording.Reading column : RunAssembly.describe(run.point()).recording().columns()) {
      row.append(',').append(Numbers.exact(column.value().applyAsDouble(population)));
    }
    assertTrue(rows.contains(row.toString()), row.toString());
  }

  /** A window that is moved after the system has made it stays behind at some starts only. */
  @Test
  void theWindowsAreSideBySideFromTheMomentTheyAreMade() throws Exception {
    var firstBounds = new HashMap<Window, Rectangle>();
    AWTEventListener noteFirstBounds =
        event -> {
          if (event.getSource() instanceof Window window && window.isDisplayable()) {
            firstBounds.putIfAbsent(window, window.getBounds());
          }
        };
    Toolkit.getDefaultToolkit().addAWTEventListener(noteFirstBounds, AWTEvent.HIERARCHY_EVENT_MASK);
    try {
      open(Scenario.defaults());
    } finally {
      Toolkit.getDefaultToolkit().removeAWTEventListener(noteFirstBounds);
    }
    assertSideBySide(Screen.get(() -> Screen.all(Window.class).map(firstBounds::get).toList()));
    assertSideBySide(Screen.get(() -> Screen.all(Window.class).map(Window::getBounds).toList()));
  }

  private static void assertSideBySide(List<Rectangle> windows) {
    assertEquals(4, windows.size());
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    for (Rectangle window : windows) {
      assertTrue(screen.contains(window), windows.toString());
      assertEquals(1, windows.stream().filter(window::intersects).count(), windows.toString());
    }
  }

  @Test
  void aSweepsPointPlaysAndRestartsWithTheCommandLinesNumbers() throws Exception {
    List<String> rows = commandLine("--vary", "infection.sexes=together,separate");
    open(Scenario.defaults().vary("infection.sexes=together,separate"));
    Screen.run(() -> Screen.named(JComboBox.class, "point").setSelectedIndex(1));
    for (int start = 0; start < 2; start++) {
      playTo(4);
      press(PLAY);
      assertEquals(5, ui.run().population().step());
      assertOnScreen(rows, "2,separate,1,");
      assertFalse(Screen.button("Treat now").isEnabled());
      boolean hasLastRun =
          ui.figures().get(0).panels().get(0).marks().stream()
              .anyMatch(mark -> mark.label().equals("the last run"));
      assertEquals(start > 0, hasLastRun);
      press(STOP);
    }
  }

  @Test
  void anEditedInspectedAndTreatedRunIsSavedAndOpenedAgain() throws Exception {
    open(
        Scenario.shipped("ascaris")
            .set("run.replicates=1")
            .set("run.observe_every=1")
            .set("run.years=1"));
    Screen.type("burden.k", "-1");
    assertTrue(
        Screen.named(Notice.class, "burden.k help")
            .getText()
            .startsWith("burden.k = -1 is not allowed"));
    Screen.type("burden.k", "0.5");
    Screen.type("contact.ages", "0,10");
    Screen.type("contact.exposure", "2,1");
    playTo(20);
    Screen.run(() -> Screen.named(JSlider.class, "transmission.r0 slider").setValue(0));
    assertEquals("0.5", Screen.named(JTextField.class, "transmission.r0").getText());

    Screen.run(
        () ->
            Screen.all(Display2D.class)
                .forEach(
                    display ->
                        display.insideDisplay.dispatchEvent(
                            new MouseEvent(
                                display.insideDisplay,
                                MouseEvent.MOUSE_CLICKED,
                                0,
                                InputEvent.BUTTON1_DOWN_MASK,
                                display.insideDisplay.getWidth() / 2,
                                display.insideDisplay.getHeight() / 3,
                                2,
                                false,
                                MouseEvent.BUTTON1))));
    playTo(30);
    Host host =
        ui.run()
            .population()
            .hosts()
            .get(
                Integer.parseInt(
                        Screen.all(HostInspector.class)
                            .findFirst()
                            .orElseThrow()
                            .getTitle()
                            .replaceAll("\\D", ""))
                    - 1);
    Screen.await(
        () ->
            Screen.named(JLabel.class, "females F").getText().equals("" + host.females())
                && Screen.named(JLabel.class, "burden W")
                    .getText()
                    .equals("" + (host.females() + host.males())));
    assertFalse(Screen.named(JLabel.class, "age (years)").getText().isEmpty());
    assertOnScreen(
        commandLine(
            "ascaris",
            "--set=run.replicates=1",
            "--set=run.observe_every=1",
            "--set=burden.k=0.5",
            "--set=contact.ages=0,10",
            "--set=contact.exposure=2,1"),
        "1,1,");

    double before = ui.run().population().census().meanBurden();
    Screen.run(() -> Screen.button("Treat now").doClick(0));
    assertTrue(ui.run().population().census().meanBurden() < 0.6 * before, "while still paused");
    assertEquals(Console.PS_PAUSED, Screen.get(() -> ui.console().getPlayState()));
    playTo(70);
    Screen.chooseFile("Save run", folder.resolve("saved.toml"));
    Screen.chooseFile("Export observations", folder.resolve("seen.csv"));
    Screen.chooseFile("Export charts", folder.resolve("charts"));
    List<String> rows = commandLine(folder.resolve("saved.toml").toString());
    assertOnScreen(rows, "1,1,");
    assertEquals(rows, Files.readAllLines(folder.resolve("seen.csv")));
    assertTrue(Files.readString(folder.resolve("charts/course.svg")).contains("breakpoint"));

    File snapshot = folder.resolve("hosts.pdf").toFile();
    assertTrue(
        Screen.get(
            () -> {
              Screen.all(Display2D.class)
                  .findFirst()
                  .orElseThrow()
                  .takeSnapshot(snapshot, Display2D.TYPE_PDF);
              return snapshot.length() > 1000;
            }));

    Screen.run(() -> Screen.named(JComboBox.class, "scenario").setSelectedItem("paper"));
    assertTrue(Infection.isSnapshot(ui.run().point()));
    Screen.chooseFile("Open scenario", folder.resolve("saved.toml"));
    assertEquals(70, ui.run().population().step());
    assertOnScreen(rows, "1,1,");
  }

  @Tag("slow")
  @Test
  void memoryStaysFlatOverAHundredThousandSteps() throws Exception {
    open(
        Scenario.defaults()
            .set("infection.process=transmission")
            .set("run.hosts=100")
            .set("transmission.r0=6"));
    Screen.run(
        () -> Screen.all(Display2D.class).forEach(display -> display.getFrame().setVisible(false)));
    playTo(10_000);
    long before = heapInUse();
    playTo(110_000);
    assertTrue(heapInUse() - before < 4_000_000);
    assertTrue(ui.run().history().upTo(ui.run().population()).size() <= LiveSeries.CAPACITY + 1);
  }

  private static long heapInUse() throws InterruptedException {
    Thread.sleep(1000);
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
