package dev.andiamo.lib.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.arith.Evaluable;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.image.Export;
import dev.andiamo.lib.image.LibraryImage;
import dev.andiamo.lib.runtime.Predicates;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** docs/predicates.md and docs/libraries.md list what the machine has, no more and no less. */
class ReferenceTest {
  private static final Path REFERENCE = Path.of("..", "docs", "predicates.md");
  private static final Path LIBRARIES = REFERENCE.resolveSibling("libraries.md");
  private static final String EVALUABLES = "\n## Evaluable functors\n";

  /** An entry in a first column: name/2, name/1,3 or name/2..7, in bold or not. */
  private static final Pattern ENTRY =
      Pattern.compile("(\\*\\*)?`([^`]+)/(\\d+)(?:(,|\\.\\.)(\\d+))?`");

  @Test
  void listsEveryPredicate() throws IOException {
    Set<String> defined = new TreeSet<>();
    OutputStream nowhere = OutputStream.nullOutputStream();
    try (Machine machine =
        Boot.machine(new Settings().agents(1), InputStream.nullInputStream(), nowhere, nowhere)) {
      Predicates.visible(machine).forEach(predicate -> defined.add(key(predicate)));
    }
    for (List<Indicator> exports : LibraryImage.shared().exportsOnRequest().values()) {
      exports.forEach(predicate -> defined.add(key(predicate)));
    }
    Set<String> listed = new TreeSet<>(entries(part(0)).keySet());
    for (String entry : entries(Files.readString(LIBRARIES)).keySet()) {
      String[] rule = entry.split("(?<=\\w)//", -1);
      listed.add(rule.length == 2 ? rule[0] + "/" + (Integer.parseInt(rule[1]) + 2) : entry);
    }
    assertSameMembers(defined, listed);
  }

  @Test
  void marksReservedPredicatesInBold() throws IOException {
    Map<String, Boolean> bold = entries(part(0));
    for (Export export : LibraryImage.shared().exports()) {
      String key = key(export.indicator());
      assertEquals(export.reserved(), bold.getOrDefault(key, false), key);
    }
  }

  @Test
  void listsEveryEvaluableFunctor() throws IOException {
    Set<String> defined = new TreeSet<>();
    for (Evaluable f : Evaluable.values()) {
      defined.add(f.symbol() + "/" + f.arity());
    }
    assertSameMembers(defined, entries(part(1)).keySet());
  }

  private static void assertSameMembers(Set<String> defined, Set<String> listed) {
    assertTrue(
        defined.equals(listed),
        "not listed: " + without(defined, listed) + "; not defined: " + without(listed, defined));
  }

  private static Set<String> without(Set<String> all, Set<String> some) {
    Set<String> rest = new TreeSet<>(all);
    rest.removeAll(some);
    return rest;
  }

  private static String part(int index) throws IOException {
    return Files.readString(REFERENCE).split(EVALUABLES, -1)[index];
  }

  /** From each entry to whether it is in bold. */
  private static Map<String, Boolean> entries(String text) {
    Map<String, Boolean> entries = new TreeMap<>();
    for (String row : text.lines().filter(line -> line.startsWith("| ")).toList()) {
      Matcher entry = ENTRY.matcher(row.substring(0, row.indexOf(" | ")));
      while (entry.find()) {
        int first = Integer.parseInt(entry.group(3));
        int last = entry.group(5) == null ? first : Integer.parseInt(entry.group(5));
        int step = ",".equals(entry.group(4)) ? last - first : 1;
        for (int arity = first; arity <= last; arity += step) {
          entries.put(entry.group(2) + "/" + arity, entry.group(1) != null);
        }
      }
    }
    return entries;
  }

  private static String key(Indicator predicate) {
    return predicate.name() + "/" + predicate.arity();
  }
}
