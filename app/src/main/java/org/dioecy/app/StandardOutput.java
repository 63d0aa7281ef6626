package org.dioecy.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A writer that remembers why it failed, which a plain {@link PrintWriter} forgets. */
final class StandardOutput extends PrintWriter {
  private final WatchedStream stream;

  StandardOutput(OutputStream target) {
    this(new WatchedStream(target));
  }

  private StandardOutput(WatchedStream stream) {
    super(new OutputStreamWriter(stream, UTF_8));
    this.stream = stream;
  }

  /** Returns the failure, unless the reader only stopped reading, as {@code head} does. */
  Optional<IOException> failure() {
    return Optional.ofNullable(stream.failure)
        .filter(failure -> !String.valueOf(failure.getMessage()).contains("pipe"));
  }

  private static final class WatchedStream extends FilterOutputStream {
    private @Nullable IOException failure;

    WatchedStream(OutputStream target) {
      super(target);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }
  }
}
