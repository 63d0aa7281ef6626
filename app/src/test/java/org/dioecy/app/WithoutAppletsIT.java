package org.dioecy.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithoutAppletsIT {
  @Test
  void noClassInTheJarNeedsApplets() throws IOException {
    var needy = new ArrayList<String>();
    try (var jar = new ZipFile("target/dioecy.jar")) {
      for (ZipEntry entry : jar.stream().filter(e -> e.getName().endsWith(".class")).toList()) {
        String code = new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1);
        if (code.contains("java/applet/") || code.contains("javax/swing/JApplet")) {
          needy.add(entry.getName());
        }
      }
    }
    assertEquals(List.of(), needy);
  }

  @Test
  void masonLearnsThatItIsNoApplet() throws Exception {
    try (var loader = new WithoutApplets()) {
      Class<?> applet = loader.loadClass("sim.display.SimApplet");
      assertEquals(false, applet.getMethod("isApplet").invoke(null));
      assertEquals(boolean.class, applet.getDeclaredField("isApplet").getType());
    }
  }

  @Test
  void theGuiOpens(@TempDir Path folder) throws Exception {
    assumeFalse(GraphicsEnvironment.isHeadless(), "there is no display");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path log = folder.resolve("log");
    Process gui =
        new ProcessBuilder(java, "-cp", "target/test-classes", WithoutApplets.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(gui.waitFor(60, TimeUnit.SECONDS), "the console did not show");
      assertEquals(0, gui.exitValue(), Files.readString(log));
    } finally {
      gui.destroyForcibly();
    }
  }
}
