package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What could tell a shared search's copies from their originals, and the clocks, under many
 * schedules.
 */
class AutomaticEdgesTest {
  private static final int RUNS = Boolean.getBoolean("andiamo.long") ? 1000 : 10;
  private static final String HELPERS =
      """
      start.
      finish.
      work(0) :- !.
      work(N) :- M is N - 1, work(M).
      late(X) :- between(1, 6, X), work(4), X > 3.
      apart(Goal) :- catch(Goal, none, true).
      bump(T) :- arg(1, T, N), M is N + 1, nb_setarg(1, T, M).
      """;

  @TempDir Path folder;

  @Test
  void aCopysChoicePointIsNotSharedWithAStaleArgument() {
    always(
        "[0,1,2,3,4,5,6,7]",
        """
        run :- T = c(0, _), findall(N, (apart(seen(T, N)), bump(T), work(9)), L), write(L).
        seen(T, N) :- between(1, 8, _), work(3), arg(1, T, N).
        """);
  }

  @Test
  void aLastingUpdateOfWhatTheSearchBuiltLasts() {
    always(
        "[c,7,c,7,c,7]",
        """
        run :- T = c(0, _), findall(N, (apart(wrapped(T, W)), step(W, N)), L), write(L).
        wrapped(T, W) :- late(_), W = w(T), member(_, [a,b]).
        step(W, N) :- arg(1, W, A), functor(A, N, _), nb_setarg(1, W, 7), work(3), setarg(1, W, f(_)), work(9).
        """);
  }

  @Test
  void aHandlerThatACutRunsHasTheOriginals() {
    always(
        "4/4",
        """
        run :- T = c(0, _), U = c(0, _), Handler = user:nb_setarg(1, U, X),
            apart(guarded(T, X, Handler)), !, T = c(A, _), U = c(B, _), write(A/B).
        guarded(T, X, Handler) :- late(X), call_cleanup(member(_, [1,2]), nb_setarg(1, T, X)),
            call_cleanup(member(_, [1,2]), Handler).
        """);
  }

  @Test
  void aBallForAnEarlierGoalsHandlerKillsTheSearchesThatItPasses() {
    always(
        "out/1",
        """
      run :- catch(both, ball(X), write(X)).
      both :- guarded, thrower.
      guarded :- work(40), choices(6), call_cleanup(choices(1), write('out/')), work(1).
      choices(0) :- !.
      choices(N) :- member(_, [1,2]), M is N - 1, choices(M).
      thrower :- member(X, [1,2,3]), work(9), throw(ball(X)).
      """);
  }

  @Test
  void aHandlerThatABallRunsSeesALastingUpdate() {
    always(
        "1",
        """
      run :- T = c(0, _), catch((apart(guarded(T)), nb_setarg(1, T, 1), throw(ball)), ball, true).
      guarded(T) :- late(_), call_cleanup(member(_, [1,2]), (arg(1, T, A), write(A))).
      """);
  }

  @Test
  void aQuerysFirstUpdateMayPutACopyIntoASharedTerm() {
    always(
        "new",
        """
        run :- G =.. [g, 0], T = c(0, _), apart(stored(G, T)), !, setarg(1, T, new), G = g(w(c(A, _))), write(A).
        stored(G, T) :- late(_), setarg(1, G, w(T)).
        """);
  }

  @Test
  void backtrackingOverAnUpdateUndoesTheLastingOnesAfterIt() {
    always(
        "0",
        """
        run :- T = c(0, _), setarg(2, T, _),
            ( late(X), X > 5, setarg(1, T, a), nb_setarg(1, T, b), nb_setarg(1, T, X), fail ; arg(1, T, A), write(A) ).
        """);
  }

  @Test
  void aCopyThatTakesAnothersPlaceRepeatsItsUpdates() {
    always(
        "c(new)/free",
        """
        run :- functor(T, c, 1), arg(1, T, V), U = u(0), setarg(1, U, 1), apart(updated(T)), !, V = free, write(T/V).
        updated(T) :- between(1, 3, X), work(9), X =:= 3, setarg(1, T, new), late(_).
        """);
  }

  @Test
  void anUpdateWaitsForAClaimThatASearchAroundItKeeps() {
    always(
        "[t(a)-b,t(a)-b,t(a)-b,t(a)-b,t(a)-b,t(a)-b]",
        """
      run :- U = u(0), setarg(1, U, 1), findall(T-X, (between(1, 6, _), work(6), claimed(T, X)), L), write(L).
      claimed(T, X) :- functor(T, t, 1), arg(1, T, X), bound(X), setarg(1, T, a).
      bound(X) :- work(8), X = b, work(1).
      """);
  }

