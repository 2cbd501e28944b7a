package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each shape that the manual names is shared, and takes fewer ticks on four simulated agents than
 * on one.
 */
class AutomaticGainsTest {
  private static final double LEAST_GAIN = 1.5;
  private static final String PROGRAM =
      """
      start.
      finish.
      work(0) :- !.
      work(N) :- M is N - 1, work(M).
      step(X, Y) :- grain(G), work(G), Y is X * X.
      odd(X) :- step(X, Y), Y mod 2 =:= 1.

      halves(N, N, S) :- !, step(N, S).
      halves(L, H, S) :- M is (L + H) // 2, halves(L, M, A), K is M + 1, halves(K, H, B), S is A + B.
      mapped([], []).
      mapped([X|Xs], [Y|Ys]) :- step(X, Y), mapped(Xs, Ys).
      summed(0, S, S) :- !.
      summed(I, S0, S) :- step(I, V), S1 is S0 + V, J is I - 1, summed(J, S1, S).
      kept([], []).
      kept([X|Xs], Ys) :- ( odd(X) -> Ys = [X|Zs] ; Ys = Zs ), kept(Xs, Zs).
      told([]).
      told([X|Xs]) :- step(X, Y), write(Y), told(Xs).

      clauses(0, 0).
      clauses(N, X) :- N > 0, M is N - 1, clauses(M, Y), X is 2 * Y.
      clauses(N, X) :- N > 0, M is N - 1, clauses(M, Y), X is 2 * Y + 1.
      either(0, 0) :- !.
      either(N, X) :- M is N - 1, ( B = 0 ; B = 1 ), either(M, Y), X is 2 * Y + B.
      :- dynamic(fact/1), dynamic(noted/1).
      :- forall(between(1, 64, X), assertz(fact(X))).
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "halves(1, 64, R)",
        "mapped(L, R)",
        "summed(64, 0, R)",
        "kept(L, R)",
        "told(L), R = told",
        "maplist(step, L, R)",
        "include(odd, L, R)",
        "exclude(odd, L, R)"
      })
  void theRestOfAClauseIsShared(String goal) throws IOException {
    // A left side has to be seen to last before any is shared.
    gains(goal, 16_000, "steals_automatic");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "findall(X, (clauses(6, X), odd(X)), R)",
        "findall(X, (either(6, X), odd(X)), R)",
        "bagof(X, (between(1, 64, X), odd(X)), R)",
        "setof(X, (member(X, L), odd(X)), R)",
        "aggregate_all(count, (select(X, L, _), odd(X)), R)",
        "aggregate_all(max(Y), (fact(X), step(X, Y)), R)",
        "findall(X-Y, ([X,Y] ins 1..8, labeling([], [X,Y]), odd(X)), R)",
        "forall(member(X, L), step(X, _)), R = all",
        "\\+ (between(1, 64, X), step(X, 2)), R = none",
        "( between(1, 64, X), step(X, Y), write(Y), assertz(noted(Y)), fail ; findall(Y, noted(Y), R) )",
        "once((between(1, inf, R), step(R, 4096)))"
      })
  void aSearchIsShared(String goal) throws IOException {
    gains(goal, 4000, "steals_search");
  }

  private void gains(String goal, int grain, String statistic) throws IOException {
    Run alone = run(goal, grain, 1);
    Run shared = run(goal, grain, 4);
    assertEquals(alone.outcome, shared.outcome);
    assertTrue(shared.statistics.get(statistic) > 0, "nothing was shared");
    assertTrue(
        alone.ticks > LEAST_GAIN * shared.ticks, shared.ticks + " ticks, and alone " + alone.ticks);
  }

  private record Run(String outcome, long ticks, Map<String, Long> statistics) {}

  private Run run(String goal, int grain, int agents) throws IOException {
    Settings settings =
        new Settings().simulate(true).agents(agents).automatic(true).memoryBytes(32 << 20);
    String library = goal.contains("labeling") ? ":- use_module(library(clpfd)).\n" : "";
    String text =
        library
            + PROGRAM
            + "grain("
            + grain
            + ").\nrun :- numlist(1, 64, L), L = [_|_], "
            + goal
            + ", write(R).";
    try (Subject subject =
        new Subject(settings, "iso", folder.resolve("program.pl"), text, (w, args) -> true)) {
      long loaded = subject.machine.statistics().get("simulated_ticks");
      String outcome = subject.outcome();
      Map<String, Long> statistics = subject.machine.statistics();
      return new Run(outcome, statistics.get("simulated_ticks") - loaded, statistics);
    }
  }
}
