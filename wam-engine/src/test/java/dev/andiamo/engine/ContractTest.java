package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Turning a comma into {@code &} changes only the speed. With {@code -Dandiamo.long=true} this runs
 * over 100,000 pairs of a program and a schedule; {@code -Dandiamo.seed=N} starts at another seed.
 */
class ContractTest {
  private static final boolean LONG = Boolean.getBoolean("andiamo.long");
  private static final long FIRST_SEED = Long.getLong("andiamo.seed", 0);
  private static final Duration HANG = Duration.ofMinutes(2);

  private static final List<String> MUST_OCCUR =
      List.of(
          "pairs_interpreted",
          "pairs_compiled",
          "pairs_with_futures",
          "steals",
          "markers_parcall",
          "markers_join",
          "markers_suspend",
          "markers_continuation",
          "markers_basic",
          "signals_kill",
          "signals_redo",
          "cuts_distributed",
          "sections_rolled_back",
          "gc_count");

  @Test
  void holdsInTheSimulator() {
    checkPrograms(true, LONG ? 7000 : 150);
  }

  @Test
  void holdsOnThreads() {
    checkPrograms(false, LONG ? 4000 : 100);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void holdsWithoutForks(boolean simulate) {
    ContractCheck check = new ContractCheck();
    for (long next = FIRST_SEED; next < FIRST_SEED + (LONG ? 4000 : 70); next++) {
      long seed = next;
      assertTimeoutPreemptively(
          HANG,
          () -> assertDoesNotThrow(() -> check.check(seed, simulate, 6, false), "seed " + seed),
          () -> "seed " + seed + " hangs");
    }
    for (String event :
        List.of("steals_automatic", "steals_search", "signals_kill", "signals_redo")) {
      assertTrue(check.totals.get(event) > 0, event + " never occurred");
    }
  }

  /**
   * {@code -Dandiamo.pairs=N}. Each program gets many schedules, since loading one costs several.
   * With {@code -Dandiamo.commas=true} they have no {@code &}.
   */
  @Test
  @EnabledIfSystemProperty(named = "andiamo.pairs", matches = "\\d+")
  void holdsForAsManyPairsAsAreAskedFor() {
    ContractCheck check = new ContractCheck();
    long wanted = Long.getLong("andiamo.pairs");
    for (long next = FIRST_SEED; check.totals.getOrDefault("pairs", 0L) < wanted; next++) {
      long seed = next;
      assertTimeoutPreemptively(
          HANG,
          () ->
              assertDoesNotThrow(
                  () -> check.check(seed, true, 100, !Boolean.getBoolean("andiamo.commas")),
                  "seed " + seed),
          () -> "seed " + seed + " hangs");
      if (seed % 100 == 99) {
        System.out.println("up to seed " + seed + ": " + check.totals.get("pairs") + " pairs");
      }
    }
    System.out.println("simulator: " + check.totals);
  }

  /** Seeds that have shown a bug. */
  @ParameterizedTest
  @ValueSource(longs = {124})
  void holdsWhereItOnceDidNot(long seed) {
    ContractCheck check = new ContractCheck();
    check.check(seed, true, 10);
    assertEquals(10, check.totals.get("pairs"));
  }

  private static void checkPrograms(boolean simulate, int programs) {
    ContractCheck check = new ContractCheck();
    for (long next = FIRST_SEED; next < FIRST_SEED + programs; next++) {
      long seed = next;
      assertTimeoutPreemptively(
          HANG, () -> check.check(seed, simulate, LONG ? 10 : 6), () -> "seed " + seed + " hangs");
    }
    System.out.println((simulate ? "simulator: " : "threads: ") + check.totals);
    for (String event : MUST_OCCUR) {
      assertTrue(check.totals.getOrDefault(event, 0L) > 0, event + " never occurred");
    }
  }
}