  @Test
  void aTaskThatLeavesItsCopyEarlyGoesOnWithTheOriginals() {
    always(
        "c(4,4)-w(c(4,4))-same",
        """
        run :- T = c(0, _), chosen(T, W, Same), write(T-W-Same).
        chosen(T, W, Same) :- late(X), !, W = w(T), below(9, T, W, Same), arg(2, T, X), work(9), setarg(1, T, X).
        below(0, T, w(U), Same) :- !, ( same_term(T, U) -> Same = same ; Same = other ).
        below(N, T, W, Same) :- M is N - 1, below(M, T, W, Same), work(2).
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unknown", "consumed"})
  void aLastCallAfterASearchKeepsNothingThatItHasPassed(String start) throws IOException {
    String program =
        """
        run :- %s(Stream), between(1, 30, X), work(3000), X > 25, !, produce(700000, Stream).
        unknown(_).
        consumed(Stream) :- freeze(Stream, ( Stream = [_|Rest] -> consumed(Rest) ; true )).
        produce(0, []) :- !, write(done).
        produce(N, [N|Rest]) :- M is N - 1, produce(M, Rest).
        """;
    try (Subject subject =
        subject(new Settings().simulate(true).agents(2), program.formatted(start))) {
      assertEquals("done", subject.outcome());
      assertTrue(subject.machine.statistics().get("steals_search") > 0);
    }
  }

  @Test
  void manyCheapSolutionsDoNotEachPayForALargeCopy() throws IOException {
    String program =
        """
      run :- findall(f(_), between(1, 500, _), L), aggregate_all(count, apart(many(L)), N), write(N).
      many(L) :- between(1, 3000, X), ( X =< 100 -> work(5000), fail ; L = [_|_] ).
      """;
    long[] ticks = new long[2];
    for (int agents = 1; agents <= 2; agents++) {
      try (Subject subject = subject(new Settings().simulate(true).agents(agents), program)) {
        assertEquals("2900", subject.outcome());
        ticks[agents - 1] = subject.machine.statistics().get("simulated_ticks");
      }
    }
    assertTrue(ticks[1] < 1.5 * ticks[0], ticks[1] + " ticks, and alone " + ticks[0]);
  }

  @Test
  void answersOfManyPartsWithFewAnswersAreAllThere() {
    always(
        "[17,34,51]/3/102",
        """
        run :- findall(X, rare(X), L), aggregate_all(count, rare(_), N), aggregate_all(sum(X), rare(X), S), write(L/N/S).
        rare(X) :- between(1, 60, X), work(2), X mod 17 =:= 0.
        """);
  }

  @Test
  void clocksAreReadInSequentialOrder() {
    always(
        "ordered",
        """
        run :- numlist(1, 6, L), stamps(L, Ts), findall(T, (late(_), stamp(T)), Us), append(Ts, Us, All),
            ( msort(All, All) -> write(ordered) ; write(All) ).
        stamps([], []).
        stamps([N|Ns], [T|Ts]) :- W is 30 - 5 * N, work(W), stamp(T), stamps(Ns, Ts).
        stamp(T) :- get_time(T).
        """);
  }

  /** In both tiers in the simulator, and on threads. Some search must have been shared. */
  private void always(String expected, String program) {
    for (int mode = 0; mode < 3; mode++) {
      Settings settings =
          new Settings()
              .agents(3)
              .stress(true)
              .miniature(true)
              .checkInvariants(true)
              .seed(mode)
              .simulate(mode < 2)
              .interpret(mode == 0)
              .compileThreshold(0);
      boolean isSimulated = mode < 2;
      assertTimeoutPreemptively(
          Duration.ofMinutes(2),
          () -> {
            try (Subject subject = subject(settings, program)) {
              for (int run = 0; run < RUNS; run++) {
                assertEquals(expected, subject.outcome(), "run " + run);
              }
              assertTrue(!isSimulated || subject.machine.statistics().get("steals_search") > 0);
            }
          });
    }
  }

  private Subject subject(Settings settings, String program) throws IOException {
    return new Subject(
        settings.automatic(true).memoryBytes(8 << 20),
        "iso",
        folder.resolve("program.pl"),
        HELPERS + program,
        (w, args) -> true);
  }
}
