package org.dioecy.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.dioecy");
  private static final List<String> MODULES =
      List.of("model", "simulation", "config", "analysis", "app");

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
      forbid(
          MODULES.get(i),
          MODULES.stream()
              .skip(i + 1L)
              .map(later -> "org.dioecy." + later + "..")
              .toArray(String[]::new));
      forbid(MODULES.get(i), "picocli..", "ch.qos.logback..", "javax.swing..");
    }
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

  /** What is public is promised for good, so a change to it must be made on purpose. */
  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    String api =
        CLASSES.stream()
            .filter(
                type ->
                    type.getPackageName()
                            .matches("org\\.dioecy\\.(model|simulation|config|analysis)")
                        && isVisible(type))
            .flatMap(
                type ->
                    Stream.concat(
                        Stream.of(type.getName()),
                        type.getMembers().stream()
                            .filter(
                                member ->
                                    member.getModifiers().contains(JavaModifier.PUBLIC)
                                        && !member.getModifiers().contains(JavaModifier.SYNTHETIC)
                                        && !member
                                            .getName()
                                            .matches("toString|equals|hashCode|values|valueOf"))
                            .map(member -> member.getFullName())))
            .map(name -> name.replaceAll("(org\\.dioecy|java\\.lang|java\\.util)\\.", ""))
            .sorted()
            .collect(Collectors.joining("\n", "", "\n"));
    Files.writeString(Path.of("target/public-api.txt"), api);
    assertEquals(
        Files.readString(Path.of("src/test/resources/public-api.txt")),
        api,
        "compare with app/target/public-api.txt");
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
  }
}
