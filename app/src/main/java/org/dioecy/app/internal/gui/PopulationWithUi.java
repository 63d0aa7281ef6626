package org.dioecy.app.internal.gui;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.swing.JMenu;
import javax.swing.SwingUtilities;
import org.dioecy.charts.internal.Figure;
import org.dioecy.config.internal.mechanisms.Runs;
import org.dioecy.config.internal.plugin.Plugin;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;
import org.jspecify.annotations.Nullable;
import sim.display.Console;
import sim.display.Controller;
import sim.display.GUIState;
import sim.portrayal.Inspector;

/**
 * Joins the model to MASON's console. Each start builds a fresh run from the scenario, as the
 * command line does.
 */
public final class PopulationWithUi extends GUIState {
  private static final int MILLISECONDS_A_STEP = 30;
  private static final String EDITS_WAIT = "Edits in the Model tab apply at the next start.";

  private final WindowLayout layout;
  private final ModelTab modelTab;
  private final Controls controls;
  private final ChartWindows charts;
  private final javax.swing.Timer clock;
  private @Nullable HostGrid grid;
  private Scenario scenario;
  private EditedPoint edits;
  private volatile LiveRun run;
  private @Nullable LiveRun replayed;
  private boolean running;

  private PopulationWithUi(WindowLayout layout, Scenario scenario, EditedPoint edits, LiveRun run) {
    super(run.population());
    this.layout = layout;
    this.scenario = scenario;
    this.edits = edits;
    this.run = run;
    modelTab = new ModelTab(() -> this.edits, this::edited);
    controls = new Controls(this);
    charts = new ChartWindows(run);
    clock = new javax.swing.Timer(100, event -> showState());
  }

  /** Opens the windows. Call it on Swing's thread. */
  public static PopulationWithUi open(Scenario scenario) {
    var edits = new EditedPoint(scenario, 0);
    var ui =
        new PopulationWithUi(
            WindowLayout.install(), scenario, edits, new LiveRun(edits.scenario(), 0));
    var console = new Console(ui);
    console.setIncrementSeedOnStop(false);
    if (console.getPlaySleep() == 0) {
      console.setPlaySleep(MILLISECONDS_A_STEP);
    }
    WindowLayout.hideMasonsSeed(console.getTabPane());
    console.getTabPane().setSelectedIndex(console.getTabPane().indexOfTab("Model"));
    JMenu masons = console.getJMenuBar().getMenu(0);
    console.getJMenuBar().remove(masons);
    console.getJMenuBar().add(new FileMenu(ui, masons));
    console.add(ui.controls, BorderLayout.NORTH);
    console.setVisible(true);
    ui.choose(scenario);
    ui.clock.start();
    return ui;
  }

  /** MASON finds the console's title by this name. */
  public static String getName() {
    return "Dioecy";
  }

  /** MASON finds the About tab by this name. */
  public static Object getInfo() {
    return """
        <html><body style='font-family:sans-serif;font-size:10px'><h3>Dioecy</h3>
        <p>Each cell is a host. A female's eggs count only if she has a mate, and crowding lowers her output.
        Double-click a host to see its worms.</p>
        <p><b>Why separate sexes mate less.</b> Press play, and see that females and males rise together.
        Stop, set <i>sexes</i> to <i>separate</i> in the Model tab, and play again: the hosts with many females
        are no longer those with many males.</p>
        <p><b>What a breakpoint is.</b> Choose the scenario <i>breakpoint</i>, and play each of its two points.
        Below the dotted line too few females find a mate to replace the worms that die.
        Then try to push the second back under it with <i>Treat now</i>.</p></body></html>""";
  }

  @Override
  public void init(Controller controller) {
    super.init(controller);
    grid = new HostGrid(this, layout.gridSide());
    layout.arrange(console(), grid.frame, charts.sexesFrame, charts.courseFrame);
  }

  @Override
  public Inspector getInspector() {
    return modelTab;
  }

