package org.dioecy.app;

import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the command line in this process. */
record Invocation(int status, String out, String err) {
  static Invocation of(String line) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Dioecy.run(
            new Terminal(new PrintWriter(out), new PrintWriter(err), /* interactive= */ false),
            line.isEmpty() ? new String[0] : line.split(" "));
    return new Invocation(status, out.toString(), err.toString());
  }
}
