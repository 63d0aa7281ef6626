package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SparkOptionsTest {
  private final StringWriter err = new StringWriter();
  private final SparkOptions options = new SparkOptions();
  private final Properties submitted = new Properties();

  @BeforeEach
  void submit() {
    new Verbosity()
        .apply(new Terminal(new PrintWriter(err), new PrintWriter(err), /* interactive= */ false));
    submitted.setProperty("spark.master", "local[3]");
  }

  @Test
  void theSubmittedMasterIsTheDefault() {
    assertEquals(Optional.empty(), options.master(new Properties(), null));
    assertEquals(Optional.of("local[3]"), options.master(submitted, null));
  }

  @Test
  void theFlagComesFirstAndAConflictIsSaid() {
    options.master = "local[3]";
    assertEquals(Optional.of("local[3]"), options.master(submitted, null));
    assertEquals("", err.toString());
    options.master = "local[2]";
    assertEquals(Optional.of("local[2]"), options.master(submitted, null));
    assertTrue(err.toString().matches("(?s)warning: .*local\\[2].*local\\[3].*"), err.toString());
  }

  @Test
  void aRemoteDriverNeedsAnAbsoluteFolder() {
    submitted.setProperty("spark.submit.deployMode", "cluster");
    assertThrows(BadInputException.class, () -> options.master(submitted, null));
    assertThrows(BadInputException.class, () -> options.master(submitted, Path.of("out")));
    assertEquals(
        Optional.of("local[3]"), options.master(submitted, Path.of("out").toAbsolutePath()));
  }

  @Test
  void aCommandThatCannotUseTheClusterSaysSoUnlessQuiet() {
    System.setProperty("spark.master", "local[3]");
    try {
      String warning = Invocation.of("theory").err();
      assertTrue(warning.contains("theory works on the driver alone"), warning);
      assertEquals("", Invocation.of("theory -q").err());
      assertEquals("", Invocation.of("keys").err());
    } finally {
      System.clearProperty("spark.master");
    }
  }
}
