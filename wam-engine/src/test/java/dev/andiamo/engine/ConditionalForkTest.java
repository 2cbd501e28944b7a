package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.terms.PrologError;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tests of a CGE decide whether its goals are offered, and nothing else. */
class ConditionalForkTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true                          | 1
          ground(G)                     | 1
          ground(f(G, X))               | 0
          indep(X, Y)                   | 1
          indep(f(X), g(Y, X))          | 0
          indep([[X, Y], [G, X]])       | 1
          indep([[X, Y], [Y, f(Y)]])    | 0
          indep(X)                      | 0
          var(X), compound(G), N > 2    | 1
          var(X), compound(G), N > 3    | 0
          X \\== Y                      | 1
          X > 0                         | 0
          G > 0                         | 0
          N // 0 > 0                    | 0
          dep(X)                        | 1
          dep([X, Y]), N < 0            | 0
          """)
  void testsSteerAndNeverRaise(String tests, int steals) {
    String main = "main(X, Y, G, N, [A, B]) :- ( " + tests + " => (settle, A = a) & pick(B) ).";
    for (boolean interpret : List.of(true, false)) {
      Settings settings = Scenario.small().simulate(true).interpret(interpret);
      try (Scenario s = new Scenario(settings, 2, main)) {
        assertEquals(
            "[_0,_1,[a,1]] [_0,_1,[a,2]]", s.run("[X, Y, R] - main(X, Y, ground(term), 3, R)"));
        assertEquals(steals, s.statistic("steals"));
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          write(x)            | write(x)
          true, user_test     | user_test
          a = b               | =(a,b)
          (true ; true)       | ;(true,true)
          7                   | 7
          _                   | _0
          """)
  void anyOtherTestIsAnErrorWhenTheClauseIsAdded(String tests, String culprit) {
    String clause = "bad :- ( " + tests + " => true & true )";
    try (Scenario s = new Scenario(Scenario.small(), 1, ":- dynamic(bad/0).")) {
      assertThrows(PrologError.class, () -> s.harness.consult(clause + "."));
      assertEquals(
          "domain_error(cge_test," + culprit + ")",
          s.run("E - catch(assertz((" + clause + ")), error(E, _), true)"));
      assertEquals("", s.run("yes - bad"));
    }
  }

  @Simulated
  void forksWorkUnderCallAndInAssertedClauses(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, "")) {
      assertEquals("1 2", s.run("X - (G = (await(called) & (mark(called), pick(X))), call(G))"));
      String clause = "late(Y) :- ( var(Y) => await(asserted) & (mark(asserted), pick(Y)) )";
      assertEquals("1 2", s.run("X - (assertz((" + clause + ")), late(X))"));
      assertEquals(2, s.statistic("steals"));
    }
  }
}
