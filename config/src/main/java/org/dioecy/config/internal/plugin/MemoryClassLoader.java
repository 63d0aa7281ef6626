package org.dioecy.config.internal.plugin;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import org.dioecy.config.mechanism.Mechanism;
import org.jspecify.annotations.Nullable;

/** Gives a plugin its own classes and resources, beside Dioecy's. */
final class MemoryClassLoader extends ClassLoader {
  private final Map<String, byte[]> entries;

  MemoryClassLoader(Map<String, byte[]> entries) {
    super(Mechanism.class.getClassLoader());
    this.entries = entries;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = entries.get(name.replace('.', '/') + ".class");
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] bytes = entries.get(name);
    return bytes == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(bytes);
  }
}
