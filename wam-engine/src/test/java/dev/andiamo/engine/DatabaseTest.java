package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.config.Settings;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logical update view, and indexing. */
class DatabaseTest {
  private static final String FACTS = ":- dynamic(p/1). p(1). p(2). p(3).";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p(X), Y is X + 10, assertz(p(Y))                    | 1 2 3 | [1,2,3,11,12,13]
          p(X), Y is X + 10, asserta(p(Y))                    | 1 2 3 | [13,12,11,1,2,3]
          p(X), retractall(p(_))                              | 1 2 3 | []
          clause(p(X), true), retractall(p(_)), assertz(p(X)) | 1 2 3 | [3]
          retract(p(X)), assertz(p(X))                        | 1 2 3 | [1,2,3]
          p(X), ( X == 1 -> retract(p(2)) ; \\+ p(2) )        | 1 2 3 | [1,3]
          assertz(p(4)), retract(p(1)), p(X)                  | 2 3 4 | [2,3,4]
          """)
  void aCallSeesTheClausesOfTheMomentThatItStarted(String goal, String answers, String after) {
    for (boolean interpret : List.of(true, false)) {
      String main = " main(X) :- " + goal + ".";
      try (Scenario s = new Scenario(Scenario.small().interpret(interpret), 1, FACTS + main)) {
        assertEquals(answers, s.run("X - main(X)"));
        assertEquals(after, s.run("L - findall(X, p(X), L)"));
      }
    }
  }

  @InBothTiers
  void aShortTableThatIsOftenCalledStillSeesEveryChange(Settings settings) {
    String program =
        """
        :- dynamic(q/2).
        q([], nil). q([_ | _], list). q(1.5, float). q(f(1), one). q(f(2), two).
        often(N) :- ( N > 0 -> ( q([], _), fail ; true ), M is N - 1, often(M) ; true ).
        all(Ls) :- often(300), findall(L, (key(K), findall(V, q(K, V), L)), Ls).
        key([]). key([a]). key(1.5). key(f(2)). key(other).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      assertEquals("[[nil],[list],[float],[two],[]]", s.run("L - all(L)"));
      assertEquals("nil list float one two", s.run("V - q(_, V)"));
      assertEquals("nil any", s.run("V - (assertz(q(_, any)), q([], V))"));
      assertEquals("[[nil,any],[list,any],[float,any],[two,any],[any]]", s.run("L - all(L)"));
      assertEquals("", s.run("V - (retract(q(_, any)), q(other, V))"));
    }
  }

  @InBothTiers
  void anIndexKeepsTheOrderOfClausesAndTheUpdateView(Settings settings) {
    String program = ":- dynamic(q/2). q(1, key). q(2, _). " + lines(100, i -> "q(x, " + i + ").");
    try (Scenario s = new Scenario(settings, 1, program + "q(3, key).")) {
      assertEquals("1 2 3", s.run("X - (q(X, key), assertz(q(new(X), _)))"));
      assertEquals("2 new(1) new(2) new(3)", s.run("X - (q(X, other), retractall(q(new(_), _)))"));
      assertEquals("0 1 2 3", s.run("X - (asserta(q(0, key)), q(X, key))"));
    }
  }

  @ParameterizedTest(name = "dynamic: {0}")
  @ValueSource(booleans = {false, true})
  void aLookUpOnAnyArgumentTakesTheSameTimeInALargerTable(boolean dynamic) {
    List<String> lookUps =
        List.of(
            "row(N, a77, _, _, _)",
            "row(N, _, f77(_), _, _)",
            "row(N, _, _, 77.5, _)",
            "row(N, _, _, _, 77000000000000000000000)",
            "row(77, _, _, _, _), N = 77");
    long[][] ticks = new long[2][lookUps.size()];
    for (int size = 0; size < 2; size++) {
      String rows =
          lines(
              size == 0 ? 100 : 3000,
              i -> "row(#, a#, f#(x), #.5, #000000000000000000000).".replace("#", "" + i));
      String program = (dynamic ? ":- dynamic(row/5).\n" : "") + rows;
      try (Scenario s = new Scenario(Scenario.small().simulate(true).interpret(true), 1, program)) {
        for (int i = 0; i < lookUps.size(); i++) {
          ticks[size][i] = ticksOnceIndexed(s, "N - (" + lookUps.get(i) + ")");
        }
        // The measure does see the clauses that are tried.
        String scan = "N - (row(N, _, _, _, _), N =:= 77)";
        assertTrue(size == 0 || ticksOnceIndexed(s, scan) > 10 * ticks[size][0]);
      }
    }
    for (int i = 0; i < lookUps.size(); i++) {
      assertEquals((double) ticks[0][i], (double) ticks[1][i], ticks[0][i] / 2.0, lookUps.get(i));
    }
  }

  private static long ticksOnceIndexed(Scenario s, String query) {
    assertEquals("77", s.run(query));
    long before = s.statistic("simulated_ticks");
    assertEquals("77", s.run(query));
    return s.statistic("simulated_ticks") - before;
  }

  @InBothTiers
  void aSearchPassesOverAnErasedClauseWhoseBigIntegerHasBeenFreed(Settings settings) {
    String program =
        """
        :- dynamic(f/1).
        main(_) :- N = 100, A is 2 ^ N, assertz(f(a)), assertz(f(A)), assertz(f(b)), fail.
        main(_) :- f(A), integer(A), retract(f(A)), fail.
        main(X) :- garbage_collect, X = b, f(X).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      assertEquals("b", s.run("X - main(X)"));
    }
  }

  @InBothTiers
  void aShortProcedureLeavesNoChoicePointWhicheverArgumentDecides(Settings settings) {
    String program =
        """
        colour(red, 1, f(_)). colour(green, 2, [_]). colour(blue, 3, g(_)).
        sign(N, minus) :- N < 0.
        sign(N, plus) :- N >= 0.
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      for (String goal :
          List.of("colour(red, _, _)", "colour(_, 1, _)", "colour(_, _, [x])", "sign(-1, _)")) {
        assertFalse(leavesAChoice(s, goal), goal);
      }
      assertTrue(leavesAChoice(s, "colour(_, _, _)"));
    }
  }

  private static boolean leavesAChoice(Scenario s, String goal) {
    try (Query query = s.harness.machine.query(TermReader.parse(goal))) {
      assertTrue(query.next(), goal);
      return query.hasAlternatives();
    }
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
