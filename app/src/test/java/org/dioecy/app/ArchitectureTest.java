package org.dioecy.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dioecy.config.BadInputException;
import org.dioecy.simulation.Host;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.dioecy");
  private static final List<String> MODULES =
      List.of(
          "model",
          "simulation",
          "tables",
          "charts",
          "config",
          "analysis",
          "fitting",
          "calibration",
          "app");

  private static void forbid(String module, String... packages) {
    noClasses()
        .that()
        .resideInAPackage("org.dioecy." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CLASSES);
  }

  @Test
  void importsPointOnlyToEarlierModules() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      String[] later =
          MODULES.stream()
              .skip(i + 1L)
              .map(module -> "org.dioecy." + module + "..")
              .toArray(String[]::new);
      // BadInputException lies in tables, under the name with which it was released.
      noClasses()
          .that()
          .resideInAPackage("org.dioecy." + MODULES.get(i) + "..")
          .should()
          .dependOnClassesThat(
              resideInAnyPackage(later).and(not(equivalentTo(BadInputException.class))))
          .check(CLASSES);
      forbid(MODULES.get(i), "picocli..", "ch.qos.logback..", "javax.swing..");
    }
  }

  @Test
  void tablesAndChartsKnowNothingOfTheModel() {
    forbid("tables", "org.dioecy.model..", "org.dioecy.simulation..");
    forbid(
        "charts",
        "org.dioecy.model..",
        "org.dioecy.simulation..",
        "org.dioecy.tables.internal.read..");
  }

  @Test
  void onlyTheStoreWritesWormCounts() {
    JavaClass host = CLASSES.get(Host.class);
    assertEquals(
        Set.of("carry"),
        Stream.of("females", "males")
            .flatMap(count -> host.getField(count).getAccessesToSelf().stream())
            .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
            .map(access -> access.getOrigin().getName())
            .collect(Collectors.toSet()));
    assertEquals(
        List.of("WormStore"),
        host.getMethod("carry", int.class, int.class).getAccessesToSelf().stream()
            .map(call -> call.getOriginOwner().getSimpleName())
            .toList());
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.dioecy.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theTheoryKnowsNoMasonAndTheAgentsNoFiles() {
    forbid("model", "sim..", "java.io..", "java.nio..", "org.slf4j..");
    forbid("simulation", "java.awt..", "java.nio..", "sim.display..", "org.slf4j..");
  }

  @Test
  void aKeyKnowsNothingOfWormsAndAMechanismNothingOfFiles() {
    forbid(
        "config.key",
        "org.dioecy.model..",
        "org.dioecy.simulation..",
        "org.dioecy.config.mechanism..");
    forbid(
        "config.internal.mechanisms",
        "..internal.point..",
        "..internal.scenario..",
        "org.dioecy.tables.internal.read..",
        "java.nio..");
  }

  @Test
  void makingRunsUsingThemAndKeepingAFolderAreApart() {
    forbid("analysis.internal.results", "..internal.runs..");
    forbid(
        "analysis.internal.runs",
        "..internal.results..",
        "..internal.folder..",
        "..internal.report..");
    forbid(
        "analysis.internal.folder",
        "..internal.results..",
        "..internal.journal..",
        "..internal.report..");
  }
}
