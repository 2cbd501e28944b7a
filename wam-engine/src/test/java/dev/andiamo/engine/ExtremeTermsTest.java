package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms that are very deep, cyclic, or far larger as trees than as graphs. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExtremeTermsTest {
  private static Scenario open(Settings settings, String program) {
    Scenario s = new Scenario(settings, 1, ":- dynamic(stored/1).\n" + program);
    s.harness.define("copy", 2, Effect.PURE, (w, args) -> w.unify(args[1], w.copy(args[0])));
    return s;
  }

  /** Each check writes its name. The limit has to hold three such terms. */
  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"[T]", "f(x, T, x)", "f(x, T)"})
  void aTermAMillionDeep(String shape) {
    String program =
        """
        nest(N, T, Deep) :- ( N > 0 -> M is N - 1, nest(M, %s, Deep) ; Deep = T ).
        check(Name, Goal) :- ( \\+ \\+ Goal -> write(Name) ; true ).
        main :- nest(1000000, Leaf, A), nest(1000000, 1, B),
            check(unify, (A = B, Leaf == 1)),
            check(differ, (Leaf = 2, A \\= B, A \\== B)),
            check(compare, (Leaf = 2, compare(>, A, B))),
            check(ground, (ground(B), \\+ ground(A))),
            check(copy, (copy(A, C), C = B, var(Leaf))),
            check(assert, (assertz(stored(A)), stored(D), D = B, var(Leaf), retract(stored(_)))),
            garbage_collect, check(collect, (Leaf = 1, A == B)).
        """;
    try (Scenario s = open(Scenario.small().memoryBytes(160 << 20), program.formatted(shape))) {
      assertEquals("yes", s.run("yes - main"));
      assertEquals("unify differ compare ground copy assert collect", s.output());
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X = f(X), Y = f(f(Y)), X = Y, R = unified                     | unified
          X = f(X, a), Y = f(Y, V), X = Y, R = V                        | a
          X = f(X, a), Y = f(Y, b), X \\= Y, R = differ                 | differ
          X = f(X), Y = f(f(Y)), X == Y, compare(R, X, Y)               | =
          X = f(X, a), Y = f(Y, b), compare(R, X, Y)                    | <
          X = f(X), ground(X), Y = f(Y, _), \\+ ground(Y), R = decided  | decided
          X = f(X, V), copy(X, Y), Y = f(Z, W), Z == Y, V \\== W, R = 1 | 1
          X = f(X), findall(X, true, [Y]), X == Y, R = found            | found
          X = stored(X), assertz(X), stored(Y), X == Y, R = kept        | kept
          X = f(X), catch(throw(X), Y, true), X == Y, R = caught        | caught
          X = f(X, 1.5), garbage_collect, X = f(f(Y, R), _), X == Y     | 1.5
          X = 1 + X, catch(_ is X, error(R, _), true)                   | representation_error(acyclic_term)
          X = (true, X), catch(X, error(R, _), true)                    | representation_error(acyclic_term)
          """)
  void aCyclicTerm(String goal, String result) {
    for (boolean interpret : List.of(true, false)) {
      try (Scenario s = open(Scenario.small().interpret(interpret), "main(R) :- " + goal + ".")) {
        assertEquals(result, s.run("R - main(R)"));
      }
    }
  }

  @Test
  void aTermWithSharedPartsIsNotUnfolded() {
    String program =
        """
        double(N, T, Big) :- ( N > 0 -> M is N - 1, double(M, f(T, T), Big) ; Big = T ).
        main(Leaf) :- double(100, Leaf, A), double(100, x, B), copy(A, C), C = B, A = B, A == C.
        """;
    try (Scenario s = open(Scenario.small(), program)) {
      assertEquals("x", s.run("Leaf - main(Leaf)"));
    }
  }
}
