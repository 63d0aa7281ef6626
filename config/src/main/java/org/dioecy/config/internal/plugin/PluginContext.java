package org.dioecy.config.internal.plugin;

import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.stream.Stream;
import org.dioecy.config.mechanism.Mechanism;
import org.jspecify.annotations.Nullable;

/**
 * A thread's context class loader that sees into the plugins' files. {@code ServiceLoader.load},
 * and many libraries, look for classes and resources there. New threads inherit it.
 */
public final class PluginContext extends ClassLoader {
  /** What is done in a context. */
  public interface Work<T, E extends Exception> {
    T run() throws E;
  }

  private final List<MemoryClassLoader> loaders;

  private PluginContext(List<MemoryClassLoader> loaders) {
    super(Mechanism.class.getClassLoader());
    this.loaders = loaders;
  }

  /** Gives this thread the plugins' context from now on. */
  public static void enter(List<Plugin> plugins) {
    Thread.currentThread().setContextClassLoader(of(plugins));
  }

  /** Does some work in the plugins' context, and then gives this thread its own back. */
  public static <T, E extends Exception> T during(List<Plugin> plugins, Work<T, E> work) throws E {
    return during(of(plugins), work);
  }

  static <T, E extends Exception> T during(ClassLoader context, Work<T, E> work) throws E {
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(context);
    try {
      return work.run();
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
  }

  private static ClassLoader of(List<Plugin> plugins) {
    List<MemoryClassLoader> loaders =
        plugins.stream()
            .map(plugin -> plugin.mechanism().getClass().getClassLoader())
            .filter(MemoryClassLoader.class::isInstance)
            .map(MemoryClassLoader.class::cast)
            .distinct()
            .toList();
    return loaders.isEmpty()
        ? Thread.currentThread().getContextClassLoader()
        : new PluginContext(loaders);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    for (MemoryClassLoader loader : loaders) {
      if (loader.findResource(name.replace('.', '/') + ".class") != null) {
        return loader.loadClass(name);
      }
    }
    throw new ClassNotFoundException(name);
  }

  @Override
  protected @Nullable URL findResource(String name) {
    return inPlugins(name).findFirst().orElse(null);
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    return Collections.enumeration(inPlugins(name).toList());
  }

  private Stream<URL> inPlugins(String name) {
    return loaders.stream().flatMap(loader -> Stream.ofNullable(loader.findResource(name)));
  }
}
