package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Labels;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A rule of a table shares the code of its shape until it is hot, and means the same throughout.
 */
class ColdRulesTest {
  private static final int USES_UNTIL_HOT = 201;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r(X) :- pick(X), !",
        "r(X) :- pick(X), ( X > 1 -> ! ; true )",
        "r(X) :- ( pick(X), ! -> true ; X = no )",
        "r(X) :- ( pick(X) *-> true ; X = no )",
        "r(X) :- ( pick(X), ! ; X = no )",
        "r(X) :- \\+ (pick(_), !, fail), X = negated",
        "r(X) :- once((pick(X), !))",
        "r(f(X, Y, X)) :- pick(Y), X is Y * 2.5 + 100000000000000000000",
        "r(X) :- G = (pick(X), !), G",
        "r(X) :- \\+ G, G = X",
        "r(X) :- X is foo + 1",
        "r(X) :- undefined(X)",
        "r(X) :- user:pick(X)",
        "r(X) :- pick(X) & !",
        "r(X) :- findall(Y, pick(Y), X)"
      })
  void likeTheSameRuleOfAStaticProcedure(String rule) {
    String clauses = "r(first). " + rule + ". r(last).";
    String expected;
    try (Scenario s = new Scenario(Scenario.small(), 1, clauses)) {
      expected = s.run("X - r(X)");
    }
    for (Settings settings :
        List.of(Scenario.small().interpret(true), Scenario.small().compileThreshold(20))) {
      try (Scenario s = new Scenario(settings, 1, "")) {
        s.run("x - (assertz(r(first)), assertz((" + rule + ")), assertz(r(last)))");
        for (int use = 0; use <= USES_UNTIL_HOT; use++) {
          assertEquals(expected, s.run("X - r(X)"), "use " + use);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a, 1)", "(no_test => a)", "once((no_test => a))", "\\+ (no_test => a)"})
  void aBodyThatCannotBeCompiledIsRefusedAtOnce(String body) {
    try (Scenario s = new Scenario(Scenario.small(), 1, "")) {
      String outcome = s.run("stored - assertz((r :- " + body + "))");
      assertTrue(outcome.startsWith("uncaught error("), outcome);
    }
  }

  @Test
  void aRuleWithTooManyConstantsToShareCanCut() {
    String goals = "pick(X), " + "a = a, ".repeat(80) + "!";
    String program = ":- dynamic(r/1). r(X) :- " + goals + ". r(last).";
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, program)) {
      assertEquals("1", s.run("X - r(X)"));
    }
  }

  @Test
  void rulesOfOneShapeKeepTheirOwnConstantsAndGoals() {
    String program =
        """
        :- dynamic(r/1).
        r(X) :- X = f(a, 1.5), true.
        r(X) :- X = f(100000000000000000000, 2.5), true.
        r(X) :- X = f(2.5, 0), true.
        r(X) :- X = f(_, 3.5), true.
        r(X) :- X = f(b, 4.5), fail.
        """;
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, program)) {
      assertEquals("f(a,1.5) f(100000000000000000000,2.5) f(2.5,0) f(_0,3.5)", s.run("X - r(X)"));
    }
  }

  @Test
  void rulesThatRunOnceShareTheirCode() {
    String program =
        """
        :- dynamic(r/2).
        loop(N) :- ( N > 0 -> assertz((r(N, Y) :- Y is N + 1, !)), r(N, _), M is N - 1, loop(M) ; true ).
        """;
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, program)) {
      Labels labels = s.harness.machine.program().labels();
      int before = labels.allocate(1000);
      assertEquals("501", s.run("Y - (loop(1000), r(500, Y))"));
      int made = labels.allocate(1000) - before - 1000;
      assertTrue(made < 200, "instructions: " + made);
    }
  }
}
