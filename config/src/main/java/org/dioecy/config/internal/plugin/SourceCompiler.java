package org.dioecy.config.internal.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.dioecy.config.BadInputException;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.model.Reproduction;
import org.dioecy.simulation.Population;
import sim.engine.SimState;

/** Compiles one Java file in memory, against Dioecy's own classes. */
final class SourceCompiler {
  private SourceCompiler() {}

  /** Returns the class files by their paths, or refuses with the compiler's own messages. */
  static Map<String, byte[]> compile(Path file, String source) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    var messages = new StringWriter();
    var classes = new TreeMap<String, ByteArrayOutputStream>();
    var options = new ArrayList<>(forJava17());
    options.addAll(
        List.of("-proc:none", "-g", "-nowarn", "-sourcepath", "", "-classpath", classPath()));
    try (JavaFileManager files = intoMemory(compiler, classes)) {
      if (!compiler
          .getTask(messages, files, null, options, null, List.of(sourceOf(file, source)))
          .call()) {
        String errors = messages.toString().replaceFirst("\\d+ errors?\\s*$", "").stripTrailing();
        throw new BadInputException(file + " does not compile:\n" + errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    var entries = new TreeMap<String, byte[]>();
    classes.forEach(
        (name, bytes) -> entries.put(name.replace('.', '/') + ".class", bytes.toByteArray()));
    return entries;
  }

  /**
   * A cluster's workers may have an older Java than this one, and all have 17. Some Linux packages
   * ship the compiler without its tables of earlier releases, which --release needs.
   */
  private static List<String> forJava17() {
    return Files.exists(Path.of(System.getProperty("java.home"), "lib", "ct.sym"))
        ? List.of("--release", "17")
        : List.of("-source", "17", "-target", "17");
  }

  private static JavaFileObject sourceOf(Path file, String source) {
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }

      @Override
      public String getName() {
        return file.toString();
      }

      /** As for {@code java File.java}, a renamed copy still compiles. */
      @Override
      public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
        return true;
      }
    };
  }

  private static JavaFileManager intoMemory(
      JavaCompiler compiler, Map<String, ByteArrayOutputStream> classes) {
    return new ForwardingJavaFileManager<>(compiler.getStandardFileManager(null, null, UTF_8)) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          JavaFileManager.Location location,
          String className,
          JavaFileObject.Kind kind,
          FileObject sibling) {
        return new SimpleJavaFileObject(sibling.toUri(), kind) {
          @Override
          public OutputStream openOutputStream() {
            return classes.computeIfAbsent(className, name -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }

  /** The JVM's class path would not do: under spark-submit it lacks Dioecy. */
  private static String classPath() {
    return Stream.of(
            Mechanism.class,
            BadInputException.class,
            Population.class,
            Reproduction.class,
            SimState.class,
            UniformRandomProvider.class,
            ZigguratSampler.class,
            FastMath.class)
        .map(type -> type.getProtectionDomain().getCodeSource())
        .filter(Objects::nonNull)
        .map(SourceCompiler::pathOf)
        .distinct()
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static String pathOf(CodeSource source) {
    try {
      return Path.of(source.getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      return source.getLocation().getPath();
    }
  }
}
