package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A head that was compiled after one mode has to match in all the others. */
class UnseenModesTest {
  private static final int THRESHOLD = 5;
  private static final String BIG = "123456789012345678901234567890";

  private static final String PROGRAM =
      """
      head(Y, f(g(X, [X, a|Z]), Y, 1.5, %s, k(ground), _, h(Z, 7, X))).
      """
          .formatted(BIG);

  private static final String WHOLE = "f(g(x, [x, a]), y, 1.5, BIG, k(ground), any, h([], 7, x))";

  /** Second arguments, each with what matching makes of it; nothing if it fails. */
  private static final List<List<String>> CASES =
      List.of(
          List.of("_", "f(g(_0,[_0,a|_1]),y,1.5,BIG,k(ground),_2,h(_1,7,_0))"),
          List.of(WHOLE, "f(g(x,[x,a]),y,1.5,BIG,k(ground),any,h([],7,x))"),
          List.of("f(_, _, _, _, _, _, _)", "f(g(_0,[_0,a|_1]),y,1.5,BIG,k(ground),_2,h(_1,7,_0))"),
          List.of(
              "f(g(_, _), _, _, _, k(V), V, h(z, _, x))",
              "f(g(x,[x,a|z]),y,1.5,BIG,k(ground),ground,h(z,7,x))"),
          List.of(
              "f(g(V, [_, V|V]), _, _, _, _, _, _)",
              "f(g(a,[a,a|a]),y,1.5,BIG,k(ground),_0,h(a,7,a))"),
          List.of("f(g(x, _), _, _, _, _, _, h(_, _, other))", ""),
          List.of("f(g(_, [_, b|_]), _, _, _, _, _, _)", ""),
          List.of("f(_, _, 2.5, _, _, _, _)", ""),
          List.of("f(_, _, _, BIG1, _, _, _)", ""),
          List.of("f(_, _, _, _, _, _, h(_, 8, _))", ""),
          List.of("f(_, _, _, _, _, _, h(_, _))", ""),
          List.of("[_|_]", ""));

  static Stream<Arguments> firstModes() {
    return Stream.of(
            "_", WHOLE, "f(_, _, _, _, _, _, _)", "f(g(_, [_, _|_]), _, _, _, _, _, _)", "no")
        .flatMap(mode -> Stream.of(Arguments.of(mode, false), Arguments.of(mode, true)));
  }

  @ParameterizedTest(name = "after {0}, program has forks: {1}")
  @MethodSource("firstModes")
  void everyModeMatchesAsInTheInterpreter(String firstMode, boolean forks) {
    Settings settings = Scenario.small().compileThreshold(THRESHOLD);
    try (Scenario s = new Scenario(settings, 1, PROGRAM + (forks ? "fork :- a & b." : ""))) {
      for (int run = 0; run < 2 * THRESHOLD; run++) {
        match(s, firstMode);
      }
      assertTrue(s.harness.machine.program().user().own("head", 2).units().get(0).isCompiled());
      for (List<String> each : CASES) {
        assertEquals(each.get(1).replace("BIG", BIG), match(s, each.get(0)), each.get(0));
      }
    }
  }

  /** The second branch shows a binding that was not trailed. */
  private static String match(Scenario s, String argument) {
    String term = argument.replace("BIG", BIG);
    List<String> answers = s.harness.answers("T - (T = " + term + ", (head(y, T) ; true))");
    assertEquals(s.run("T - (T = " + term + ")"), answers.get(answers.size() - 1));
    return String.join(" ", answers.subList(0, answers.size() - 1));
  }
}
