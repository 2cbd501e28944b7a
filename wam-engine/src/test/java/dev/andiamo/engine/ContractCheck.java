package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Policy;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs generated programs under many schedules, and compares each run with the one with commas. */
final class ContractCheck {
  private static final int ANSWERS = 12;

  /** A program whose sequential run takes more steps is passed over. */
  private static final int MAX_STEPS = 1200;

  private static final String HANDLERS =
      """
      '$cleanup'(G) :- ( call(G) -> true ; true ).
      '$cleanup_and_fail'(G) :- '$cleanup'(G), fail.
      '$cleanup_and_throw'(G, Ball) :- catch('$cleanup'(G), _, true), throw(Ball).
      '&>'(Goal, Handle) :- call(Goal), Handle = '$future'.
      '<&'(Handle) :- Handle == '$future'.
      """;

  /** The machines' statistics added up, and the number of runs as {@code pairs}. */
  final Map<String, Long> totals = new TreeMap<>();

  /** Everything but the timing of real threads follows from the seed. */
  void check(long seed, boolean simulate, int runs) {
    check(seed, simulate, runs, true);
  }

  /** The same, or else for the program with commas, whose work is shared automatically. */
  void check(long seed, boolean simulate, int runs, boolean hasForks) {
    ProgramGenerator program = new ProgramGenerator(seed);
    String expected = sequentialOutcome(program);
    if (expected == null) {
      return;
    }
    SplittableRandom random = new SplittableRandom(~seed);
    Settings settings =
        new Settings()
            .simulate(simulate)
            .seed(seed)
            .stress(!program.isCoarse())
            .miniature(true)
            .automatic(!hasForks || seed % 3 == 0)
            .interpret(random.nextInt(3) > 0)
            .compileThreshold(random.nextBoolean() ? 0 : 5)
            .newestFirst(random.nextInt(8) == 0)
            .memoryBytes(8 << 20)
            .checkInvariants(true);
    String text = hasForks ? program.withForks() : program.withCommas();
    try (Harness harness = open(settings, text, (w, args) -> true)) {
      for (int run = 0; run < runs; run++) {
        int agents = 2 + random.nextInt(random.nextBoolean() ? 2 : simulate ? 15 : 5);
        Policy policy = random.nextInt(5) == 0 ? Policy.RESTRICTED : Policy.FLEXIBLE;
        harness.machine.reconfigure(agents, policy);
        String where = "seed " + seed + ", run " + run + ", " + agents + " agents, " + policy;
        assertEquals(expected, outcome(harness), () -> where + "\n" + text);
      }
      totals.merge("pairs", (long) runs, Long::sum);
      totals.merge(
          "pairs_with_futures", program.withForks().contains("'&>'") ? runs : 0L, Long::sum);
      totals.merge(
          settings.interpret() ? "pairs_interpreted" : "pairs_compiled", (long) runs, Long::sum);
      harness.machine.statistics().forEach((name, count) -> totals.merge(name, count, Long::sum));
    }
  }

  static String sequentialOutcome(ProgramGenerator program) {
    AtomicInteger steps = new AtomicInteger();
    Builtin step =
        (w, args) -> {
          if (steps.incrementAndGet() > MAX_STEPS) {
            throw new Halt(1);
          }
          return true;
        };
    Settings settings = new Settings().agents(1).interpret(true).checkInvariants(true);
    try (Harness harness = open(settings, program.withCommas(), step)) {
      String outcome = outcome(harness);
      return steps.get() > MAX_STEPS ? null : outcome;
    } catch (Halt e) {
      return null;
    }
  }

  private static Harness open(Settings settings, String program, Builtin step) {
    Harness harness = new Harness(settings, program);
    harness.define("step", 0, Effect.PURE, step);
    harness.consultInSystem(HANDLERS);
    return harness;
  }

  private static String outcome(Harness harness) {
    harness.answers("x - reset");
    harness.output.setLength(0);
    return "answers "
        + harness.answers(ProgramGenerator.GOAL, ANSWERS)
        + "\noutput "
        + harness.output
        + "\ndatabase "
        + harness.answers("D - database(D)");
  }
}
