package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;

/** What may be thrown in a program without forks, whose JVM code has few handlers. */
class RunningAloneTest {
  @InBothTiers
  void anArithmeticErrorNamesItsPredicate(Settings settings) {
    String program =
        """
        next(X, Y) :- Y is X + 1.
        positive(X) :- ( X > 0 -> true ; fail ).
        error(G, E, Where) :- catch(G, error(E, Where), true).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      assertEquals(
          "[instantiation_error,context(/(is,2),_0)]", s.run("[E, W] - error(next(_, _), E, W)"));
      assertEquals(
          "[type_error(evaluable,/(a,0)),context(/(>,2),_0)]",
          s.run("[E, W] - error(positive(a), E, W)"));
      assertFalse(s.harness.machine.program().hasForks());
    }
  }

  @InBothTiers
  void anInterruptEndsALongWalkAndUndoesItsBindings(Settings settings) {
    // No call follows the interrupt, so only a checkpoint can throw it inside the catch.
    String program =
        """
        list(N, X, L) :- ( N > 0 -> L = [X|T], M is N - 1, list(M, X, T) ; L = [] ).
        unify(A, B) :- interrupt, A = B.
        differ(A, B) :- interrupt, A \\= B.
        main(G, X) :- list(20000, X, A), list(20000, x, B), catch((call(G, A, B), fail), stop, true).
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      s.harness.define(
          "interrupt",
          0,
          Effect.PURE,
          (w, args) -> {
            Query.of(w).interrupt(new Atom("stop"));
            return true;
          });
      assertEquals("_0", s.run("X - main(unify, X)"));
      assertEquals("_0", s.run("X - main(differ, X)"));
    }
  }

  @InBothTiers
  void aUnificationWhoseTrailDoesNotFitIsAnErrorLikeAnyOther(Settings settings) {
    String program =
        """
        same(X, X).
        main(N, R) :- functor(A, f, N), functor(B, f, N), arg(1, A, a),
            catch((same(A, B), E = none), error(E, _), true), arg(1, B, First), R = [E, First].
        """;
    try (Scenario s = new Scenario(settings, 1, program)) {
      assertEquals("[resource_error(memory),_0]", s.run("R - main(430000, R)"));
      assertEquals("[none,a]", s.run("R - main(1000, R)"));
    }
  }
}
