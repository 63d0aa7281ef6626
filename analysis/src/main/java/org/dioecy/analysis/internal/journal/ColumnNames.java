package org.dioecy.analysis.internal.journal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names of a run's columns, which all its observations share. */
public final class ColumnNames {
  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();

  public ColumnNames(List<String> names) {
    this.names = List.copyOf(names);
    names.forEach(name -> places.put(name, places.size()));
  }

  public List<String> list() {
    return names;
  }

  /** Returns a column's place, or −1. */
  int placeOf(String name) {
    return places.getOrDefault(name, -1);
  }
}
