package org.dioecy.app.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Tries the API check on small types, each as {@code before => after}. */
class ApiChangeTest {
  private static final String BREAKING =
      """
      class A { public void f() {} } => class A {}
      class A { public int f() { return 0; } } => class A { public long f() { return 0; } }
      interface A { List<String> f(); } => interface A { List<Object> f(); }
      interface A { void f(List<?> x); } => interface A { void f(List<String> x); }
      interface A<T> {} => interface A<T extends Number> {}
      interface A { <T> T f(); } => interface A { <T extends Number> T f(); }
      interface A { void f(int... x); } => interface A { void f(int[] x); }
      interface A { void f(); } => interface A { void f() throws Exception; }
      interface A { void f() throws java.io.IOException; } => interface A { void f(); }
      interface A { String f(); } => interface A { @Nullable String f(); }
      interface A { void f(@Nullable String x); } => interface A { void f(String x); }
      class A { public void f() {} } => class A { public static void f() {} }
      class A { public static void f() {} } => class A { public void f() {} }
      class A { public void f() {} } => class A { public final void f() {} }
      class A { public void f() {} } => class A { protected void f() {} }
      class A { protected void f() {} } => class A { void f() {} }
      class A {} => class A { public A(int x) {} }
      class A {} => final class A {}
      class A {} => abstract class A {}
      abstract class A {} => interface A {}
      class A { public static class B {} } => class A { static class B {} }
      interface A {} => sealed interface A {} final class B implements A {}
      class A implements Cloneable {} => class A {}
      class A extends RuntimeException {} => class A extends Exception {}
      class A { public int x; } => class A { public long x; }
      class A { protected int x; } => class A { protected final int x = 0; }
      enum A { X, Y } => enum A { X }
      record A(double mean, double k) {} => record A(double k, double mean) {}
      interface A {} => interface A { void f(); }
      interface A {} => interface A extends Runnable {}
      interface A { default void f() {} } => interface A { void f(); }
      abstract class A {} => abstract class A { protected abstract void f(); }
      abstract class A {} => abstract class A { abstract void f(); }
      class A extends B {} class B { public void f() {} } => class A extends B {} class B {}
      """;
  private static final String GROWING =
      """
      class A {} => class A { public void f() {} }
      interface A {} => interface A { default void f() {} static void g() {} }
      interface A { void f(); } => interface A { default void f() {} }
      final class A {} => class A {}
      class A { protected void f() {} } => class A { public void f() {} }
      class A {} => class A implements Cloneable {}
      enum A { X } => enum A { X, Y {} }
      abstract class A { A() {} } => abstract class A { A() {} public abstract void f(); }
      sealed interface A {} record B() implements A {} => sealed interface A { int x(); } record B(int x) implements A {}
      interface A { @Nullable String f(); } => interface A { String f(); }
      abstract class A {} => abstract class A implements Comparable<A> { public int compareTo(A a) { return 0; } }
      """;
  private static final String INVISIBLE =
      """
      class A {} => class A { private int x; void f() {} }
      class A { public void f() {} } => class A { public synchronized void f() throws Error {} }
      class A { public void f() {} } => class A extends B {} class B { public void f() {} }
      """;

  @TempDir Path folder;

  private interface Expectation {
    void check(ApiChange change);
  }

  @TestFactory
  Stream<DynamicTest> theseBreakUsersCode() throws Exception {
    return tests(BREAKING, change -> assertFalse(change.breaks().isEmpty(), change.toString()));
  }

  @TestFactory
  Stream<DynamicTest> theseOnlyHaveToBeListed() throws Exception {
    return tests(
        GROWING,
        change -> {
          assertEquals(List.of(), change.breaks());
          assertFalse(change.additions().isEmpty(), change.toString());
        });
  }

  @TestFactory
  Stream<DynamicTest> theseAreNoChange() throws Exception {
    return tests(INVISIBLE, change -> assertEquals(change.released(), change.current()));
  }

  private Stream<DynamicTest> tests(String table, Expectation expectation) throws Exception {
    List<String> rows = table.lines().toList();
    List<List<Signature>> before = compile(rows, 0);
    List<List<Signature>> after = compile(rows, 1);
    var tests = new ArrayList<DynamicTest>();
    for (int row = 0; row < rows.size(); row++) {
      var change = new ApiChange(before.get(row), after.get(row));
      tests.add(DynamicTest.dynamicTest(rows.get(row), () -> expectation.check(change)));
    }
    return tests.stream();
  }

  /** Compiles one side of every row, each in its own package, and lists it as a file would. */
  private List<List<Signature>> compile(List<String> rows, int side) throws Exception {
    Path root = Files.createDirectory(folder.resolve("side" + side));
    URL annotations = Nullable.class.getProtectionDomain().getCodeSource().getLocation();
    var arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", Path.of(annotations.toURI()).toString()));
    for (int row = 0; row < rows.size(); row++) {
      String source =
          "package p%d; import java.util.*; import org.jspecify.annotations.*; public %s"
              .formatted(row, rows.get(row).split(" => ", -1)[side]);
      Path file = Files.createDirectory(root.resolve("p" + row)).resolve("A.java");
      arguments.add(Files.writeString(file, source).toString());
    }
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, arguments.toArray(String[]::new));
    assertEquals(0, status, "the examples must compile");
    var lists = new ArrayList<List<Signature>>();
    try (var loader =
        new URLClassLoader(new URL[] {root.toUri().toURL()}, getClass().getClassLoader())) {
      for (int row = 0; row < rows.size(); row++) {
        List<Class<?>> types = List.of(loader.loadClass("p" + row + ".A").getNestMembers());
        lists.add(
            Signatures.of(types).stream().map(Signature::line).map(Signature::parse).toList());
      }
    }
    return lists;
  }
}
