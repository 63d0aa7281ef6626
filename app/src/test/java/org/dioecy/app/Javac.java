package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles a user's file against Dioecy. */
final class Javac {
  private Javac() {}

  static void compile(Path source, Path folder) {
    String[] arguments = {
      "-encoding",
      "UTF-8",
      "-proc:none",
      "-cp",
      System.getProperty("java.class.path"),
      "-d",
      folder.toString(),
      source.toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
  }
}
