package dev.andiamo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.scheduler.Policy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs main/0 of each {@code test-programs/NAME.pl}, which must print {@code NAME.out} and no
 * message, however it is run. {@code -Dandiamo.program=NAME} picks one program.
 */
class ProgramsTest {
  private static final Path FOLDER = Path.of("..", "test-programs");
  private static final int SEEDS = Boolean.getBoolean("andiamo.long") ? 25 : 1;

  private static Map<String, Settings> ways() {
    Map<String, Settings> ways = new LinkedHashMap<>();
    ways.put("interpreted, 1 agent", interpreted().agents(1));
    ways.put("compiled, 1 agent", compiled().agents(1));
    ways.put("interpreted, 2 agents", interpreted().agents(2));
    ways.put("compiled, 2 agents", compiled().agents(2));
    for (int seed = 1; seed <= SEEDS; seed++) {
      ways.put("compiled, simulated, seed " + seed, stressed(compiled(), seed));
      ways.put(
          "interpreted, simulated, restricted, seed " + seed,
          stressed(interpreted(), seed).policy(Policy.RESTRICTED));
    }
    return ways;
  }

  private static Settings interpreted() {
    return new Settings().interpret(true);
  }

  private static Settings compiled() {
    return new Settings().compileThreshold(0);
  }

  private static Settings stressed(Settings settings, int seed) {
    return settings.agents(3).simulate(true).stress(true).seed(seed).checkInvariants(true);
  }

  @TestFactory
  List<DynamicTest> programs() throws IOException {
    String only = System.getProperty("andiamo.program");
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".pl")).sorted().toList()) {
        String name = file.getFileName().toString().replaceFirst("\\.pl$", "");
        if (only == null || only.equals(name)) {
          ways().forEach((way, settings) -> tests.add(test(name, way, settings)));
        }
      }
    }
    assertFalse(tests.isEmpty(), "no programs were found");
    return tests;
  }

  private static DynamicTest test(String name, String way, Settings settings) {
    String title = name + ": " + way;
    return dynamicTest(
        title,
        () ->
            assertTimeoutPreemptively(
                Duration.ofMinutes(2), () -> check(name, settings, title), title));
  }

  private static void check(String name, Settings settings, String title) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Term load = new Struct("consult", new Atom(FOLDER.resolve(name + ".pl").toString()));
    boolean succeeded;
    try (Machine machine = Boot.machine(settings, InputStream.nullInputStream(), out, err)) {
      succeeded = solve(machine, load) && solve(machine, new Atom("main"));
      machine.service(Streams.class).flushAll();
    }
    assertEquals("", err.toString(UTF_8), title);
    assertEquals(Files.readString(FOLDER.resolve(name + ".out")), out.toString(UTF_8), title);
    assertTrue(succeeded, title);
  }

  private static boolean solve(Machine machine, Term goal) {
    try (Query query = machine.query(goal)) {
      return query.next();
    } catch (Uncaught e) {
      machine.service(Reporter.class).error(e.ball());
      return false;
    }
  }
}
