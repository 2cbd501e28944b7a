package dev.andiamo.engine;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.stacksets.Cell;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes on several arguments at once, and on places inside them. */
class DetailedIndexTest {
  private static final int SEEDS = Boolean.getBoolean("andiamo.long") ? 2000 : 40;

  private static final String TOOLS =
      """
      :- dynamic(row/3).
      upto(I, N, I) :- I =< N.
      upto(I, N, K) :- I < N, J is I + 1, upto(J, N, K).
      often(N, Goal) :- upto(1, N, _), call(Goal), fail.
      often(_, _).
      all(Goal) :- often(1, Goal).
      exit(Goal, How) :-
          '$with_cleanup'(Goal, Done = yes), ( Done == yes -> How = last ; How = more ).
      """;

  private static final String[] LEAVES = {"a", "b", "1", "2", "2.5", "100000000000000000000"};

  private static Scenario scenario(Settings settings) {
    return scenario(settings, "");
  }

  private static Scenario scenario(Settings settings, String program) {
    Scenario s = new Scenario(settings, 1, TOOLS + program);
    s.harness.consultInSystem("'$cleanup'(G) :- call(G). '$cleanup_and_fail'(_) :- fail.");
    return s;
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          row(n, I, J)                     | row(_, 3, 7)
          row(n, k(I, J), x)               | row(_, k(3, 7), _)
          row(n, [a, b, c, I, J], x)       | row(_, [a, b, c, 3, 7], _)
          row(n, f(g(I, x, J), y), z)      | row(_, f(g(3, _, 7), _), z)
          """)
  void aLookUpTakesTheSameTimeInALargerTable(String row, String lookUp) {
    long[] ticks = new long[2];
    for (int size = 0; size < 2; size++) {
      try (Scenario s = scenario(Scenario.small().simulate(true).interpret(true))) {
        String rows = "(upto(1, #, I), upto(1, #, J))".replace("#", size == 0 ? "20" : "80");
        s.run("x - (often(1, (%s, assertz(%s))), often(500, %s))".formatted(rows, row, lookUp));
        long before = s.statistic("simulated_ticks");
        assertEquals("yes", s.run("yes - " + lookUp));
        ticks[size] = s.statistic("simulated_ticks") - before;
      }
    }
    assertEquals((double) ticks[0], (double) ticks[1], 15);
  }

  /** The reference goes through every clause, and unifies afterwards. */
  @Test
  void neitherAnswersNorChoicePointsDependOnWhatIsIndexed() {
    long answers = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int variablesIn = seed % 2 == 0 ? 1000 : 25;
      try (Scenario s = scenario(Scenario.small())) {
        List<String> heads = new ArrayList<>();
        for (int step = 0; step < 12; step++) {
          for (int i = 0; i < 15; i++) {
            heads.add(term(random, 3, variablesIn) + ", " + term(random, 2, variablesIn));
            String add = random.nextBoolean() ? "asserta" : "assertz";
            s.run("x - %s(row(%d, %s))".formatted(add, heads.size(), heads.get(heads.size() - 1)));
          }
          s.run("x - retractall(row(%d, _, _))".formatted(random.nextInt(heads.size())));
          String arguments = blurred(heads.get(random.nextInt(heads.size())), random);
          String call = "row(N, " + arguments + ")";
          String expected = s.run("N - (row(N, P, Q), p(P, Q) = p(" + arguments + "))");
          String exits = s.run("N - How - exit(" + call + ", How)");
          s.run("x - often(100, " + call + ")");
          String context = "seed " + seed + ": " + call;
          assertEquals(expected, s.run("N - " + call), context);
          assertEquals(expected, s.run("N - clause(" + call + ", true)"), context);
          assertEquals(exits, s.run("N - How - exit(" + call + ", How)"), context);
          answers += expected.isEmpty() ? 0 : 1;
        }
      }
    }
    assertTrue(answers > 10L * SEEDS, "calls with answers: " + answers);
  }

  private static String term(Random random, int depth, int variablesIn) {
    if (random.nextInt(variablesIn) == 0) {
      return "_";
    } else if (depth == 0 || (depth < 2 && random.nextBoolean())) {
      return LEAVES[random.nextInt(LEAVES.length)];
    }
    String arguments =
        IntStream.range(0, 1 + random.nextInt(2))
            .mapToObj(i -> term(random, depth - 1, variablesIn))
            .collect(joining(", "));
    return random.nextInt(3) == 0 ? "[" + arguments + "]" : "f(" + arguments + ")";
  }

  /** With variables in place of some atoms and numbers. */
  private static String blurred(String text, Random random) {
    return Pattern.compile("[ab]|[\\d.]+")
        .matcher(text)
        .replaceAll(leaf -> random.nextInt(4) == 0 ? "_" : leaf.group());
  }

  @InBothTiers
  void longAndCyclicTermsAreFound(Settings settings) {
    String prefix = "0, ".repeat(300);
    try (Scenario s = scenario(settings)) {
      s.run("x - often(1, (upto(1, 40, I), assertz(row(I, [" + prefix + "I], x))))");
      s.run("x - often(1, (upto(1, 40, I), assertz(row(I, [I, I], x))))");
      s.run("x - (L = [7 | L], assertz(row(cycle, L, x)))");
      s.run("x - (often(50, row(_, [1, 2], _)), often(50, row(_, [1, 2 | _], _)))");
      assertEquals("33", s.run("N - row(N, [" + prefix + "33], _)"));
      assertEquals("7 cycle", s.run("N - row(N, [7, 7 | _], _)"));
      assertEquals("[cycle]", s.run("All - findall(N, (L = [7, 7 | L], row(N, L, _)), All)"));
    }
  }

  @Test
  void sharedPartsHideAsMuchFromAnIndexAsFromASearch() {
    String program = "dag(N, T) :- ( N > 0 -> T = f(S, S), M is N - 1, dag(M, S) ; T = a ).";
    String exit = "How - (dag(20, T), exit(row(n, k(_, T, 1), x), How))";
    try (Scenario s = scenario(Scenario.small().interpret(true), program)) {
      s.run("x - (dag(20, T), all((upto(1, 12, I), assertz(row(n, k(a, T, I), x)))))");
      assertEquals("more", s.run(exit));
      s.run("x - often(30, row(n, k(_, b, 0), x))");
      assertEquals("more", s.run(exit));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"queue", "newest"})
  void takingTheFirstClauseDoesNotScanTheRest(String workload) {
    String program =
        """
        padded(N, I, L) :- ( N > 0 -> L = [x | T], M is N - 1, padded(M, I, T) ; L = [I] ).
        queue(N) :-
            all((upto(1, N, I), padded(70, I, L), assertz(row(L, x, x)))),
            all((upto(1, N, I), padded(70, I, L), once(retract(row(L, _, _))))).
        newest(N) :-
            all((upto(1, N, I), half(I, T), asserta(row(T, x, x)), once(row(f(I, I), _, _)))).
        half(I, T) :- ( I mod 2 =:= 0 -> T = f(I, _) ; T = f(_, I) ).
        """;
    long[] ticks = new long[2];
    for (int size = 0; size < 2; size++) {
      try (Scenario s = scenario(Scenario.small().simulate(true).interpret(true), program)) {
        assertEquals("yes", s.run("yes - %s(%d)".formatted(workload, size == 0 ? 500 : 2000)));
        ticks[size] = s.statistic("simulated_ticks");
      }
    }
    assertTrue(ticks[1] < 5 * ticks[0], Arrays.toString(ticks));
  }

  @Test
  void aPatternComesAndGoesAsCheaplyInALargerTable() {
    long small = bytesOfChurn(15);
    long large = bytesOfChurn(60);
    assertTrue(large < 3 * small, small + " bytes, and " + large + " with 16 times the rows");
  }

  /** Index upkeep takes no ticks, so what it allocates stands for its work. */
  private static long bytesOfChurn(int side) {
    String program =
        """
        churn :- often(300, (assertz(row(tmp, k(_, 0), x)), retract(row(tmp, _, _)))).
        cost(N, Bytes) :-
            all((upto(1, N, I), upto(1, N, J), K is I * N + J, assertz(row(K, k(I, J), x)))),
            all((upto(1, 15, I), row(_, k(I, 7), _))),
            churn, allocated(Before), churn, allocated(After), Bytes is After - Before.
        """;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Scenario s = scenario(Scenario.small().interpret(true), program)) {
      s.harness.define(
          "allocated",
          1,
          Effect.PURE,
          (w, args) -> w.unify(args[0], Cell.smallInt(threads.getCurrentThreadAllocatedBytes())));
      return Long.parseLong(s.run("Bytes - cost(" + side + ", Bytes)"));
    }
  }
}
