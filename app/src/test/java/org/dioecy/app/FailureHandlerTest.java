package org.dioecy.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailureHandlerTest {
  private final StringWriter err = new StringWriter();
  private final Terminal terminal =
      new Terminal(
          new PrintWriter(new StringWriter()), new PrintWriter(err), /* interactive= */ false);

  @TempDir Path folder;

  static Stream<Arguments> failuresOnSwingsThread() {
    Throwable missing =
        new NoClassDefFoundError("java/applet/Applet")
            .initCause(new ClassNotFoundException("java.applet.Applet"));
    var fonts = new IllegalStateException("no fonts");
    Throwable secondUse =
        new NoClassDefFoundError("Could not initialize class Fonts")
            .initCause(new ExceptionInInitializerError(fonts));
    return Stream.of(
        Arguments.of(missing, "start: the class java.applet.Applet is neither in Java"),
        Arguments.of(new ExceptionInInitializerError(fonts), "start: no fonts ("),
        Arguments.of(new RuntimeException(fonts), "start: no fonts ("),
        Arguments.of(secondUse, "class Fonts; the cause: no fonts"),
        Arguments.of(new NoSuchMethodError("Thread.stop()"), "NoSuchMethodError: Thread.stop()"),
        Arguments.of(new NullPointerException(), "start: java.lang.NullPointerException"),
        Arguments.of(new OutOfMemoryError(), "the heap is full"));
  }

  @ParameterizedTest
  @MethodSource("failuresOnSwingsThread")
  void aFailedStartOfTheGuiNamesItsCause(Throwable thrown, String words) {
    var wrapped = new InvocationTargetException(thrown);
    assertEquals(1, FailureHandler.report(terminal, wrapped, new GuiCommand(terminal)));
    assertTrue(err.toString().contains(words), err.toString());
    assertFalse(err.toString().contains("InvocationTarget"), err.toString());
  }

  @Test
  void badInputStaysBadInputOnSwingsThread() {
    var wrapped = new InvocationTargetException(new BadInputException("too many hosts."));
    assertEquals(2, FailureHandler.report(terminal, wrapped, new GuiCommand(terminal)));
    assertEquals("error: too many hosts.", err.toString().strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "theory", "fit shad"})
  void aFailedWriteAdvisesResumingOnlyARun(String command) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Invocation run = Invocation.of(command + " --out " + file.resolve("below"));
    assertEquals(1, run.status(), run.err());
    assertTrue(run.err().contains("a write failed: " + file), run.err());
    assertEquals(command.equals("run"), run.err().contains("--resume"), run.err());
  }

  @Test
  void anExceptionWithoutAReasonIsGivenOne() {
    assertEquals("out: permission denied", RootCauses.describe(new AccessDeniedException("out")));
    assertEquals(
        "java.nio.channels.ClosedChannelException",
        RootCauses.describe(new ClosedChannelException()));
  }

  @Test
  void lostOutputIsExplainedUnlessTheReaderLeft() {
    assertEquals(1, Dioecy.run(failingWith("Broken pipe"), "keys"));
    assertEquals("", err.toString());
    assertEquals(1, Dioecy.run(failingWith("No space left on device"), "keys"));
    assertEquals(
        "error: a write failed: standard output: No space left on device.", err.toString().strip());
  }

  private Terminal failingWith(String reason) {
    var broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(reason);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            throw new IOException(reason);
          }
        };
    return new Terminal(new StandardOutput(broken), terminal.err(), /* interactive= */ false);
  }
}
