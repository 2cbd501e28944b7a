package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.base.Args;
import dev.andiamo.scheduler.Policy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The contract of {@code &} holds with the library inside parallel goals. {@code
 * -Dandiamo.long=true} runs many more programs, {@code -Dandiamo.seed=N} starts at another seed,
 * and {@code -Dandiamo.features=REGEX} keeps only the {@link Features} whose names match.
 */
class LibraryContractTest {
  private static final boolean LONG = Boolean.getBoolean("andiamo.long");
  private static final int RUNS = Integer.getInteger("andiamo.runs", LONG ? 10 : 6);
  private static final long FIRST_SEED = Long.getLong("andiamo.seed", 0);
  private static final List<Feature> FEATURES =
      Features.ALL.stream()
          .filter(feature -> feature.name().matches(System.getProperty("andiamo.features", ".*")))
          .toList();
  private static final List<Feature> WITHOUT_FORKS =
      Stream.concat(Features.ALL.stream(), SearchFeatures.ALL.stream())
          .filter(feature -> feature.name().matches(System.getProperty("andiamo.features", ".*")))
          .toList();
  private static final Duration HANG = Duration.ofMinutes(2);

  /** A program whose sequential run takes more steps is passed over. */
  private static final int MAX_STEPS = 600;

  private static final List<String> EVENTS =
      List.of(
          "steals",
          "steals_automatic",
          "steals_search",
          "signals_kill",
          "signals_redo",
          "markers_suspend",
          "cuts_distributed");

  @TempDir Path folder;

  /** How often each event occurred, and in how many programs with steals each feature ran. */
  private final Map<String, Long> totals = new TreeMap<>();

  @Test
  void holdsInTheSimulator() {
    checkPrograms(true, LONG ? 6000 : 170);
  }

  @Test
  void holdsOnThreads() {
    checkPrograms(false, LONG ? 3000 : 130);
  }

  /** Every other program has only what searches, loops and unbound variables can show. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void holdsWithoutForks(boolean simulate) {
    long programs = Long.getLong("andiamo.programs", LONG ? 4000 : 100);
    for (long next = FIRST_SEED; next < FIRST_SEED + programs; next++) {
      long seed = next;
      List<Feature> features = seed % 2 == 0 ? SearchFeatures.ALL : WITHOUT_FORKS;
      LibraryProgram program = new LibraryProgram(seed / 2, features);
      assertTimeoutPreemptively(
          HANG,
          () ->
              assertDoesNotThrow(
                  () -> check(program, seed, simulate, 2 * features.size(), false), "seed " + seed),
          () -> "seed " + seed + " hangs\n" + program.withCommas());
    }
    System.out.println(
        (simulate ? "simulator" : "threads") + ", without forks: " + totals.get("runs") + " runs");
    for (String event :
        List.of("steals_automatic", "steals_search", "signals_kill", "signals_redo")) {
      assertTrue(totals.get(event) > 0, "never: " + event);
    }
    for (Feature feature : SearchFeatures.ALL) {
      assertTrue(totals.containsKey(feature.name() + " interpreted"), feature.name());
      assertTrue(totals.containsKey(feature.name() + " compiled"), feature.name());
    }
  }

  /** A hand-over meets the binding of a variable that setarg/3 has moved, outside its section. */
  @Test
  void holdsWhereAMovedVariableHasNoPlaceForAClaim() throws IOException {
    List<Feature> features =
        Features.ALL.stream()
            .filter(feature -> feature.name().matches("coroutines|setarg_on_variables|cleanup"))
            .toList();
    check(new LibraryProgram(2732, features), 2732, true, features.size(), true);
  }

  /**
   * The left side of a clause holds a join, after which the levels of its choice points start
   * lower.
   */
  @Test
  void holdsWhereTheOldestChoicePointIsNotTheLowest() throws IOException {
    check(new LibraryProgram(2100, Features.ALL), 2100, true, Features.ALL.size(), true);
  }

