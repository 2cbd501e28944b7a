package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Unit;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each instruction has a program that needs it. The switch makes a forgotten one an error. */
class OpcodesTest {
  private static final String HELPERS = "q(1). q(2). id(X, X).\n";

  /** Clauses of p/2, a query, and its answers. */
  private record Example(String program, String query, String answers) {}

  private static Example exampleOf(Opcode opcode) {
    return switch (opcode) {
      case ENTER, TRY, RETRY, NECK, PROCEED ->
          new Example("p(_, a). p(_, b). p(_, c).", "X - p(0, X)", "a b c");
      case SWITCH_ON_TERM ->
          new Example(
              "p(a, 1). p(f(_), 2). p([_], 3). p(a, 4).",
              "X - (p(a, X) ; p([0], X) ; p(b, X))",
              "1 4 3");
      case FILTER ->
          new Example(
              "p(X, low) :- X < 5. p(X, high) :- X >= 5.", "X - (p(7, X) ; p(4, X))", "high low");
      case GUARD, COMMIT ->
          new Example(
              "p(f(a, b), one) :- !. p(_, two).",
              "[V, X] - (p(f(V, c), X) ; p(f(V, b), X))",
              "[_0,two] [a,one]");
      case GET_CONSTANT ->
          new Example("p(a, 1.5).", "X - (p(X, 1.5) ; p(a, X) ; p(b, X))", "a 1.5");
      case GET_STRUCTURE ->
          new Example(
              "p(f(X, g(X)), X).",
              "X - (p(X, 1) ; p(f(2, g(2)), X) ; p(f(2, g(3)), X))",
              "f(1,g(1)) 2");
      case GET_VALUE -> new Example("p(X, X).", "X - (p(f(X), f(1)) ; p(a, b))", "1");
      case PUT_VARIABLE, ALLOCATE, CALL, DEALLOCATE ->
          new Example("p(X, Y) :- q(Z), id(X-Z, Y).", "X - p(a, X)", "-(a,1) -(a,2)");
      case PUT_VALUE, EXECUTE -> new Example("p(X, Y) :- id(Y, f(X)).", "X - p(a, X)", "f(a)");
      case PUT_CONSTANT -> new Example("p(_, Y) :- id(k, Y).", "X - p(a, X)", "k");
      case PUT_STRUCTURE ->
          new Example("p(X, Y) :- id(f(X, [Z, Z]), Y).", "X - p(a, X)", "f(a,[_0,_0])");
      case JUMP, TRY_ELSE, TRUST_ELSE ->
          new Example("p(X, Y) :- ( q(Z) ; Z = X ), id(Z, Y).", "X - p(a, X)", "1 2 a");
      case FAIL -> new Example("p(X, _) :- q(X), fail. p(_, last).", "X - p(_, X)", "last");
      case GET_LEVEL, CUT -> new Example("p(_, Y) :- q(Y), !. p(_, last).", "X - p(0, X)", "1");
      case SOFT_CUT ->
          new Example(
              "p(X, Y) :- ( q(X) *-> Y = X ; Y = none ).", "X - (p(_, X) ; p(3, X))", "1 2 none");
      case TEST ->
          new Example(
              "p(X, Y) :- ( atom(X) -> Y = yes ; Y = no ).", "X - (p(a, X) ; p(1, X))", "yes no");
      case COMPARE ->
          new Example(
              "p(X, Y) :- ( X + 1 < 3 -> Y = yes ; Y = no ).",
              "X - (p(1, X) ; p(2, X) ; p(1.5, X))",
              "yes no yes");
      case STEER ->
          new Example(
              "p(X, A-B) :- ( X > 1 => q(A) & id(X, B) ).",
              "X - (p(0, X) ; p(2, X))",
              "-(1,0) -(2,0) -(1,2) -(2,2)");
      case EVALUATE ->
          new Example(
              "p(X, Y) :- Y is X * X + 1.",
              "X - (p(3, X) ; p(0.5, X) ; p(4294967296, X))",
              "10 1.25 18446744073709551617");
      case ARG -> new Example("p(N, Y) :- arg(N, f(a, b), Y).", "X - (p(2, X) ; p(3, X))", "b");
      case FUNCTOR ->
          new Example(
              "p(T, N/A) :- functor(T, N, A).", "X - (p(f(a), X) ; p(X, g/2))", "/(f,1) g(_0,_1)");
      case ORDER ->
          new Example(
              "p(X, Y) :- compare(Y, X, b).", "X - (p(a, X) ; p(b, X) ; p(f(a), X))", "< = >");
      case FORK, JOIN ->
          new Example("p(X, Y) :- q(X) & q(Y).", "[X, Y] - p(X, Y)", "[1,1] [1,2] [2,1] [2,2]");
      case MEET ->
          new Example(
              "p(X, Y) :- late(40, X), q(Y). late(0, X) :- !, q(X). late(N, X) :- M is N - 1, late(M, X).",
              "[X, Y] - p(X, Y)",
              "[1,1] [1,2] [2,1] [2,2]");
      case REFORK ->
          new Example("p(X, Y) :- q(_), ((q(X), !) & q(Y)).", "[X, Y] - p(X, Y)", "[1,1] [1,2]");
    };
  }

  @ParameterizedTest
  @EnumSource(Opcode.class)
  void aProgramThatHasTheInstructionAnswersInBothTiers(Opcode opcode) {
    Example example = exampleOf(opcode);
    for (boolean interpret : List.of(true, false)) {
      // With a second agent the tests of a fork are run, and its goal may be handed over.
      for (int agents = opcode == Opcode.MEET ? 2 : 1; agents <= 2; agents++) {
        Settings settings =
            Scenario.small()
                .interpret(interpret)
                .agents(agents)
                .automatic(opcode == Opcode.MEET)
                .simulate(agents > 1)
                .stress(agents > 1);
        try (Harness h = new Harness(settings, HELPERS + example.program())) {
          assertEquals(example.answers(), String.join(" ", h.answers(example.query())));
          Procedure procedure = h.machine.program().user().own("p", 2);
          Unit unit = procedure.units().get(0);
          Unit holder = opcode == Opcode.MEET ? unit.leadingHere().get(0) : unit;
          assertTrue(
              Arrays.stream(holder.ops).anyMatch(op -> op.opcode == opcode), procedure::wamListing);
          assertEquals(!interpret, unit.isCompiled());
        }
      }
    }
  }
}
