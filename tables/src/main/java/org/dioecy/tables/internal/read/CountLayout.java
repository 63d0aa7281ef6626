package org.dioecy.tables.internal.read;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.dioecy.tables.internal.text.Problems;

/** Where the columns that the user named are in a table. */
final class CountLayout {

  private final Table table;
  private final Problems problems = new Problems();
  private final List<List<Integer>> sums;
  private final List<Integer> terms;
  private final Set<Integer> countColumns;
  private final OptionalInt weight;
  private final List<Integer> groups;
  private final List<Integer> eggs;
  private final boolean hasWorms;

  /** Finds the columns, or refuses their names. */
  CountLayout(Table table, CountColumns names) {
    this.table = table;
    hasWorms = !names.counts().isEmpty();
    eggs = names.eggs().isEmpty() ? List.of() : columnsOfSum(names.eggs());
    sums = hasWorms ? names.counts().stream().map(this::columnsOfSum).toList() : List.of(eggs);
    terms = sums.stream().flatMap(List::stream).toList();
    countColumns = new LinkedHashSet<>(terms);
    weight = optionalColumn(names.weight());
    groups = names.groups().stream().map(this::column).toList();
    problems.throwIfAny();
    for (int column : eggs) {
      if (Collections.frequency(eggs, column) > 1
          || (hasWorms
              && (countColumns.contains(column) || weight.equals(OptionalInt.of(column))))) {
        problems.add(
            "the column \""
                + table.header().get(column)
                + "\" is named twice; each count has one meaning.");
      }
    }
    for (int column : countColumns) {
      boolean isAlsoTheWeight = weight.equals(OptionalInt.of(column));
      if (isAlsoTheWeight || (Collections.frequency(terms, column) > 1 && !mayBePairs(column))) {
        problems.add(
            "the column \""
                + table.header().get(column)
                + "\" is named twice; each count has one meaning. Only a column of pairs may be, beside one of single worms.");
      }
    }
    problems.throwIfAny();
  }

  /** A pair is a female and a male: it is in each sex once, or in the total twice. */
  private boolean mayBePairs(int column) {
    int timesPerSum = isSexed() ? 1 : 2;
    boolean hasSingles = countColumns.stream().anyMatch(other -> !isNamedTwice(other));
    return hasSingles
        && sums.stream().allMatch(sum -> Collections.frequency(sum, column) == timesPerSum);
  }

  boolean isNamedTwice(int column) {
    return Collections.frequency(terms, column) > 1;
  }

  boolean isSexed() {
    return sums.size() == 2;
  }

  /** Returns the columns that add up to the females, or to the total if there are no sexes. */
  List<Integer> females() {
    return sums.get(0);
  }

  List<Integer> males() {
    return isSexed() ? sums.get(1) : List.of();
  }

  /** Returns each column of worms once. */
  Set<Integer> countColumns() {
    return countColumns;
  }

  OptionalInt weight() {
    return weight;
  }

  List<Integer> groups() {
    return groups;
  }

  List<Integer> eggs() {
    return eggs;
  }

  /** Without worms, the eggs stand in their place. */
  boolean hasWorms() {
    return hasWorms;
  }

  /** Returns whether a column holds worms, eggs or numbers of hosts. */
  boolean isNumeric(int column) {
    return countColumns.contains(column)
        || eggs.contains(column)
        || weight.equals(OptionalInt.of(column));
  }

  /** Returns whether the table has no named column but those of worms. */
  boolean holdsOnlyCounts() {
    return weight.isEmpty() && ColumnSearch.named(table).size() == countColumns.size();
  }

  private List<Integer> columnsOfSum(String sum) {
    return ColumnSearch.matches(table, sum).isEmpty()
        ? Arrays.stream(sum.split("\\+", -1)).map(this::column).toList()
        : List.of(column(sum));
  }

  private OptionalInt optionalColumn(String name) {
    return name.isEmpty() ? OptionalInt.empty() : OptionalInt.of(column(name));
  }

  private int column(String name) {
    return ColumnSearch.find(table, name, problems);
  }
}