  @Override
  public void start() {
    LiveRun ready = replayed;
    replayed = null;
    running = true;
    say(EDITS_WAIT);
    if (!attempt(() -> display(ready == null ? new LiveRun(edits.scenario(), 0) : ready))) {
      running = false;
      SwingUtilities.invokeLater(console()::pressStop);
    }
  }

  @Override
  public boolean step() {
    try {
      return running && super.step() && !run.population().isUnbounded();
    } catch (RuntimeException e) {
      if (!run.population().isUnbounded()) {
        SwingUtilities.invokeLater(() -> controls.notice.refuse(e));
      }
      return false;
    } finally {
      charts.markStale();
    }
  }

  @Override
  public void finish() {
    super.finish();
    running = false;
    showState();
    if (run.population().isUnbounded()) {
      say("The run stopped, since the mean burden passed 100,000: nothing holds its growth back.");
    }
  }

  @Override
  public void quit() {
    clock.stop();
    charts.close();
    requireNonNull(grid).frame.dispose();
  }

  LiveRun run() {
    return run;
  }

  /** Returns the plugins that the GUI was started with. They serve every scenario it opens. */
  List<Plugin> plugins() {
    return scenario.plugins();
  }

  List<Figure> figures() {
    return charts.figures();
  }

  Console console() {
    return (Console) controller;
  }

  private void display(LiveRun next) {
    run = next;
    resetQueues();
    load(next.population());
    requireNonNull(grid).show(next);
    charts.show(next);
    showState();
  }

  private void showState() {
    controls.showState(run, running, !edits.isEmpty());
  }

  /**
   * Takes up a scenario at its first point. A saved run is replayed to its step, and waits there.
   */
  void choose(Scenario chosen) {
    scenario = chosen;
    controls.showScenario(chosen);
    pick(0);
    charts.showScenario(run);
    EditedPoint opened = edits;
    String warnings = String.join(" ", chosen.warnings());
    if (!warnings.isEmpty()) {
      say(warnings);
    }
    chosen
        .point(0)
        .find(Runs.SAVED_STEP)
        .ifPresent(
            step ->
                inBackground(
                    "Replaying to step " + step + "...",
                    () -> {
                      var saved = new LiveRun(opened.scenario(), step);
                      return () -> {
                        if (edits.equals(opened) && !running) {
                          replayed = saved;
                          console().pressPause();
                          say("Opened at step " + step + ". " + warnings);
                        }
                      };
                    }));
  }

  void pick(int point) {
    console().pressStop();
    console().removeAllInspectors(true);
    edits = new EditedPoint(scenario, point);
    modelTab.updateInspector();
    display(new LiveRun(edits.scenario(), 0));
    say(
        (scenario.uncertainty().isOn() ? "This is the first draw of the uncertain keys. " : "")
            + "Press play, at the bottom left. "
            + EDITS_WAIT);
  }

  private void edited() {
    say(
        running
            ? "Edited. This run goes on as it was: stop and play to apply the change."
            : "Edited. Press play to start with the change.");
  }

  void treatNow(String coverage, String efficacy) {
    Map<Key<?>, String> round = run.treatNow(coverage, efficacy, edits.point());
    edits.change(round);
    modelTab.updateInspector();
    // A round falls between two observations, so a paused run takes the step that shows it.
    if (console().getPlayState() == Console.PS_PAUSED) {
      console().pressPlay();
    }
    say("Treated. The round is now part of the scenario, so a restart repeats it.");
  }

  void say(String text) {
    controls.notice.say(text);
  }

  /** Does what the user asked, or shows why not. Returns whether it was done. */
  boolean attempt(Runnable action) {
    try {
      action.run();
      return true;
    } catch (IllegalArgumentException | ArithmeticException e) {
      controls.notice.refuse(e);
      return false;
    }
  }

  /** Does slow work off Swing's thread, and then on it whatever the work returns. */
  void inBackground(String message, Callable<Runnable> work) {
    say(message);
    new Thread(
            () -> {
              try {
                SwingUtilities.invokeLater(work.call());
              } catch (Exception e) {
                SwingUtilities.invokeLater(() -> controls.notice.refuse(e));
              }
            },
            "dioecy-files")
        .start();
  }
}
