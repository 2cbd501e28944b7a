package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Goals wake at the same moments however a clause is compiled. {@code -Dandiamo.long=true} runs
 * many more programs, and {@code -Dandiamo.seed=N} starts at another seed.
 */
class WakeupsTest {
  private static final long FIRST_SEED = Long.getLong("andiamo.seed", 0);
  private static final int PROGRAMS = Boolean.getBoolean("andiamo.long") ? 3000 : 80;
  private static final int MAX_STEPS = 2000;
  private static final String NO_STATE = "start.\nfinish.\n";

  @TempDir Path folder;

  @Test
  void bothTiersAgreeWithAProgramOfCalls() {
    int woke = 0;
    for (long next = FIRST_SEED; next < FIRST_SEED + PROGRAMS; next++) {
      long seed = next;
      CoroutineProgram program = new CoroutineProgram(seed);
      String where = "seed " + seed + "\n" + program.plain();
      woke += assertTimeoutPreemptively(Duration.ofMinutes(2), () -> check(program, where), where);
    }
    assertTrue(woke > PROGRAMS / 2, "goals woke in only " + woke + " programs");
  }

  /** Returns 1 if the program was run and a goal woke in it. */
  private int check(CoroutineProgram program, String where) throws IOException {
    AtomicInteger steps = new AtomicInteger();
    Builtin count =
        (w, args) -> {
          if (steps.incrementAndGet() > MAX_STEPS) {
            throw new Halt(1);
          }
          return true;
        };
    String expected;
    try (Subject subject = subject(settings().interpret(true), program.reference(), count)) {
      expected = subject.outcome();
    } catch (Halt e) {
      return 0;
    }
    steps.set(0);
    for (int threshold : new int[] {-1, 0, 4}) {
      Settings settings =
          settings().interpret(threshold < 0).compileThreshold(Math.max(0, threshold));
      try (Subject subject =
          subject(settings, program.plain(), (w, a) -> steps.incrementAndGet() > 0)) {
        assertEquals(expected, subject.outcome(), "threshold " + threshold + ", " + where);
        assertEquals(expected, subject.outcome(), "again, threshold " + threshold + ", " + where);
      }
    }
    return steps.get() > 0 ? 1 : 0;
  }

  private static Settings settings() {
    return new Settings().agents(1).memoryBytes(4 << 20).checkInvariants(true);
  }

  private Subject subject(Settings settings, String program, Builtin reached) throws IOException {
    return new Subject(settings, "iso", folder.resolve("program.pl"), program, reached);
  }

  private String outcome(Settings settings, String program) throws IOException {
    try (Subject subject = subject(settings, NO_STATE + program, (w, args) -> true)) {
      return subject.outcome();
    }
  }

  @Test
  void theFirstAttributeMayAppearUnderCompiledCallers() throws IOException {
    String program =
        """
        run :- down(3000, 0, _), down(50, 1, Woken), write(Woken).
        down(0, Freezes, Woken) :- !, bottom(Freezes, X, Woken), X = 1, nonvar(Woken).
        down(N, Freezes, Woken) :- M is N - 1, down(M, Freezes, Woken), nonvar(Woken).
        bottom(0, _, no).
        bottom(1, X, Woken) :- freeze(X, Woken = yes).
        """;
    assertEquals("yes", outcome(settings().compileThreshold(0), program));
  }

  /** The last move before the cut and those after it could be one step of the interpreter. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClauseGoesOnBetweenTwoMoves(boolean interpret) throws IOException {
    String program =
        """
        run :- freeze(V, write(woken)), p(V, 1, 2, R), write(R).
        p(a, X, Y, R) :- Z = w(%sX), !, q(Y, X, Z, R).
        q(A, B, _, A-B).
        """
            .formatted("X,".repeat(100));
    assertEquals("woken2-1", outcome(settings().interpret(interpret).compileThreshold(0), program));
  }

  /** Some amount of garbage leaves room for the bindings, but not for the list of their goals. */
  @ParameterizedTest
  @ValueSource(strings = {"", "same(_, _) :- fail."})
  void garbageMakesWayForGoalsThatWake(String otherClause) throws IOException {
    String program =
        """
        run :- forall(between(8, 14, N), wake(N)), write(done).
        wake(N) :-
            length(Vars, 15000), maplist(mark, Vars), length(Ones, 15000), maplist(=(1), Ones),
            garbage_collect, Size is N * 25000, litter(Size), same(Vars, Ones), !.
        mark(X) :- put_attr(X, user, x).
        attr_unify_hook(_, _).
        litter(0) :- !.
        litter(N) :- drop(f(N)), M is N - 2, litter(M).
        drop(_).
        same(X, X).
        """;
    assertEquals("done", outcome(settings(), program + otherClause));
  }

