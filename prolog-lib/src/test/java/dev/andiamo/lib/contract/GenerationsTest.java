package dev.andiamo.lib.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.memory.Housekeeping;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Young collections at their real thresholds. A large list becomes old and is then dropped, so its
 * cells stay in use for as long as every collection is a young one.
 */
class GenerationsTest {
  private static final long BALLAST_CELLS = 4_400_000;

  private static final String PROGRAM =
      """
      :- use_module(library(clpfd)).
      :- table upto/2.
      start.
      finish.

      age :- numlist(1, 2200000, Ballast), garbage_collect, keep(Ballast).
      keep(_).

      % Makes garbage until there has been a collection, and then writes over what that has freed.
      collect :- collections(Before), litter(Before), \\+ \\+ numlist(1, 100000, _).
      litter(Before) :- functor(T, f, 2000), keep(T), ( collections(Before) -> litter(Before) ; true ).

      % A new term, above some garbage so that it has to move.
      young(N, t(List, Float)) :- numlist(1, 50, Gap), keep(Gap), numlist(1, N, List), Float is N / 2.
      intact(N, Term) :- young(N, Copy), Term == Copy.

      run :- age, forall(case(Name), ( call(Name) -> true ; write(failed(Name)) )), write(done).
      case(Name) :-
          member(Name, [binding, update, attribute, wake_up, constraint, global, lasting, slot,
                        choice, answers, exception, cleanup, tabling, fork]).

      binding :- T = f(X), collect, young(9, X), collect, T = f(Y), intact(9, Y).
      update :-
          functor(T, f, 1), collect, young(3, A), setarg(1, T, A),
          ( young(4, B), setarg(1, T, B), collect, arg(1, T, C), intact(4, C), fail ; collect ),
          arg(1, T, D), intact(3, D).
      attribute :-
          put_attr(X, user, none), collect, young(5, A), put_attr(X, user, A), collect,
          get_attr(X, user, B), intact(5, B).
      wake_up :-
          freeze(X, (collect, intact(6, X), young(7, Y))), collect,
          young(6, A), X = A, intact(7, Y).
      constraint :-
          [X, Y] ins 0..1000, X + Y #= 1000, collect, X #> 990, Y #\\= 5, collect,
          findall(Y, label([X]), [9, 8, 7, 6, 4, 3, 2, 1, 0]).
      global :-
          b_setval(b, none), collect, young(8, A), b_setval(b, A), nb_setval(nb, A), collect,
          b_getval(b, B), intact(8, B), nb_getval(nb, C), intact(8, C).
      lasting :-
          T = f(0), nb_setval(nb, f(_, none)), nb_getval(nb, G), collect,
          young(2, A), arg(1, G, A), young(3, B), setarg(2, G, B), nb_setarg(1, T, B), collect,
          nb_getval(nb, f(C, D)), intact(2, C), intact(3, D), arg(1, T, E), intact(3, E).
      slot :- collect, young(4, A), collect, intact(4, A).
      choice :-
          T = f(X), member(N, [1, 2, 3]), var(X), young(N, X), collect, N == 3, T = f(Y), intact(3, Y).
      answers :-
          findall(A, (member(N, [1, 2]), young(N, A), collect), [B, C]), intact(1, B), intact(2, C).
      exception :-
          catch((collect, young(3, X), collect, throw(ball(X))), ball(B), collect), var(X), intact(3, B).
      cleanup :-
          call_cleanup((member(_, [1, 2]), collect, young(4, X)), (collect, nb_setval(nb, X))),
          collect, !, nb_getval(nb, B), intact(4, B).
      tabling :- findall(N-A, upto(N, A), All), length(All, 3), forall(member(N-A, All), intact(N, A)).
      upto(1, A) :- young(1, A).
      upto(N, A) :- upto(M, _), M < 3, N is M + 1, young(N, A), collect.
      fork :-
          T = f(X, Y), collect,
          (member(N, [1, 2]), young(N, X), collect) & (member(M, [3, 4]), young(M, Y), collect),
          N-M == 2-4, collect, T = f(A, B), intact(2, A), intact(4, B).

      parked :- age, nb_setval(nb, f(_)), nb_getval(nb, f(X)), collect, young(5, X), ( true ; intact(5, X) ).
      beside :- nb_getval(nb, f(X)), var(X), young(6, X), collect, collect, intact(6, X).
      """;

  @TempDir Path folder;

  private Subject subject(boolean interpret, int agents) throws IOException {
    Settings settings =
        new Settings()
            .agents(agents)
            .memoryBytes(256 << 20)
            .checkInvariants(true)
            .interpret(interpret)
            .compileThreshold(0);
    Subject subject =
        new Subject(settings, "iso", folder.resolve("program.pl"), PROGRAM, (w, args) -> true);
    Housekeeping housekeeping = subject.machine.service(Housekeeping.class);
    subject
        .machine
        .program()
        .system()
        .define("collections", 1)
        .setBuiltin(
            (w, args) -> w.unify(args[0], w.integer(housekeeping.collections())), Effect.PURE);
    return subject;
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 1", "false, 2"})
  @Timeout(300)
  void whatOldDataComesToPointToSurvives(boolean interpret, int agents) throws IOException {
    try (Subject subject = subject(interpret, agents)) {
      Machine machine = subject.machine;
      try (Query query =
          machine.query(TermReader.parse("with_output_to(atom(done), run), ( true ; true )"))) {
        assertTrue(query.next(), subject::outcome);
        assertOnlyYoung(machine, 30);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  @Timeout(300)
  void aParkedQueryKeepsItsOwnBindings(boolean interpret) throws IOException {
    try (Subject subject = subject(interpret, 1);
        Query parked = subject.machine.query(TermReader.parse("parked"))) {
      assertTrue(parked.next());
      try (Query beside = subject.machine.query(TermReader.parse("beside"))) {
        assertTrue(beside.next());
      }
      assertTrue(parked.next());
      assertOnlyYoung(subject.machine, 4);
    }
  }

  private static void assertOnlyYoung(Machine machine, int collections) {
    Housekeeping housekeeping = machine.service(Housekeeping.class);
    assertTrue(housekeeping.collections() >= collections, housekeeping.collections() + " ran");
    assertTrue(housekeeping.usage() > BALLAST_CELLS, "a full collection has freed the old list");
  }
}
