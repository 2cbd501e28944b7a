package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a call pays to learn whether another clause follows the one that it takes. */
class LookAheadTest {
  private static final String PROGRAM =
      """
      :- dynamic(row/1).
      upto(I, N, I) :- I =< N.
      upto(I, N, K) :- I < N, J is I + 1, upto(J, N, K).
      all(Goal) :- call(Goal), fail.
      all(_).
      padded(N, I, L) :- ( N > 0 -> L = [x | T], M is N - 1, padded(M, I, T) ; L = [I] ).
      queue(N) :-
          all((upto(1, N, I), padded(70, I, L), assertz(row(L)))),
          all((upto(1, N, I), padded(70, I, L), once(retract(row(L))))).
      newest(N) :- all((upto(1, N, I), half(I, T), asserta(row(T)), once(row(f(I, I))))).
      half(I, T) :- ( I mod 2 =:= 0 -> T = f(I, _) ; T = f(_, I) ).
      """;

  @ParameterizedTest
  @ValueSource(strings = {"queue", "newest"})
  void takingTheFirstClauseDoesNotScanTheRest(String workload) {
    long small = ticks(workload + "(500)");
    long large = ticks(workload + "(2000)");
    assertTrue(large < 5 * small, small + " ticks, and " + large + " for four times the rows");
  }

  private static long ticks(String goal) {
    try (Scenario s = new Scenario(Scenario.small().simulate(true).interpret(true), 1, PROGRAM)) {
      assertEquals("yes", s.run("yes - " + goal));
      return s.statistic("simulated_ticks");
    }
  }
}
