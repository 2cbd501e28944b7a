package dev.andiamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** HotSpot ignores a hint that names no method, so a renaming would only show as lost speed. */
class CompilerHintsTest {
  private static final List<String> MODULES =
      List.of("wam-compiler", "stacksets", "scheduler", "wam-engine", "prolog-lib");

  @Test
  void eachOfTheLaunchersHintsNamesAMethod() throws Exception {
    List<String> hints =
        Pattern.compile("'([^' ]+::[^' ]+)'")
            .matcher(Files.readString(Path.of("../andiamo")))
            .results()
            .map(found -> found.group(1))
            .filter(hint -> !hint.startsWith("andiamo.generated."))
            .toList();
    assertTrue(hints.size() > 40, hints.toString());
    List<String> methods = methods();
    assertEquals(List.of(), hints.stream().filter(hint -> !matchesAny(hint, methods)).toList());
  }

  private static boolean matchesAny(String hint, List<String> methods) {
    Pattern pattern = Pattern.compile("(.*\\.)?\\Q" + hint.replace("*", "\\E.*\\Q") + "\\E");
    return methods.stream().anyMatch(pattern.asMatchPredicate());
  }

  private static List<String> methods() throws IOException, ClassNotFoundException {
    List<String> methods = new ArrayList<>();
    for (String module : MODULES) {
      Path root = Path.of("..", module, "src/main/java");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = root.relativize(file).toString().replace(".java", "");
          if (!name.contains("-")) {
            ClassLoader loader = CompilerHintsTest.class.getClassLoader();
            add(Class.forName(name.replaceAll("[/\\\\]", "."), false, loader), methods);
          }
        }
      }
    }
    return methods;
  }

  private static void add(Class<?> type, List<String> methods) {
    for (Method method : type.getDeclaredMethods()) {
      methods.add(type.getName() + "::" + method.getName());
    }
    for (Class<?> inner : type.getDeclaredClasses()) {
      add(inner, methods);
    }
  }
}
