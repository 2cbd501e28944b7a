package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.Settings;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the engine itself does otherwise in the SWI dialect. */
class SwiDialectTest {
  /** The operands come in variables, and as a whole term, so that each way to evaluate is taken. */
  @ParameterizedTest(name = "{0} of {1}, {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A / B           | 4                     | 2      | 2
      A / B           | -9                    | 3      | -3
      A / B           | 9                     | -3     | -3
      A / B           | 5                     | 2      | 2.5
      A / B           | 4.0                   | 2      | 2.0
      A / B           | 100000000000000000000 | 100000 | 1000000000000000
      A / B           | 1                     | 0      | evaluation_error(zero_divisor)
      A / B           | 0.0                   | 0      | evaluation_error(undefined)
      A / 2 + B       | 4                     | 1      | 3
      A / 2 + B       | 4                     | 0.5    | 2.5
      A / 2 * B       | 1152921504606846974   | 4      | 2305843009213693948
      A / B / 2       | 1                     | 2      | 0.25
      A ** B          | 2                     | 3      | 8
      A ** B          | 2                     | -1     | 0.5
      A ** B          | -1                    | -3     | -1
      A ** B          | 2.0                   | 3      | 8.0
      A ^ B           | 2                     | -2     | 0.25
      A ^ B           | 0                     | -1     | evaluation_error(zero_divisor)
      round(A) + B    | -2.5                  | 0      | -3
      max(A, B)       | 1                     | 1.0    | 1.0
      min(A, B)       | inf                   | 7      | 7
      max(A, B)       | nan                   | 7      | 7
      -A              | inf                   | 0      | -Infinity
      A + B           | inf                   | 1      | evaluation_error(float_overflow)
      truncate(A)     | inf                   | 0      | evaluation_error(undefined)
      """)
  void arithmetic(String expression, String a, String b, String expected) {
    String program =
        "f(A, B, X) :- X is %1$s. g(A, B, X) :- E = (%1$s), X is E.".formatted(expression);
    for (boolean interpret : List.of(true, false)) {
      try (Scenario s = new Scenario(swi().interpret(interpret), 1, program)) {
        for (String name : List.of("f", "g")) {
          assertEquals(
              expected, s.run("X - catch(%s(%s, %s, X), error(X, _), true)".formatted(name, a, b)));
        }
      }
    }
  }

  @InBothTiers
  void aNanIsUnequalAndNothingElse(Settings settings) {
    String program =
        """
        holds(A, B, eq) :- A =:= B.
        holds(A, B, ne) :- A =\\= B.
        holds(A, B, lt) :- A < B.
        holds(A, B, gt) :- A > B.
        holds(A, B, le) :- A =< B.
        holds(A, B, ge) :- A >= B.
        """;
    try (Scenario s = new Scenario(settings.dialect(Dialect.SWI), 1, program)) {
      assertEquals("ne", s.run("R - (N is nan, holds(N, N, R))"));
      assertEquals("ne", s.run("R - (N is nan, B is 1 << 80, holds(B, N, R))"));
      assertEquals("ne lt le", s.run("R - (I is inf, B is 1 << 2000, holds(B, I, R))"));
      assertEquals(
          "< > < <",
          s.run(
              "O - (N is nan, ( compare(O, 1, 2.0) ; compare(O, 1, 1.0) ; compare(O, N, 0) ; compare(O, 9.5, a) ))"));
    }
  }

  @InBothTiers
  void argGoesThroughTheArgumentsOfAnUnboundIndex(Settings settings) {
    String program =
        """
        :- dynamic(stored/2).
        stored(T, N) :- arg(N, T, b).
        first(N, T, X) :- arg(N, T, X), X > 1, !.
        first(_, _, none).
        where(T, R) :- ( arg(N, T, b) -> R = N ; R = nowhere ).
        both(I, J, T) :- arg(I, T, Row), arg(J, Row, x).
        """;
    try (Scenario s = new Scenario(settings.dialect(Dialect.SWI), 1, program)) {
      assertEquals("[2,5]", s.run("[N, X] - first(N, f(1, 5, 6), X)"));
      assertEquals("none", s.run("X - first(1, f(1, 5), X)"));
      assertEquals("2 nowhere", s.run("R - ( where(f(a, b, b), R) ; where(f(a), R) )"));
      assertEquals("[1,2] [2,1]", s.run("[I, J] - both(I, J, t(r(o, x), r(x, o)))"));
      assertEquals("1 3", s.run("N - stored(f(b, a, b), N)"));
      assertEquals("a b", s.run("X - (G = arg(_, f(a, b)), call(G, X))"));
      assertEquals("type_error(compound,a)", s.run("E - catch(arg(_, a, _), error(E, _), true)"));
    }
  }

  @InBothTiers
  void codeThatHasRunFollowsAChangeOfDialect(Settings settings) {
    String goal =
        "R - catch((half(4, H), place(N), clause(half(_, _), _), R = [H, N]), error(R, _), true)";
    try (Scenario s =
        new Scenario(settings, 1, "half(X, Y) :- Y is X / 2. place(N) :- arg(N, f(a), a).")) {
      assertEquals("instantiation_error", s.run(goal));
      s.harness.machine.setDialect(Dialect.SWI);
      assertEquals("[2,1]", s.run(goal));
      s.harness.machine.setDialect(Dialect.ISO);
      assertEquals("2.0", s.run("H - half(4, H)"));
      assertEquals(
          "type_error(evaluable,/(inf,0))", s.run("E - catch(_ is inf, error(E, _), true)"));
    }
  }

  private static Settings swi() {
    return Scenario.small().dialect(Dialect.SWI);
  }
}
