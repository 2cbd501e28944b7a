package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Procedure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Passing from the interpreter to JVM code, and back when a definition changes. */
class TiersTest {
  private static final String CALLER =
      """
      sum(N, Sum0, Sum) :- ( N > 0 -> value(V), Sum1 is Sum0 + V, M is N - 1, sum(M, Sum1, Sum) ; Sum = Sum0 ).
      """;

  private static Procedure procedure(Scenario s, String name, int arity) {
    return s.harness.machine.program().user().own(name, arity);
  }

  private static boolean isCompiled(Scenario s, String name, int arity) {
    return procedure(s, name, arity).units().get(0).isCompiled();
  }

  private static void replaceValue(Scenario s, String clauses) {
    procedure(s, "value", 1).removeClauses(source -> true);
    s.harness.consult(clauses);
  }

  @Test
  void aProcedureIsCompiledOnceItIsHot() {
    try (Scenario s =
        new Scenario(Scenario.small().compileThreshold(100), 1, CALLER + "value(1).")) {
      assertEquals("5", s.run("S - sum(5, 0, S)"));
      assertFalse(isCompiled(s, "sum", 3));
      assertEquals("500", s.run("S - sum(500, 0, S)"));
      assertTrue(isCompiled(s, "sum", 3));
    }
  }

  @Test
  void framesAndChoicePointsOfTheInterpreterAreResumedByCompiledCode() {
    String program =
        """
        down(0, 0).
        down(N, D) :- N > 0, M is N - 1, down(M, E), D is E + 1.
        down(N, 1000) :- N =:= 299.
        """;
    try (Scenario s = new Scenario(Scenario.small().compileThreshold(100), 1, program)) {
      assertEquals("300 1001", s.run("D - down(300, D)"));
      assertTrue(isCompiled(s, "down", 2));
    }
  }

  @Test
  void recursionIsNotLimitedByTheJavaStack() {
    String program = "depth(N, D) :- ( N > 0 -> M is N - 1, depth(M, E), D is E + 1 ; D = 0 ).";
    try (Scenario s = new Scenario(Scenario.small().memoryBytes(16 << 20), 1, program)) {
      assertEquals("200000", s.run("D - depth(200000, D)"));
    }
  }

  @Test
  void norIsRecursionThroughMetaCalls() {
    String program =
        """
        depth(N, D) :- ( N > 0 -> M is N - 1, call(depth, M, E), D is E + 1 ; D = 0 ).
        count(N) :- ( N > 0 -> M is N - 1, call(count, M) ; true ).
        """;
    try (Scenario s = new Scenario(Scenario.small().memoryBytes(16 << 20), 1, program)) {
      assertEquals("200000", s.run("D - (count(200000), depth(200000, D))"));
    }
  }

  /** A procedure of that many instructions stays in the interpreter. */
  @Test
  void norIsRecursionThroughBothTiersInTurn() {
    String program =
        """
        down(N, D) :- ( N > 0 -> M is N - 1, step(M, E), D is E + 1 ; D = 0 ).
        step(N, D) :- N >= 0, !, down(N, D).
        step(N, _) :- %s.
        """
            .formatted(String.join(", ", java.util.Collections.nCopies(4001, "N > 0")));
    for (int threshold : new int[] {0, 1000}) {
      try (Scenario s =
          new Scenario(
              Scenario.small().compileThreshold(threshold).memoryBytes(16 << 20), 1, program)) {
        assertEquals("200000", s.run("D - down(200000, D)"));
        assertFalse(isCompiled(s, "step", 2));
      }
    }
  }

  /**
   * The first procedures use up what is compiled at once. The last is left to the compiler's
   * thread.
   */
  @Test
  @Timeout(120)
  void aLargeProgramGetsItsLaterClassesMeanwhile() {
    StringBuilder program = new StringBuilder(CALLER + "value(1). p0.\n");
    for (int i = 1; i <= 200; i++) {
      program.append("p%d :- p%d.\n".formatted(i, i - 1));
    }
    program.append("warm(N) :- ( N > 0 -> p200, M is N - 1, warm(M) ; true ).");
    try (Scenario s =
        new Scenario(Scenario.small().compileThreshold(1000), 1, program.toString())) {
      assertEquals("5000", s.run("S - (warm(5000), sum(5000, 0, S))"));
      assertFalse(isCompiled(s, "sum", 3));
      while (!isCompiled(s, "sum", 3)) {
        assertEquals("100000", s.run("S - sum(100000, 0, S)"));
      }
      replaceValue(s, "value(2).");
      assertEquals("2000000", s.run("S - sum(1000000, 0, S)"));
    }
  }

  @Test
  void aRedefinitionDropsOnlyTheCodeThatHasReliedOnIt() {
    StringBuilder program = new StringBuilder(CALLER + "value(1). outer(S) :- sum(3, 0, S). p0.\n");
    for (int i = 1; i <= 20; i++) {
      program.append("p%d :- p%d.\n".formatted(i, i - 1));
    }
    try (Scenario s = new Scenario(Scenario.small(), 1, program.toString())) {
      assertEquals("3", s.run("S - (p20, value(_), sum(1, 0, _), outer(S))"));
      replaceValue(s, "value(2).");
      assertFalse(isCompiled(s, "sum", 3) || isCompiled(s, "outer", 1));
      assertTrue(isCompiled(s, "p0", 0) && isCompiled(s, "p20", 0));
      assertEquals("6", s.run("S - outer(S)"));
    }
  }

