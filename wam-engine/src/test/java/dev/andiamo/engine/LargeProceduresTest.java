package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.jit.GeneratedMethods;
import dev.andiamo.engine.program.Unit;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each way in which the JVM back end divides a procedure into methods, and what it leaves alone.
 */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeProceduresTest {
  /** HotSpot leaves a longer method to its interpreter. */
  private static final int HUGE_METHOD = 8000;

  private static final String HELPERS = "next(X, Y) :- Y is X + 1.\nkeep(_).\n";

  private static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  /** {@code p(X0, Xn)} by n calls of next/2, with other goals in the middle. */
  private static String chain(int calls, String middle) {
    IntFunction<String> goal =
        i -> (i == calls / 2 ? middle + ", " : "") + "next(X" + i + ", X" + (i + 1) + ")";
    return "p(X0, X" + calls + ") :- " + join(calls, ", ", goal) + ".\n";
  }

  private static Unit unit(Scenario s, int arity) {
    return s.harness.machine.program().user().own("p", arity).units().get(0);
  }

  /** Checks the answers in both tiers, and gives the methods of p/2. */
  private static GeneratedMethods compiled(String program, String query, String answers) {
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, HELPERS + program)) {
      assertEquals(answers, s.run(query));
      assertFalse(unit(s, 2).isCompiled());
    }
    try (Scenario s = new Scenario(Scenario.small(), 1, HELPERS + program)) {
      assertEquals(answers, s.run(query));
      assertTrue(unit(s, 2).isCompiled());
      GeneratedMethods methods = new GeneratedMethods(unit(s, 2));
      assertTrue(methods.longest() <= HUGE_METHOD, methods.longest() + " bytes");
      return methods;
    }
  }

  @Test
  void aShortProcedureIsOneMethod() {
    GeneratedMethods methods = compiled(chain(2, "true") + "p(_, last).", "Y - p(0, Y)", "2 last");
    assertNull(methods.ofClause(0));
  }

  @Test
  void aLongProcedureHasAMethodForEachClause() {
    String clauses =
        join(
            WamCode.MAX_CLAUSES,
            "\n",
            i -> "p(k" + i % 20 + ", Y) :- next(" + i + ", X), next(X, Y).");
    GeneratedMethods methods = compiled(clauses, "Y - p(k19, Y)", "21 41 61");
    assertEquals(2, methods.ofClause(WamCode.MAX_CLAUSES - 1).directCalls());
  }

  @Test
  void aLongClauseHasAMethodForEachStretchBetweenCalls() {
    String program = chain(150, "pick(_), garbage_collect") + "p(_, last).";
    GeneratedMethods methods = compiled(program, "Y - p(0, Y)", "150 150 last");
    assertEquals(1, methods.ofClause(0).directCalls());
    assertFalse(methods.ofClause(0).interprets());
  }

  @Test
  void aStretchThatIsStillTooLongIsInterpreted() {
    String tests = join(400, ", ", i -> "X * X =\\= " + (i + 1000));
    String program = "p(X, Y) :- " + tests + ", next(X, Z), next(Z, Y).\np(_, last).";
    GeneratedMethods methods =
        compiled(program, "Y - (pick(N), X is 16 * N, p(X, Y))", "18 last last");
    assertTrue(methods.ofClause(0).interprets());
    assertFalse(methods.ofClause(1).interprets());
  }

  @Test
  void aLongStretchAfterACallIsInterpreted() {
    String tests = join(400, ", ", i -> "Z * Z =\\= " + (i + 1000));
    String program = "p(X, Y) :- pick(N), Z is X * N, " + tests + ", next(Z, Y).\np(_, last).";
    assertFalse(compiled(program, "Y - p(16, Y)", "17 last").ofClause(0).interprets());
  }

  @InBothTiers
  void aClauseOfFiveThousandGoals(Settings settings) {
    try (Scenario s =
        new Scenario(settings, 1, HELPERS + chain(5000, "pick(_), garbage_collect"))) {
      assertEquals("5000 5000", s.run("Y - p(0, Y)"));
    }
  }

  @InBothTiers
  void moreClausesThanAUnitHolds(Settings settings) {
    String clauses =
        join(
            200,
            "\n",
            i -> "p(X, Y) :- X =< " + i + (i == 198 ? ", !" : "") + ", next(" + i + ", Y).");
    try (Scenario s = new Scenario(settings, 1, HELPERS + clauses)) {
      assertEquals("197 198 199", s.run("Y - p(196, Y)"));
    }
  }

  /** The arguments rotate through a retry, a plain call, a last call, polls and collections. */
  @ParameterizedTest(name = "arity {0}")
  @ValueSource(ints = {15, 16, 17, 40, 200})
  void moreArgumentsThanAMethodHasParameters(int arity) {
    int count = arity - 2;
    String plain = join(count, ", ", i -> "A" + i);
    String rotated = join(count, ", ", i -> "A" + (i + 1) % count);
    String program =
        """
        p(0, [#], #) :- !.
        p(_, _, #) :- keep(A0), fail.
        p(N, R, #) :- N mod 2 =:= 0, !, M is N - 1, p(M, S, @), keep(S), R = S.
        p(N, R, #) :- M is N - 1, p(M, R, @).
        """
            .replace("#", plain)
            .replace("@", rotated);
    String query = "R - p(301, R, " + join(count, ", ", i -> "v(" + i + ")") + ")";
    String expected = "[" + join(count, ",", i -> "v(" + (i + 301) % count + ")") + "]";
    for (boolean stress : List.of(false, true)) {
      try (Scenario s = new Scenario(Scenario.small().stress(stress), 1, HELPERS + program)) {
        assertEquals(expected, s.run(query));
        assertEquals(arity < 100, unit(s, arity).isCompiled());
      }
    }
  }

  @Test
  void aFewClausesWithLargeHeadsAreSplitToo() {
    String clauses =
        join(6, "\n", i -> "p(f(" + join(25, ", ", j -> "g(" + i + ")") + "), " + i + ").");
    GeneratedMethods methods = compiled(clauses, "Y - (p(T, _), p(T, Y))", "0 1 2 3 4 5");
    assertNotNull(methods.ofClause(0));
  }

  @Test
  void veryManyCallsMakeNoHugeMethod() {
    String program = "p(X, X) :- " + join(1500, ", ", i -> "q") + ".\nq.";
    try (Scenario s = new Scenario(Scenario.small(), 1, program)) {
      assertEquals("0", s.run("Y - p(0, Y)"));
      Unit unit = unit(s, 2);
      assertTrue(!unit.isCompiled() || new GeneratedMethods(unit).longest() <= HUGE_METHOD);
    }
  }
}
