package org.dioecy.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods that come from MASON, when a user calls them. */
class MasonCallsTest {
  private static long worms(Population population) {
    return population.hosts().stream().mapToLong(Host::burden).sum();
  }

  private static PopulationBuilder village(String process, int stepsPerYear) {
    return TransmissionTest.village(20, 3)
        .hosts(200)
        .stepsPerYear(stepsPerYear)
        .process(
            switch (process) {
              case "snapshot" -> InfectionProcess.snapshot();
              case "exposure" -> InfectionProcess.exposure();
              default -> InfectionProcess.transmission(3, 5);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "snapshot,1,false",
    "exposure,1,false",
    "exposure,52,true",
    "transmission,1,false",
    "transmission,52,true"
  })
  void theCensusFollowsAUsersStepOfTheHosts(String process, int stepsPerYear, boolean isSparse) {
    Population village = village(process, stepsPerYear).build();
    village.run(2);
    assertEquals(
        isSparse,
        WormStepper.of(village.process()) instanceof PoissonStepper own && own.isSparse());
    double before = village.census().meanBurden();

    village.hosts().forEach(host -> host.step(village));

    assertNotEquals(before, worms(village) / 200.0);
    assertEquals(worms(village), village.totalBurden());
    assertEquals(worms(village) / 200.0, village.census().meanBurden());

    village.hosts().forEach(village.process()::infect);
    assertEquals(worms(village) / 200.0, village.census().meanBurden());
  }

  @ParameterizedTest
  @CsvSource({"snapshot,1", "exposure,1", "exposure,52", "transmission,1", "transmission,52"})
  void theTotalFollowsHostsThatAnInterventionSteps(String process, int stepsPerYear) {
    village(process, stepsPerYear)
        .intervention(
            population -> {
              assertEquals(worms(population) / 200.0, population.census().meanBurden());
              population.hosts().forEach(host -> host.step(population));
              assertEquals(worms(population), population.totalBurden());
            })
        .build()
        .run(3);
  }

  @Test
  void aCheckpointIsRefusedBeforeAnythingIsWritten(@TempDir Path folder) throws IOException {
    Population village = village("exposure", 52).build();
    village.run(7);
    Path file = Files.writeString(folder.resolve("old.checkpoint"), "kept");
    var stream = new ByteArrayOutputStream();

    String message =
        String.valueOf(
            assertThrows(
                    UnsupportedOperationException.class,
                    () -> village.writeToCheckpoint(file.toFile()))
                .getMessage());
    assertThrows(UnsupportedOperationException.class, () -> village.writeToCheckpoint(stream));

    assertTrue(message.contains("saved run") && message.contains("run(7)"), message);
    assertEquals("kept", Files.readString(file));
    assertEquals(0, stream.size());
  }
}
