package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Heads that are stored with their shared parts shared. */
class SharedHeadTest {
  private static final String PROGRAM =
      """
      :- dynamic(row/1).
      upto(I, N, I) :- I =< N.
      upto(I, N, K) :- I < N, J is I + 1, upto(J, N, K).
      all(Goal) :- call(Goal), fail.
      all(_).
      shared(N, T) :- ( N > 0 -> T = f(S, S), M is N - 1, shared(M, S) ; T = a ).
      exit(How) :-
          shared(20, T),
          '$with_cleanup'(row(k(_, T, 1)), Done = yes),
          ( Done == yes -> How = last ; How = more ).
      """;

  @Test
  void aChoicePointDoesNotDependOnWhatIsIndexed() {
    try (Scenario s = new Scenario(Scenario.small().interpret(true), 1, PROGRAM)) {
      s.harness.consultInSystem("'$cleanup'(G) :- call(G). '$cleanup_and_fail'(_) :- fail.");
      s.run("x - (shared(20, T), all((upto(1, 12, I), assertz(row(k(a, T, I))))))");
      String before = s.run("How - exit(How)");
      s.run("x - all((upto(1, 30, _), row(k(_, b, 0))))");
      assertEquals(before, s.run("How - exit(How)"));
    }
  }
}
