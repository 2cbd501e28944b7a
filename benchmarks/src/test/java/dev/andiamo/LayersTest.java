package dev.andiamo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The layers inside the modules. Each package says what it may use, and is held to that. */
class LayersTest {
  private static final String ROOT = "dev.andiamo.";
  private static final Pattern MAY_USE = Pattern.compile("Of its module it may use: (.*?)\\.( |$)");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("dev.andiamo");

  @Test
  void noPackageIsInACycle() {
    slices().matching("dev.andiamo.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aPackageUsesOnlyWhatItSaysItMay() throws IOException {
    Map<String, Path> folders = folders();
    Set<String> faults = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      Path folder = folders.get(type.getPackageName());
      List<String> allowed = mayUse(folder);
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        String target = use.getTargetClass().getBaseComponentType().getPackageName();
        Path other = folders.get(target);
        if (other != null
            && !other.equals(folder)
            && other.getName(1).equals(folder.getName(1))
            && !allowed.contains(target.substring(ROOT.length()))) {
          faults.add(type.getName() + " uses " + target);
        }
      }
    }
    assertEquals(Set.of(), faults);
  }

  @Test
  void builtInsSeeNoRegisters() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "lib..", ROOT + "api", ROOT + "cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + "engine.cpu", ROOT + "engine.index")
        .check(CLASSES);
    // The constraint solver lays out structures of its own.
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "lib..", ROOT + "api", ROOT + "cli")
        .and()
        .resideOutsideOfPackage(ROOT + "lib.fd")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName(ROOT + "engine.terms.Cells")
        .check(CLASSES);
  }

  @Test
  void sectionsAndMarkersHaveNoPublicFieldThatChanges() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(ROOT + "stacksets..", ROOT + "scheduler..")
        .and()
        .arePublic()
        .should()
        .beFinal()
        .check(CLASSES);
  }

  /** The tops of the running section are its agent's registers, so it writes those. */
  @Test
  void theEngineChangesNoSectionButToSealIt() {
    Set<String> owned =
        Set.of(ROOT + "stacksets.Section", ROOT + "stacksets.StackSet", ROOT + "scheduler.Parcall");
    Set<String> changes =
        CLASSES.stream()
            .filter(type -> type.getName().startsWith(ROOT + "engine"))
            .flatMap(type -> type.getMethodCallsFromSelf().stream())
            .filter(call -> owned.contains(call.getTargetOwner().getName()))
            .filter(
                call ->
                    call.getTarget().getRawReturnType().getName().equals("void")
                        || Set.of("open", "split", "dissolve", "popTrail", "takeSuspension")
                            .contains(call.getName()))
            .map(call -> call.getName())
            .collect(Collectors.toSet());
    assertEquals(Set.of("seal"), changes);
  }

  /** The API's two wrap the inner classes of their names. */
  @Test
  void noTwoClassesShareAName() {
    Set<String> seen = new HashSet<>();
    Set<String> shared =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .map(JavaClass::getSimpleName)
            .filter(name -> !seen.add(name))
            .collect(Collectors.toSet());
    assertEquals(Set.of("Query", "Term"), shared);
  }

  private static List<String> mayUse(Path folder) throws IOException {
    String text =
        Files.readString(folder.resolve("package-info.java"))
            .replaceAll("\\s*\\n( \\*/?|//)?\\s*", " ");
    Matcher sentence = MAY_USE.matcher(text);
    assertTrue(sentence.find(), folder + " does not say what it may use");
    return List.of(sentence.group(1).split(", "));
  }

  private static Map<String, Path> folders() throws IOException {
    Map<String, Path> folders = new HashMap<>();
    for (String module :
        List.of(
            "wam-compiler", "stacksets", "scheduler", "wam-engine", "prolog-lib", "benchmarks")) {
      Path source = Path.of("..", module, "src", "main", "java");
      try (Stream<Path> files = Files.walk(source)) {
        files
            .filter(file -> Files.isRegularFile(file) && !file.getParent().equals(source))
            .map(Path::getParent)
            .forEach(
                folder ->
                    folders.put(
                        source.relativize(folder).toString().replaceAll("[/\\\\]", "."), folder));
      }
    }
    return folders;
  }
}
