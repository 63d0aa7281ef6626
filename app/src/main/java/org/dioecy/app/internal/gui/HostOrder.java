package org.dioecy.app.internal.gui;

import java.util.Comparator;
import java.util.List;
import org.dioecy.simulation.Host;
import org.dioecy.simulation.Population;

/** The orders in which the grid can show the hosts, from its top left. */
enum HostOrder {
  AS_MADE("as they were made"),
  BURDEN("by burden, heaviest first"),
  AGE("by age, youngest first"),
  MISSED("missed by the last round first");

  private final String words;

  HostOrder(String words) {
    this.words = words;
  }

  List<Host> sorted(Population population, List<Host> hosts) {
    Comparator<Host> heaviestFirst = Comparator.comparingInt(Host::burden).reversed();
    return hosts.stream()
        .sorted(
            switch (this) {
              case AS_MADE -> Comparator.comparingInt(Host::index);
              case BURDEN -> heaviestFirst;
              case AGE -> Comparator.comparingDouble(population::age);
              case MISSED ->
                  Comparator.comparing(population::tookLastRound).thenComparing(heaviestFirst);
            })
        .toList();
  }

  @Override
  public String toString() {
    return words;
  }
}
