package dev.andiamo.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClauseLimitTest {
  private static final String FLOOD = "between(1, inf, N), assertz(junk(N)), fail";

  private static String failure(Prolog prolog, String goal) {
    Term ball = assertThrows(PrologException.class, () -> prolog.query(goal).first()).term();
    return ((Term.Compound) ball).argument(0).toString();
  }

  @Test
  void assertedClausesHaveALimitAndLoadedOnesHaveNone() {
    try (Prolog prolog = Prolog.builder().memoryLimit(4 << 20).clauseLimit(1 << 20).build()) {
      prolog.consultText(
          IntStream.range(0, 20_000)
              .mapToObj(i -> "fact(" + i + ").\n")
              .collect(Collectors.joining()));
      for (String removal :
          List.of("retractall(junk(_))", "abolish(junk/1)", "forall(retract(junk(_)), true)")) {
        assertEquals("resource_error(clauses)", failure(prolog, FLOOD));
        assertEquals(
            "[{N=2978}]",
            prolog.query("aggregate_all(count, junk(_), N), " + removal).toList().toString());
      }
    }
  }

  @Test
  void theHostsHeapIsItsOwn() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx512m",
                "-XX:+UseG1GC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Crowded.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
  }

  /** A host with a heap of 512 MB. */
  static final class Crowded {
    public static void main(String[] args) {
      List<byte[]> held = new ArrayList<>();
      try (Prolog prolog = Prolog.builder().memoryLimit(16 << 20).build()) {
        assertEquals("resource_error(clauses)", failure(prolog, FLOOD));
        while (held.size() < 4200) {
          held.add(new byte[100 << 10]);
        }
      }
      try (Prolog prolog = Prolog.create()) {
        long before = fullCollections();
        prolog.consultText(":- dynamic rate/1. rate(0).");
        assertTrue(
            prolog
                .query("retract(rate(_)), assertz(rate(1)), assertz(other(1))")
                .first()
                .isPresent());
        assertEquals(before, fullCollections());
        assertEquals("resource_error(clauses)", failure(prolog, FLOOD));
        held.add(new byte[8 << 20]);
      }
    }

    private static long fullCollections() {
      return ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> collector.getName().contains("Old"))
          .mapToLong(GarbageCollectorMXBean::getCollectionCount)
          .sum();
    }
  }
}
