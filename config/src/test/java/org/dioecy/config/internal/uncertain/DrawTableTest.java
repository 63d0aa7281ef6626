package org.dioecy.config.internal.uncertain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.tables.internal.text.Problems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawTableTest {
  private static DrawTable read(String seeds) {
    String rows =
        Stream.of(seeds.split(" ", -1))
            .collect(Collectors.joining("\t3\n", "seed\ttransmission.r0\n", "\t3\n"));
    return DrawTable.read(
        "draws.csv", rows.getBytes(UTF_8), "", MechanismCatalogue.BUILT_IN, new Problems());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6.98388E+14 6.98388E+14",
        "6,98388E+14 12345",
        "698388123456789 6.98388E+14",
        "698388000000000 41200000000000 7",
        "1234567890123450000 2234567890123450000 3234567890123450000 4234567890123450000 5234567890123450000 6234567890123450000"
      })
  void seedsThatASpreadsheetRoundedAreRefused(String seeds) {
    String refusal = assertThrows(BadInputException.class, () -> read(seeds)).getMessage();
    assertTrue(
        refusal.contains("has lost its last digits, as happens when a spreadsheet"), refusal);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e+05 200000",
        "6.98388123456789e+14 5",
        "1000000000000 2000000000000",
        "698388000000000 698388123456789"
      })
  void wholeSeedsAreTakenHoweverTheyAreWritten(String seeds) {
    assertEquals(2, read(seeds).fewestDraws());
  }
}
