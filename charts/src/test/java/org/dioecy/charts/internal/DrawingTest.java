package org.dioecy.charts.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class DrawingTest {
  /** Returns the texts of a phone's chart that are part of its upright label. */
  private static List<String> linesOf(String label) throws IOException {
    var dots = new Mark.Dots(0, "agents", List.of(new Mark.Datum(1, 2), new Mark.Datum(3, 4)));
    var panel = new Panel("", Scale.linear("year"), Scale.linear(label), List.of(dots));
    String svg = Drawing.forPhones(new Figure("trial", "Trial", "", List.of(panel)));
    return Pattern.compile(">([^<]+)</text")
        .matcher(svg)
        .results()
        .map(text -> text.group(1))
        .filter(label::contains)
        .toList();
  }

  @Test
  void aShortLabelKeepsOneLine() throws IOException {
    assertEquals(List.of("mean burden"), linesOf("mean burden"));
  }

  @Test
  void aLabelLongerThanItsAxisIsBrokenAndLosesNoWord() throws IOException {
    String label = "share of schoolchildren with moderate or heavy infection";
    List<String> outwards = linesOf(label);
    assertTrue(outwards.size() > 1, outwards::toString);
    assertEquals(label, outwards.stream().reduce((inner, outer) -> outer + " " + inner).get());
  }
}
