package dev.andiamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The module descriptors, read as text, since the tests run on the class path. */
class ModulesTest {
  private static final String ENGINE = "dev.andiamo.engine";
  private static final String EVERYONE = "";
  private static final List<Descriptor> MODULES = new ArrayList<>();

  private record Descriptor(String name, String text, Set<String> packages, Set<String> imported) {
    /** The packages of each {@code exports} or {@code opens} that names this module. */
    Set<String> granted(String directive, String reader) {
      Set<String> granted = new TreeSet<>();
      for (MatchResult line : matches("^ *" + directive + " ([\\w.]+)(?: to)?([^;]*);", text)) {
        if (List.of(line.group(2).strip().split(",\\s*", -1)).contains(reader)) {
          granted.add(line.group(1));
        }
      }
      return granted;
    }
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text).results().toList();
  }

  @BeforeAll
  static void readSources() throws IOException {
    for (String folder :
        List.of("wam-compiler", "stacksets", "scheduler", "wam-engine", "prolog-lib")) {
      Path root = Path.of("..", folder, "src/main/java");
      String text = Files.readString(root.resolve("module-info.java"));
      String name = matches("^module ([\\w.]+)", text).get(0).group(1);
      Descriptor module = new Descriptor(name, text, new TreeSet<>(), new TreeSet<>());
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String source = Files.readString(file);
          matches("^package ([\\w.]+);", source).forEach(m -> module.packages().add(m.group(1)));
          matches("^import (?:static )?([a-z0-9.]+)\\.[A-Z]", source)
              .forEach(m -> module.imported().add(m.group(1)));
        }
      }
      MODULES.add(module);
    }
  }

  @Test
  void onlyTheApiIsExportedToEveryoneAndNothingIsOpen() {
    Map<String, Set<String>> found = new HashMap<>();
    for (Descriptor module : MODULES) {
      for (String directive : List.of("exports", "opens")) {
        found
            .computeIfAbsent(directive, key -> new TreeSet<>())
            .addAll(module.granted(directive, EVERYONE));
      }
    }
    assertEquals(Map.of("exports", Set.of("dev.andiamo.api"), "opens", Set.of()), found);
  }

  @Test
  void whatOneModuleImportsFromAnotherIsExportedToIt() {
    List<String> missing = new ArrayList<>();
    for (Descriptor reader : MODULES) {
      for (Descriptor owner : MODULES) {
        Set<String> used = new TreeSet<>(reader.imported());
        used.retainAll(owner.equals(reader) ? Set.of() : owner.packages());
        used.removeAll(owner.granted("exports", reader.name()));
        used.forEach(name -> missing.add("exports " + name + " to " + reader.name()));
      }
    }
    assertEquals(List.of(), missing);
  }

  /** Generated code may name whatever the engine can, and no compiler checks that it gets in. */
  @Test
  void whatIsExportedToTheEngineIsOpenToIt() {
    Set<String> exported = new TreeSet<>();
    Set<String> open = new TreeSet<>();
    for (Descriptor module : MODULES) {
      exported.addAll(module.granted("exports", ENGINE));
      open.addAll(module.granted("opens", ENGINE));
    }
    assertFalse(exported.isEmpty());
    assertEquals(exported, open);
  }
}
