package org.dioecy.app.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dioecy.app.Logging;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What is public is promised for good, so it may only grow, and only on purpose. */
class PublicApiTest {
  private static final Path LISTS = Path.of("src/test/resources/api");
  private static ApiChange change;

  @BeforeAll
  static void compareWithTheRelease() throws IOException {
    List<Class<?>> types =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.dioecy")
                .stream()
                .filter(type -> !type.getPackageName().matches(".*\\.internal(\\..*)?"))
                .filter(type -> !type.isEquivalentTo(Logging.class))
                .<Class<?>>map(JavaClass::reflect)
                .toList();
    List<Signature> released =
        Files.readAllLines(LISTS.resolve("released.txt")).stream().map(Signature::parse).toList();
    change = new ApiChange(released, Signatures.of(types));
  }

  @Test
  void codeWrittenForTheReleaseStillWorks() {
    assertEquals("", String.join("\n", change.breaks()), "mend the code: released.txt is frozen");
  }

  @Test
  void everyAdditionIsListed() throws IOException {
    List<String> additions = change.additions().stream().map(Signature::line).toList();
    Files.write(Path.of("target/added.txt"), additions);
    assertEquals(
        String.join("\n", Files.readAllLines(LISTS.resolve("added.txt"))),
        String.join("\n", additions),
        "if these are meant as promises: cp app/target/added.txt app/" + LISTS);
  }
}
