package org.dioecy.app.internal.gui;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.dioecy.charts.internal.Mark;
import org.dioecy.charts.internal.Palette;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;

/** How a host is drawn: a colour for its state, darker for a heavier burden. */
enum HostState {
  WORM_FREE("worm-free", Mark.NEUTRAL),
  FEMALES_ONLY("females only", 1),
  MALES_ONLY("males only", 0),
  MATED("mated", 2);

  /** The least burden of each shade. */
  static final List<Integer> SHADES = List.of(1, 3, 10, 30);

  private static final Map<HostState, Color[]> COLOURS = new EnumMap<>(HostState.class);

  static {
    for (HostState state : values()) {
      Color full = Palette.colour(state.series);
      COLOURS.put(
          state,
          state == WORM_FREE
              ? new Color[] {new Color(0xF4F4F4)}
              : new Color[] {tint(full, 0.4), tint(full, 0.7), full, full.darker().darker()});
    }
  }

  final String label;
  private final int series;

  HostState(String label, int series) {
    this.label = label;
    this.series = series;
  }

  static HostState of(Population population, Host host) {
    if (host.burden() == 0) {
      return WORM_FREE;
    }
    if (population.matedFemales(host) > 0) {
      return MATED;
    }
    return host.females() > 0 ? FEMALES_ONLY : MALES_ONLY;
  }

  Color colour(int burden) {
    int shade = 0;
    while (shade + 1 < SHADES.size() && burden >= SHADES.get(shade + 1)) {
      shade++;
    }
    return requireNonNull(COLOURS.get(this))[shade];
  }

  private static Color tint(Color colour, double strength) {
    IntUnaryOperator fade = channel -> (int) Math.round(255 - strength * (255 - channel));
    return new Color(
        fade.applyAsInt(colour.getRed()),
        fade.applyAsInt(colour.getGreen()),
        fade.applyAsInt(colour.getBlue()));
  }
}