  private void checkPrograms(boolean simulate, int programs) {
    for (long next = FIRST_SEED; next < FIRST_SEED + programs; next++) {
      long seed = next;
      LibraryProgram program = new LibraryProgram(seed, FEATURES);
      assertTimeoutPreemptively(
          HANG,
          () ->
              assertDoesNotThrow(
                  () -> check(program, seed, simulate, FEATURES.size(), true), "seed " + seed),
          () -> "seed " + seed + " hangs\n" + program.withForks());
    }
    System.out.println((simulate ? "simulator: " : "threads: ") + totals);
    List<String> required = new ArrayList<>(EVENTS);
    required.addAll(List.of("iso", "swi"));
    for (Feature feature : FEATURES) {
      required.add(feature.name() + " interpreted");
      required.add(feature.name() + " compiled");
    }
    required.forEach(event -> assertTrue(totals.getOrDefault(event, 0L) > 0, "never: " + event));
  }

  /** Everything but the timing of real threads follows from the seed. */
  private void check(
      LibraryProgram program, long seed, boolean simulate, int features, boolean hasForks)
      throws IOException {
    String text = hasForks ? program.withForks() : program.withCommas();
    List<String> reached = new ArrayList<>();
    String dialect = new SplittableRandom(31 * seed + 7).nextBoolean() ? "swi" : "iso";
    totals.merge(dialect, 1L, Long::sum);
    String expected = sequentialOutcome(program, dialect, reached);
    if (expected == null) {
      totals.merge("passed over", 1L, Long::sum);
      return;
    }
    SplittableRandom random = new SplittableRandom(~seed);
    // The tier changes with each round of the features, so that each leads in both.
    boolean interpret = Math.floorDiv(seed, features) % 2 == 0;
    Settings settings =
        settings()
            .simulate(simulate)
            .seed(seed)
            .stress(!program.isCoarse())
            .miniature(true)
            .automatic(!hasForks || seed % 3 == 0)
            .interpret(interpret)
            .compileThreshold(random.nextBoolean() ? 0 : 5)
            .newestFirst(random.nextInt(8) == 0);
    try (Subject subject = new Subject(settings, dialect, file(), text, (w, args) -> true)) {
      for (int run = 0; run < RUNS; run++) {
        int agents = run == 1 ? 1 : 2 + random.nextInt(random.nextBoolean() ? 2 : simulate ? 9 : 4);
        Policy policy = random.nextInt(5) == 0 ? Policy.RESTRICTED : Policy.FLEXIBLE;
        subject.machine.reconfigure(agents, policy);
        String where =
            "seed " + seed + ", " + dialect + ", run " + run + ", " + agents + " agents, " + policy;
        assertEquals(
            comparable(expected, run),
            comparable(subject.outcome(), run),
            () -> where + "\n" + text);
        totals.merge("runs", 1L, Long::sum);
      }
      Map<String, Long> statistics = subject.machine.statistics();
      EVENTS.forEach(event -> totals.merge(event, statistics.get(event), Long::sum));
      if (statistics.get("steals") > 0) {
        String tier = interpret ? " interpreted" : " compiled";
        Set.copyOf(reached).forEach(name -> totals.merge(name + tier, 1L, Long::sum));
      }
    }
  }

  /**
   * An error may show a reference or a stream, whose numbers go on from the machine's earlier runs.
   */
  private static String comparable(String outcome, int run) {
    return run == 0 ? outcome : outcome.replaceAll("('\\$(?:clause|stream)')\\(\\d+\\)", "$1");
  }

  private String sequentialOutcome(LibraryProgram program, String dialect, List<String> reached)
      throws IOException {
    Builtin note =
        (w, args) -> {
          reached.add(Args.atom(w, args[0]));
          if (reached.size() > MAX_STEPS) {
            throw new Halt(1);
          }
          return true;
        };
    Settings settings = settings().agents(1).interpret(true);
    try (Subject subject = new Subject(settings, dialect, file(), program.withCommas(), note)) {
      String outcome = subject.outcome();
      assertFalse(outcome.contains("existence_error(procedure"), "a faulty template: " + outcome);
      return reached.size() > MAX_STEPS ? null : outcome;
    } catch (Halt e) {
      return null;
    }
  }

  private static Settings settings() {
    return new Settings().memoryBytes(8 << 20).checkInvariants(true);
  }

  private Path file() {
    return folder.resolve("program.pl");
  }
}
