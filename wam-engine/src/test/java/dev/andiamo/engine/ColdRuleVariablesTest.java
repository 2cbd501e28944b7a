package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a rule keeps its variables, and in what order, does not show whether it is hot. */
class ColdRuleVariablesTest {
  private static final String TOOLS =
      """
      :- dynamic(r/1).
      :- dynamic(r/2).
      use(_).
      often(N, Goal) :- ( N > 0 -> \\+ \\+ Goal, M is N - 1, often(M, Goal) ; true ).
      """;

  private static final String ORDER = "r(O) :- use(f(g(X))), use(Y), compare(O, X, Y).";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "r([item(_, qty(X)) | _], Y) :- T = c(X), update(T), use(T), Y = X.",
        "r(_, Y) :- ( true -> ( true -> X = old ; true ) ; true ), update(c(X)), use(a), Y = X."
      })
  void updatingAnArgumentLeavesTheVariableThatItCameFrom(String rule) {
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, TOOLS + rule)) {
      s.harness.define(
          "update",
          1,
          Effect.REWRITES,
          (w, args) -> {
            Cpu.of(w).updates.setArg(Cell.argAddress(w.deref(args[0]), 0), Cell.smallInt(0));
            return true;
          });
      String goal = "r([item(a, qty(old))], Y)";
      String cold = s.run("Y - " + goal);
      assertEquals("old", s.run("Y - (often(300, r([item(a, qty(old))], _)), " + goal + ")"));
      assertEquals("old", cold);
    }
  }

  @Test
  void variablesKeepTheirOrder() {
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, TOOLS + ORDER)) {
      assertEquals(s.run("O - r(O)"), s.run("O - (often(300, r(_)), r(O))"));
    }
  }

  @Test
  void speculativeUsesChangeNoAnswer() {
    String query = "O - (( (work(100000), fail) & often(300, r(_)) ; true ), r(O))";
    try (Scenario one = new Scenario(Scenario.small().interpret(true), 1, TOOLS + ORDER);
        Scenario two =
            new Scenario(Scenario.small().interpret(true).simulate(true), 2, TOOLS + ORDER)) {
      assertEquals(one.run(query), two.run(query));
    }
  }
}
