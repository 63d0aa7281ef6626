package org.dioecy.app;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.util.concurrent.Callable;
import javax.swing.SwingUtilities;
import org.dioecy.app.internal.gui.PopulationWithUi;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    sortOptions = false,
    description = "Watch a population in the MASON console.",
    footer = {
      "",
      "Examples:",
      "  dioecy gui --set infection.sexes=separate",
      "  dioecy gui breakpoint"
    })
final class GuiCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin ScenarioOptions source = new ScenarioOptions();
  @Mixin Verbosity verbosity = new Verbosity();

  GuiCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws Exception {
    verbosity.apply(terminal);
    if (!hasDisplay()) {
      throw new BadInputException(
          "gui needs a display, and Java found none. Use dioecy run, which writes a report.");
    }
    Scenario scenario = ScenarioOptions.warned(source.builder().build());
    SwingUtilities.invokeAndWait(() -> PopulationWithUi.open(scenario));
    // MASON ends the process when its console closes.
    Thread.currentThread().join();
    return 0;
  }

  private static boolean hasDisplay() {
    try {
      return !GraphicsEnvironment.isHeadless()
          && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
    } catch (AWTError | LinkageError e) {
      return false;
    }
  }
}