  @Test
  void aCompiledCallerSeesEachNewDefinition() {
    try (Scenario s = new Scenario(Scenario.small(), 1, CALLER + "value(1).")) {
      assertEquals("10", s.run("S - sum(10, 0, S)"));
      assertTrue(isCompiled(s, "sum", 3) && isCompiled(s, "value", 1));

      replaceValue(s, "value(2).");
      assertEquals("20", s.run("S - sum(10, 0, S)"));
      assertTrue(isCompiled(s, "sum", 3));

      s.harness.consult("value(3).");
      assertEquals("4 5 5 6", s.run("S - sum(2, 0, S)"));

      procedure(s, "value", 1).abolish();
      assertEquals(
          "existence_error(procedure,/(value,1))",
          s.run("E - catch(sum(1, 0, _), error(E, _), true)"));

      assertEquals("70", s.run("S - (assertz(value(7)), sum(10, 0, S))"));
    }
  }

  @InBothTiers
  void aCallerThatIsRunningSeesTheNewDefinition(Settings settings) {
    String program =
        """
        value(old).
        main([A, B, C]) :- value(A), inner(B), value(C).
        inner(B) :- redefine, value(B).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      defineRedefine(s);
      assertEquals("[old,new,new]", s.run("R - main(R)"));
    }
  }

  @InBothTiers
  void anAlternativeSeesTheDefinitionThatAFailingBuiltInHasMade(Settings settings) {
    String program =
        """
        value(old).
        main(X) :- value(_), ( redefine_and_fail ; value(X) ).
        main(X) :- value(X).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      s.harness.define(
          "redefine_and_fail",
          0,
          Effect.REWRITES,
          (w, args) -> {
            replaceValue(s, "value(new).");
            return false;
          });
      assertEquals("new new", s.run("X - main(X)"));
    }
  }

  /** So long a stretch between calls is interpreted, though its procedure has a class. */
  @Test
  void aCallerSeesTheDefinitionThatALongClauseHasMadeAndFailed() {
    String program =
        """
        value(old).
        long(N, Acts) :- %s, Acts == yes, redefine_and_fail.
        main(Acts, X) :- ( long(1, Acts) ; value(X) ).
        """
            .formatted(String.join(", ", java.util.Collections.nCopies(500, "N > 0")));
    try (Scenario s = new Scenario(Scenario.small(), 1, program)) {
      s.harness.define(
          "redefine_and_fail",
          0,
          Effect.REWRITES,
          (w, args) -> {
            replaceValue(s, "value(new).");
            return false;
          });
      assertEquals("old", s.run("X - (value(_), ( long(1, no) ; main(no, X) ))"));
      assertEquals("new", s.run("X - (pick(P), P > 1, main(yes, X))"));
    }
  }

  @InBothTiers
  void aPollDoesNotChangeTheCountOfCalls(Settings settings) {
    String program = "down(N) :- ( N > 0 -> M is N - 1, call(call, call, down, M) ; true ).";
    try (Scenario s = new Scenario(settings, 1, program)) {
      s.harness.define(
          "calls", 1, Effect.PURE, (w, args) -> w.unify(args[0], w.integer(Cpu.of(w).calls)));
      String goal =
          "D - (calls(A), down(0), calls(B), down(10000), calls(C), D is C - B - (B - A))";
      assertEquals("30000", s.run(goal));
    }
  }

  @InBothTiers
  void aProcedureThatIsRunningEndsWithItsOldClauses(Settings settings) {
    String program =
        """
        value(X) :- redefine, garbage_collect, pick(X).
        value(third).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      defineRedefine(s);
      assertEquals("[1,new] [2,new] [third,new]", s.run("[X, Y] - (value(X), value(Y))"));
    }
  }

  @Simulated
  void aGoalThatRanTheOldDefinitionEarlyIsRunAgain(Settings settings) {
    String program = "value(old). main(X) :- (await(read), redefine) & (value(X), mark(read)).";
    try (Scenario s = new Scenario(settings, 2, program)) {
      defineRedefine(s);
      assertEquals("new", s.run("X - main(X)"));
      assertEquals(2, s.count("read"));
    }
  }

  @InBothTiers
  void aProgramsOwnDefinitionHidesABuiltInThatCompiledCodeHasCalled(Settings settings) {
    try (Scenario s = new Scenario(settings, 1, CALLER)) {
      s.harness.define("value", 1, Effect.PURE, (w, args) -> w.unify(args[0], w.integer(1)));
      assertEquals("10", s.run("S - sum(10, 0, S)"));
      s.harness.consult("value(2).");
      assertEquals("20", s.run("S - sum(10, 0, S)"));
    }
  }

  private static void defineRedefine(Scenario s) {
    s.harness.define(
        "redefine",
        0,
        Effect.REWRITES,
        (w, args) -> {
          replaceValue(s, "value(new).");
          return true;
        });
  }

  @Test
  void aWarmCalleeGetsItsClassWithItsCallerAndAColdOneDoesNot() {
    String program =
        """
      loop(0) :- !, cold.
      loop(N) :- ( N mod 2 =:= 0 -> warm ; true ), M is N - 1, loop(M).
      warm.
      cold.
      """;
    try (Scenario s = new Scenario(Scenario.small().compileThreshold(1000), 1, program)) {
      assertEquals("yes", s.run("yes - (cold, loop(900))"));
      assertTrue(isCompiled(s, "loop", 1));
      assertTrue(isCompiled(s, "warm", 0));
      assertFalse(isCompiled(s, "cold", 0));
    }
  }
}
