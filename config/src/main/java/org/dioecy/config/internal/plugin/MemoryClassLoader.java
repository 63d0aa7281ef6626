package org.dioecy.config.internal.plugin;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.stream.Stream;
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

  /** The plugin's own file comes before one of Dioecy's that has the same name. */
  @Override
  public @Nullable URL getResource(String name) {
    return entries.containsKey(name) ? findResource(name) : super.getResource(name);
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
  }

  @Override
  protected @Nullable URL findResource(String name) {
    if (!entries.containsKey(name)) {
      return null;
    }
    try {
      String path = new URI(null, null, "/" + name, null).getRawPath();
      return new URL("dioecy-plugin", "", -1, path, new EntryHandler());
    } catch (URISyntaxException | MalformedURLException e) {
      return null;
    }
  }

  /** Opens the URLs of the entries, and those that a plugin makes relative to them. */
  private final class EntryHandler extends URLStreamHandler {
    @Override
    protected URLConnection openConnection(URL address) throws IOException {
      byte[] bytes =
          entries.get(URI.create(address.getPath().replace(" ", "%20")).getPath().substring(1));
      if (bytes == null) {
        throw new FileNotFoundException(address.toString());
      }
      return new URLConnection(address) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return new ByteArrayInputStream(bytes);
        }

        @Override
        public long getContentLengthLong() {
          return bytes.length;
        }
      };
    }
  }
}
