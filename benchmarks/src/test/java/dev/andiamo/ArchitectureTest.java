package dev.andiamo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The table of modules. It is tested here, in the one module that sees all the others. */
class ArchitectureTest {
  private record Folder(String name, List<String> packages, List<String> uses) {
    String[] patterns() {
      return packages.stream().map(p -> "dev.andiamo." + p + "..").toArray(String[]::new);
    }
  }

  private static final List<Folder> FOLDERS =
      List.of(
          folder("wam-compiler", "compiler", ""),
          folder("stacksets", "stacksets", ""),
          folder("scheduler", "scheduler", "stacksets"),
          folder("wam-engine", "engine", "wam-compiler stacksets scheduler"),
          folder("prolog-lib", "lib cli api script", "wam-engine wam-compiler stacksets scheduler"),
          folder(
              "benchmarks",
              "benchmarks",
              "prolog-lib wam-engine wam-compiler stacksets scheduler"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.andiamo");

  private static Folder folder(String name, String packages, String uses) {
    return new Folder(name, List.of(packages.split(" ")), List.of(uses.split(" ")));
  }

  @Test
  void aModuleUsesOnlyThoseNamedBesideIt() {
    for (Folder folder : FOLDERS) {
      for (Folder other : FOLDERS) {
        if (other != folder && !folder.uses.contains(other.name)) {
          noClasses()
              .that()
              .resideInAnyPackage(folder.patterns())
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(other.patterns())
              .check(CLASSES);
        }
      }
    }
  }

  @Test
  void everyClassIsInAPackageOfItsOwnModule() {
    List<String> patterns = new ArrayList<>();
    for (Folder folder : FOLDERS) {
      patterns.addAll(List.of(folder.patterns()));
      for (JavaClass type : CLASSES) {
        if (JavaClass.Predicates.resideInAnyPackage(folder.patterns()).test(type)) {
          String location = type.getSource().orElseThrow().getUri().toString();
          assertTrue(location.contains("/" + folder.name + "/"), location);
        }
      }
    }
    classes().should().resideInAnyPackage(patterns.toArray(String[]::new)).check(CLASSES);
  }

  @Test
  void tuPrologIsBehindOneClass() {
    List<String> users =
        CLASSES.stream()
            .filter(
                type ->
                    type.getDirectDependenciesFromSelf().stream()
                        .anyMatch(use -> use.getTargetClass().getName().startsWith("alice.")))
            .map(type -> type.getName().replaceFirst("\\$.*", ""))
            .distinct()
            .toList();
    assertEquals(1, users.size(), users.toString());
  }

  @Test
  void noStaticFieldChanges() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
