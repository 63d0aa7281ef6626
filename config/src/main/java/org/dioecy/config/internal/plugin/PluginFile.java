package org.dioecy.config.internal.plugin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.tools.ToolProvider;
import org.dioecy.config.BadInputException;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.tables.internal.text.InputFile;

/**
 * The compiled classes and resources of one {@code --plugin} file. It holds only bytes, so that it
 * can travel to a cluster's workers. It is never stored.
 */
public final class PluginFile implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LARGEST_BYTES = 50_000_000;
  private static final String SERVICES = "META-INF/services/" + Mechanism.class.getName();

  private final String name;
  private final String checksum;
  private final TreeMap<String, byte[]> entries;

  private PluginFile(String name, String checksum, Map<String, byte[]> entries) {
    this.name = name;
    this.checksum = checksum;
    this.entries = new TreeMap<>(entries);
  }

  /** Reads a jar, or compiles a Java file. */
  public static PluginFile read(Path file) {
    String name = file.toString();
    boolean isSource = name.toLowerCase(Locale.ROOT).endsWith(".java");
    if (!isSource && !name.toLowerCase(Locale.ROOT).endsWith(".jar")) {
      throw new BadInputException("--plugin " + name + " is neither a .jar nor a .java file.");
    }
    byte[] bytes = InputFile.bytes(file, LARGEST_BYTES, "plugin");
    if (isSource && !hasCompiler()) {
      throw new BadInputException(
          "--plugin "
              + file
              + " needs a JDK, and this Java has no compiler. Use a JDK, or give the plugin as a jar.");
    }
    return new PluginFile(
        name,
        Plugin.checksum(List.of(bytes)),
        isSource
            ? SourceCompiler.compile(file, InputFile.decode(name, bytes))
            : unpack(name, bytes));
  }

  /** Without the module java.compiler, not even {@link SourceCompiler} can be loaded. */
  private static boolean hasCompiler() {
    return ModuleLayer.boot().findModule("java.compiler").isPresent()
        && ToolProvider.getSystemJavaCompiler() != null;
  }

  private static Map<String, byte[]> unpack(String name, byte[] jar) {
    var entries = new TreeMap<String, byte[]>();
    int room = 4 * LARGEST_BYTES;
    try (var zip = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] bytes = zip.readNBytes(room + 1);
        room -= bytes.length;
        if (room < 0) {
          throw new BadInputException(
              name + " unpacks to more than 200 MB, the limit for a plugin.");
        }
        entries.put(entry.getName(), bytes);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw e instanceof BadInputException refusal
          ? refusal
          : new BadInputException(name + " is not a readable jar: " + e.getMessage() + ".");
    }
    if (entries.isEmpty()) {
      throw new BadInputException(name + " is not a readable jar.");
    }
    return entries;
  }

  /** Returns a new instance of each of its mechanisms. */
  public List<Plugin> load() {
    var loader = new MemoryClassLoader(entries);
    var plugins = new ArrayList<Plugin>();
    for (Class<? extends Mechanism> type : mechanisms(loader)) {
      Mechanism mechanism = PluginContext.during(loader, () -> instantiate(type));
      plugins.add(new Plugin(type.getSimpleName(), checksum, mechanism, Optional.of(this)));
    }
    if (plugins.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no mechanism: it needs a public class that implements "
              + Mechanism.class.getName()
              + ".");
    }
    return plugins;
  }

  /** Those that a jar lists as services or, without such a list, all that there are. */
  private List<Class<? extends Mechanism>> mechanisms(ClassLoader loader) {
    var found = new ArrayList<Class<? extends Mechanism>>();
    boolean areListed = entries.containsKey(SERVICES);
    for (String className : areListed ? listedClasses() : allClasses()) {
      try {
        Class<?> type = Class.forName(className, /* initialize= */ false, loader);
        if (isMechanism(type) && type.getClassLoader() == loader) {
          found.add(type.asSubclass(Mechanism.class));
        }
      } catch (ClassNotFoundException | LinkageError e) {
        // A bundled library may hold classes that cannot load and are never used.
        if (areListed || mentionsMechanism(className)) {
          throw new BadInputException(name + ": " + className + " cannot be loaded: " + e);
        }
      }
    }
    return found;
  }

  private static boolean isMechanism(Class<?> type) {
    int modifiers = type.getModifiers();
    return Mechanism.class.isAssignableFrom(type)
        && Modifier.isPublic(modifiers)
        && !Modifier.isAbstract(modifiers);
  }

  private boolean mentionsMechanism(String className) {
    byte[] bytes = entries.getOrDefault(className.replace('.', '/') + ".class", new byte[0]);
    return new String(bytes, ISO_8859_1).contains(Mechanism.class.getName().replace('.', '/'));
  }

  private List<String> listedClasses() {
    return new String(entries.getOrDefault(SERVICES, new byte[0]), UTF_8)
        .lines()
        .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
        .filter(line -> !line.isEmpty())
        .distinct()
        .toList();
  }

  private List<String> allClasses() {
    return entries.keySet().stream()
        .filter(path -> path.endsWith(".class") && !path.contains("-"))
        .map(path -> path.substring(0, path.lastIndexOf('.')).replace('/', '.'))
        .toList();
  }

  private Mechanism instantiate(Class<? extends Mechanism> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (NoSuchMethodException e) {
      throw new BadInputException(
          name + ": " + type.getName() + " needs a public constructor with no arguments.");
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new BadInputException(
          name
              + ": "
              + type.getName()
              + " could not be made: "
              + Objects.requireNonNullElse(e.getCause(), e));
    }
  }
}