  @Test
  void goalsWakeInOneOrderAsAClauseGetsHot() throws IOException {
    String program =
        """
        :- dynamic(rule/2).
        :- dynamic(fact/3).
        rule(1, f(2)) :- atom(a).
        fact(f(X), 2, X).
        order(Goal, X, Y, Text) :-
            freeze(X, write(x)), freeze(Y, write(y)), with_output_to(atom(Text), Goal).
        orders(Goal, X, Y) :- setof(T, N^X^Y^(between(1, 500, N), order(Goal, X, Y, T)), L), write(L).
        run :- orders(rule(X, Y), X, Y), orders(fact(f(1), X, Y), X, Y).
        """;
    assertEquals("[xy][xy]", outcome(settings(), program));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEndlessListNeedsLittleMemory(boolean interpret) throws IOException {
    String program =
        """
        run :- integers(1, List), sum(300000, List, 0, Sum), write(Sum).
        integers(N, List) :- freeze(List, (List = [N|Rest], M is N + 1, integers(M, Rest))).
        sum(0, _, Sum, Sum) :- !.
        sum(K, [N|Rest], Sum0, Sum) :- Left is K - 1, Sum1 is Sum0 + N, sum(Left, Rest, Sum1, Sum).
        """;
    assertEquals("45000150000", outcome(settings().interpret(interpret), program));
  }

  @Test
  void aFileIsParsedInLittleMemory() throws IOException {
    Path good = Files.writeString(folder.resolve("good"), "12345\n".repeat(400_000));
    Path early =
        Files.writeString(folder.resolve("early"), "1\n".repeat(50_000) + "2 x\n".repeat(9000));
    Path late = Files.writeString(folder.resolve("late"), "1\n".repeat(50_000) + "2 x\n");
    String program =
        """
        :- use_module(library(dcg/basics)).
        sum(S0, S) --> integer(N), !, ( "\\n" -> [] ; syntax_error(junk) ), { S1 is S0 + N }, sum(S1, S).
        sum(S, S) --> [].
        place(File) :- catch(phrase_from_file(sum(0, _), File), error(_, file(_, L, C, O)), show(L-C-O)).
        show(X) :- write(X), write(' ').
        tail(Rest, Rest, _).
        all --> [_], !, all.
        all --> [].
        run :- phrase_from_file(sum(0, S), '%1$s'), show(S), place('%2$s'), place('%3$s'),
            phrase_from_file((all, "never" ; remainder(Cs), { length(Cs, N) }), '%3$s'), show(N),
            phrase_from_file(tail(Rest), '%3$s'), is_list(Rest), \\+ stream_property(_, file_name('%3$s')).
        """
            .formatted(good, early, late);
    assertEquals(
        "4938000000 50001-1-100001 50001-1-100001 100004 ",
        outcome(settings().memoryBytes(8 << 20), program));
  }

  /** The outer forks come before the machine's first attribute. */
  @Test
  void goalsWithConstraintsOfTheirOwnRunInParallel() throws IOException {
    String program =
        """
        run :- tree(6, N), write(N).
        tree(0, 1) :- !, forall(between(1, 2000, _), true), queens, !.
        tree(D, N) :- E is D - 1, tree(E, A) & tree(E, B), N is A + B.
        queens :- length(Qs, 6), apart(Qs), maplist(between(1, 6), Qs).
        apart([]).
        apart([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), apart(Qs).
        apart(Q, R, D, E) :- dif(Q, R), freeze(R, when(ground(Q), abs(Q - R) =\\= D)), E is D + 1.
        """;
    double speedUp = (double) ticks(1, program) / ticks(4, program);
    assertTrue(speedUp > 3, "four simulated agents are " + speedUp + " times as fast as one");
  }

  private long ticks(int agents, String program) throws IOException {
    Settings settings = settings().agents(agents).simulate(true).memoryBytes(32 << 20);
    try (Subject subject = subject(settings, NO_STATE + program, (w, args) -> true)) {
      assertEquals("64", subject.outcome());
      return subject.machine.statistics().get("simulated_ticks");
    }
  }
}
