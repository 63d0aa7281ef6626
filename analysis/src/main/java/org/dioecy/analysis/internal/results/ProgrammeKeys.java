package org.dioecy.analysis.internal.results;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dioecy.analysis.internal.report.PointNames;
import org.dioecy.config.internal.mechanisms.BuiltInMechanism;
import org.dioecy.config.internal.mechanisms.BuiltInMechanisms;
import org.dioecy.config.internal.point.MechanismCatalogue;
import org.dioecy.config.internal.point.Point;
import org.dioecy.config.internal.scenario.Scenario;
import org.dioecy.config.key.Key;

/**
 * Parts the keys that differ in a sweep into those that a programme chooses, and those of the
 * setting in which programmes are compared.
 *
 * <p>Prices and plugins' keys can be either. They are a setting where the sweep tries each of their
 * values with several programmes, and else they belong to the programme.
 */
record ProgrammeKeys(List<Key<?>> programmeKeys, List<Key<?>> settingKeys) {

  static ProgrammeKeys of(Scenario scenario) {
    List<Key<?>> differing = scenario.differingKeys();
    Predicate<Key<?>> isControl = key -> hasRole(key, BuiltInMechanism.Role.CONTROL);
    MechanismCatalogue catalogue = scenario.point(0).catalogue();
    Predicate<Key<?>> isOfPlugin =
        key -> BuiltInMechanisms.owning(key).isEmpty() && !catalogue.servesAddedChoice(key);
    Predicate<Key<?>> isPrice = key -> hasRole(key, BuiltInMechanism.Role.PRICE);

    Predicate<Key<?>> chosen = isControl;
    if (differing.stream().noneMatch(isControl)) {
      chosen = isOfPlugin;
    } else if (differing.stream().anyMatch(isOfPlugin)
        && leavesARowAlone(scenario, isControl.or(isPrice))) {
      chosen = isControl.or(isOfPlugin.and(scenario::isInTable));
    }
    if (differing.stream().anyMatch(chosen)
        && differing.stream().anyMatch(isPrice)
        && leavesARowAlone(scenario, chosen)) {
      chosen = chosen.or(isPrice.and(scenario::isInTable));
    }
    return new ProgrammeKeys(
        differing.stream().filter(chosen).toList(),
        differing.stream().filter(chosen.negate()).toList());
  }

  private static boolean hasRole(Key<?> key, BuiltInMechanism.Role role) {
    return BuiltInMechanisms.owning(key).filter(owner -> owner.roleOf(key) == role).isPresent();
  }

  /** Returns whether some row of the table of points would have no other to be compared with. */
  private static boolean leavesARowAlone(Scenario scenario, Predicate<Key<?>> ofProgramme) {
    List<Key<?>> columns = scenario.differingKeys().stream().filter(scenario::isInTable).toList();
    if (columns.stream().noneMatch(ofProgramme)
        && scenario.differingKeys().stream().anyMatch(ofProgramme)) {
      // An axis tries every programme with every row.
      return false;
    }
    List<Key<?>> setting = columns.stream().filter(ofProgramme.negate()).toList();
    int rows = scenario.shape().get(0);
    return IntStream.range(0, rows)
        .mapToObj(row -> valuesAt(scenario.point(row * (scenario.size() / rows)), setting))
        .collect(Collectors.groupingBy(values -> values, Collectors.counting()))
        .containsValue(1L);
  }

  /** Names a point's programme, as the one that others are set against. */
  String nameOf(Scenario scenario, Point point) {
    return scenario.isLabelled()
        ? PointNames.of(scenario, point)
        : PointNames.of(programmeKeys, point);
  }

  /** Returns a text that only the points of one setting share. */
  String settingOf(Point point) {
    return valuesAt(point, settingKeys);
  }

  private static String valuesAt(Point point, List<Key<?>> keys) {
    return keys.stream().map(point::cell).collect(Collectors.joining(","));
  }
}
