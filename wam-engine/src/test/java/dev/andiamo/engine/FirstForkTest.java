package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Program;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** JVM code that was made to run alone makes no claims, so it must be gone before a hand-over. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FirstForkTest {
  private static final String FORK = "fork(R) :- left(X) & right(X, R).";

  /** The right goal looks at the variable too early, and only its claim gets it redone. */
  private static final String PROGRAM =
      """
      bind(bound).
      look(X, R) :- ( var(X) -> R = unbound ; R = X ).
      left(X) :- await(looked), bind(X).
      right(X, R) :- call(look, X, R), mark(looked).
      warm :- look(_, _), bind(_), compiled_to_run_alone.
      main(R) :- warm, route(R), bind(_).
      """;

  private static Scenario scenario(String clauses) {
    Scenario s = new Scenario(Scenario.small().simulate(true), 2, PROGRAM + clauses);
    Program program = s.harness.machine.program();
    s.harness.define(
        "compiled_to_run_alone",
        0,
        Effect.PURE,
        (w, args) ->
            !program.hasForks() && program.user().own("look", 2).units().get(0).isCompiled());
    s.harness.define(
        "consult_fork",
        0,
        Effect.REWRITES,
        (w, args) -> {
          s.harness.consult(FORK);
          return true;
        });
    program
        .system()
        .define("library_fork", 2)
        .setLazyClauses(() -> List.of(TermReader.parse("library_fork(A, B) :- A & B")));
    return s;
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "consult_fork, fork(R)",
        "assertz((fork(S) :- left(X) & right(X, S))), fork(R)",
        "G = (left(X) & right(X, R)), call(G)",
        "call(&, left(X), right(X, R))",
        "library_fork(user:left(X), user:right(X, R))",
        "call(library_fork, user:left(X), user:right(X, R))"
      })
  void theFirstForkComesWhileSuchCodeIsOnTheJavaStack(String route) {
    try (Scenario s = scenario("route(R) :- " + route + ".")) {
      assertEquals("bound", s.run("R - main(R)"));
      assertEquals(2, s.count("looked"));
    }
  }

  @Test
  void aClassThatSuchCodeAsksForAfterTheFirstForkIsNotKept() {
    // Making the class of rare/1 links the fork; late/1 runs on, and is the first to call look/2.
    String program =
        """
        rare(X) :- ( X == never -> library_fork(a, b) ; true ).
        late(R) :- work(1), rare(a), look(_, _), call(&, left(X), right(X, R)).
        """;
    try (Scenario s = scenario(program)) {
      assertEquals("bound", s.run("R - late(R)"));
      assertEquals(2, s.count("looked"));
    }
  }

  @Test
  void anOpenQueryBacktracksIntoSuchCodeAfterTheFirstFork() {
    try (Scenario s = scenario("route(R) :- ( R = first ; fork(R) ).")) {
      Var answer = new Var("R");
      try (Query query = s.harness.machine.query(new Struct("main", answer))) {
        assertTrue(query.next());
        s.harness.consult(FORK);
        assertTrue(query.next());
        assertEquals("bound", Harness.text(query.value(answer)));
      }
      assertEquals(2, s.count("looked"));
    }
  }
}
