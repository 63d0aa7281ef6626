package org.dioecy.config.internal;

import java.util.List;

/**
 * The hosts in a count file, by group in order of appearance, with what the user should know of the
 * reading.
 */
public record CountFile(List<Counts> groups, List<String> notes) {
  public static CountFile read(String name, byte[] bytes, CountColumns columns) {
    return new CountReader(name, Table.read(name, bytes, columns::names), columns).read();
  }
}
