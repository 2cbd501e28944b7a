package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.arith.RandomSource;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Program;
import java.util.ArrayList;
import java.util.List;

/** The contract where it is easiest to lose: after many steals, updates and redefinitions. */
class ContractEdgesTest {
  private static final String STREAM =
      """
      numbers(N, N, T) :- !, ( T = [] ; T = [0] ).
      numbers(I, N, [I|T]) :- J is I + 1, numbers(J, N, T).
      sum([], S, S).
      sum([X|T], A, S) :- B is A + X, sum(T, B, S).
      run(S) :- garbage_collect, ( dep(L) => numbers(0, 3000, L) & sum(L, 0, S) ).
      """;

  @Simulated
  void aConsumerIsRunAgainAsItIsDefinedThen(Settings settings) {
    try (Scenario s = new Scenario(settings.stress(true), 2, STREAM)) {
      s.harness.define(
          "redefine",
          0,
          Effect.REWRITES,
          (w, args) -> {
            Program.of(w).user().define("sum", 3).abolish();
            s.harness.consult("sum(L, _, First) :- L = [First|_].");
            return true;
          });
      assertEquals("4498500 0", s.run("S - (run(S), redefine)"));
      assertTrue(s.statistic("steals") > 0);
    }
  }

  @Simulated
  void updatesOfPrivateTermsKillNothing(Settings settings) {
    String program =
        """
        fib(N, F) :- N < 2, !, T = t(0), work(3), setarg(1, T, N), work(3), nb_setarg(1, T, N), arg(1, T, F).
        fib(N, F) :- A is N - 1, B is N - 2, fib(A, X) & fib(B, Y), F is X + Y.
        """;
    try (Scenario s = new Scenario(settings, 4, program)) {
      assertEquals("987", s.run("F - (fib(1, _), fib(16, F))"));
      assertTrue(s.statistic("steals") > 3);
      assertEquals(0, s.statistic("signals_kill"));
    }
  }

  @Simulated
  void farChoicePointsAreFoundBehindManySections(Settings settings) {
    String program =
        """
        twice :- work(300).
        twice :- fail.
        forks(N) :- ( N > 0 -> (twice & twice), M is N - 1, forks(M) ; true ).
        main(L) :- findall(X-Y, ( ( forks(40), pick(X) *-> true ; X = none ), findall(Z, pick(Z), Y) ), L).
        """;
    try (Scenario s = new Scenario(settings, 3, program)) {
      assertEquals("[-(1,[1,2]),-(2,[1,2])]", s.run("L - main(L)"));
      assertTrue(s.statistic("steals") > 3);
    }
  }

  @Simulated
  void intelligentBacktrackingSeesWhatGoalsShareThroughAGlobal(Settings settings) {
    String program =
        """
        left :- settle, settle, '$stored_global'(k, f(1)).
        right :- '$stored_global'(k, f(V)), V == 1.
        main :- '$store_global'(k, f(_)), (left & right).
        """;
    try (Scenario s = new Scenario(settings.backtracksIntelligently(true), 2, program)) {
      assertEquals("yes", s.run("yes - main"));
      assertTrue(s.statistic("steals") > 0);
    }
  }

  @Simulated
  void passingOnAClaimedVariableDoesNotWait(Settings settings) {
    String program =
        "main(Z) :- (pick(X), await(passed)) & (same(f(X), f(Y)), open(passed), Z = Y). same(A, A).";
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("1 2", s.run("Z - main(Z)"));
    }
  }

  @InBothTiers
  void aTestDrawsNoRandomNumber(Settings settings) {
    String program =
        "main(X) :- E = random(10), ( random(10) < 5 => settle & settle ), ( E < 5, E >= 0 => settle & settle ), X is random(1000000).";
    List<String> drawn = new ArrayList<>();
    for (int agents = 1; agents <= 2; agents++) {
      try (Scenario s = new Scenario(settings, agents, program)) {
        s.harness.machine.service(RandomSource.class).seed(1);
        drawn.add(s.run("X - main(X)"));
      }
    }
    assertEquals(drawn.get(0), drawn.get(1));
  }
}
