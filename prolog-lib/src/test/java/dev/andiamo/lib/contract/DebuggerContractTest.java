package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

/**
 * On random programs with every feature, the debugger changes no outcome, and what it prints does
 * not depend on the agents. It takes the switches of {@link LibraryContractTest}.
 */
class DebuggerContractTest {
  private static final int PROGRAMS = Boolean.getBoolean("andiamo.long") ? 500 : 24;
  private static final long FIRST_SEED = Long.getLong("andiamo.seed", 0);
  private static final int MAX_STEPS = 200;

  /** Under the debugger more goals are calls, which a limit on inferences counts. */
  private static final List<Feature> OTHERS =
      Features.ALL.stream().filter(feature -> !feature.name().matches("debugger|limits")).toList();

  private static final Feature SHOWN =
      new Feature(
          "shown",
          "reset :- leash(-all).\nstate(off) :- nodebug.\n",
          """
          trace, @G, nodebug
          (@W, trace, @W, notrace) & @G
          @G & (trace, @G, nodebug)
          trace, @C, nodebug
          """);

  @TempDir Path folder;
  private int compared;

  @Test
  void aProgramMeansTheSame() {
    forEachSeed(
        seed -> {
          String program = new LibraryProgram(seed, OTHERS).withForks();
          String expected = outcome(settings(), seed, program, MAX_STEPS);
          for (String mode :
              expected == null ? List.<String>of() : List.of("debug", "visible(-all), trace")) {
            String debugged = program + ":- " + mode + ".\n";
            assertEquals(
                expected, outcome(stressed(seed), seed, debugged, Integer.MAX_VALUE), debugged);
            compared++;
          }
        });
  }

  @Test
  void aTranscriptIsTheSameOnAnyAgents() {
    forEachSeed(
        seed -> {
          List<Feature> features = new ArrayList<>(List.of(SHOWN));
          features.add(OTHERS.get(Math.floorMod(seed, OTHERS.size())));
          // An even seed lets the first feature lead.
          LibraryProgram random = new LibraryProgram(2 * seed, features);
          String program = seed % 5 < 2 ? random.withCommas() : random.withForks();
          String expected = outcome(settings(), seed, program, MAX_STEPS);
          if (expected != null && expected.contains("Call: ")) {
            assertEquals(
                expected, outcome(stressed(seed), seed, program, Integer.MAX_VALUE), program);
            compared++;
          }
        });
  }

  private void forEachSeed(ThrowingConsumer<Long> check) {
    for (long next = FIRST_SEED; next < FIRST_SEED + PROGRAMS; next++) {
      long seed = next;
      try {
        assertTimeoutPreemptively(Duration.ofMinutes(2), () -> check.accept(seed));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
    assertTrue(compared > PROGRAMS / 3, "too few programs were compared: " + compared);
  }

  /** Null if it takes too many steps. */
  private String outcome(Settings settings, long seed, String program, int steps)
      throws IOException {
    int[] left = {steps};
    Builtin reached =
        (w, args) -> {
          if (steps == MAX_STEPS && --left[0] < 0) {
            throw new Halt(1);
          }
          return true;
        };
    String dialect = seed % 3 == 0 ? "swi" : "iso";
    try (Subject subject =
        new Subject(settings, dialect, folder.resolve("program.pl"), program, reached)) {
      // A port may show a clock.
      return subject.outcome().replaceAll("(?m)^ +Exit: .*(time|statistics).*", "");
    } catch (Halt e) {
      return null;
    }
  }

  private static Settings settings() {
    return new Settings().memoryBytes(16 << 20).checkInvariants(true).agents(1);
  }

  private static Settings stressed(long seed) {
    return settings()
        .agents(2 + (int) (seed % 3))
        .simulate(seed % 4 != 0)
        .seed(seed)
        .stress(true)
        .miniature(true)
        .automatic(seed % 5 < 3)
        .compileThreshold(seed % 2 == 0 ? 0 : 1000);
  }
}
