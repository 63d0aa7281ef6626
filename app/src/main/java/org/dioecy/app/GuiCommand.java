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
    requireADisplay();
    Scenario scenario = ScenarioOptions.warned(source.builder().build());
    SwingUtilities.invokeAndWait(() -> PopulationWithUi.open(scenario));
    // MASON ends the process when its console closes.
    Thread.currentThread().join();
    return 0;
  }

  private static void requireADisplay() {
    try {
      if (GraphicsEnvironment.isHeadless()) {
        throw noDisplay(whyHeadless());
      }
      if (GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length == 0) {
        throw noDisplay("");
      }
    } catch (AWTError | LinkageError e) {
      throw noDisplay(" (" + RootCauses.describe(e) + ")");
    }
  }

  /** A Java that was installed without its window libraries calls itself headless. */
  private static String whyHeadless() {
    boolean wasTold = System.getProperty("java.awt.headless") != null;
    boolean hasDisplay = !System.getenv().getOrDefault("DISPLAY", "").isBlank();
    return hasDisplay && !wasTold ? " (DISPLAY is set, but this Java is a headless build)" : "";
  }

  private static BadInputException noDisplay(String reason) {
    return new BadInputException(
        "gui needs a display, and Java found none"
            + reason
            + ". Use dioecy run, which writes a report.");
  }
}
