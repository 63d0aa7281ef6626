package org.dioecy.fitting.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** The count files that ship in the jar, with the columns to read. */
public record ExampleCounts(
    String name, String title, List<String> counts, String eggs, String weight) {
  private static final List<ExampleCounts> ALL =
      List.of(
          new ExampleCounts(
              "shad",
              "Camallanus in shad (Shaw, Grenfell and Dobson 1998)",
              List.of("worms"),
              "",
              "fish"),
          new ExampleCounts(
              "simulated", "simulated counts of both sexes", List.of("females", "males"), "", ""),
          new ExampleCounts(
              "simulated-eggs",
              "simulated counts of worms and eggs",
              List.of("females", "males"),
              "eggs",
              ""));

  public static Optional<ExampleCounts> named(String name) {
    return ALL.stream().filter(example -> example.name.equals(name)).findFirst();
  }

  public byte[] bytes() throws IOException {
    try (InputStream in = requireNonNull(ExampleCounts.class.getResourceAsStream(name + ".csv"))) {
      return in.readAllBytes();
    }
  }
}
