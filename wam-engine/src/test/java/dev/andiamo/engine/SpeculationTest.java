package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Event;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a goal may and may not do before it is leftmost. */
class SpeculationTest {
  private static final String DATA =
      """
      :- dynamic(fact/1).
      fact(1).
      fact(2).
      hog(T) :- hog(f(T, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20)).
      state(Box, [Facts, Global, Copy]) :-
          findall(X, fact(X), Facts),
          ( '$stored_global'(key, Global) -> true ; Global = none ),
          arg(1, Box, Copy).
      """;

  private static final String UNTOUCHED = "[[1,2],none,old]";

  static Stream<Arguments> effects() {
    return Stream.of(
        Arguments.of("write(right)", UNTOUCHED, "left right"),
        Arguments.of("assertz(fact(3))", "[[1,2,3],none,old]", "left"),
        Arguments.of("retract(fact(1))", "[[2],none,old]", "left"),
        Arguments.of("retractall(fact(_))", "[[],none,old]", "left"),
        Arguments.of("'$store_global'(key, set)", "[[1,2],set,old]", "left"),
        Arguments.of("setarg(1, Box, new)", "[[1,2],none,new]", "left"));
  }

  private static Scenario simulated(String program) {
    return new Scenario(Scenario.small().simulate(true), 2, DATA + program);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("effects")
  void aSideEffectWaitsUntilItIsLeftmost(String effect, String after, String output) {
    String main =
        """
        main(Box, Before, After) :-
            (await(suspend_leftmost), state(Box, Before), write(left)) & %s, state(Box, After).
        """;
    try (Scenario s = simulated(main.formatted(effect))) {
      assertEquals("[" + UNTOUCHED + "," + after + "]", s.run("[B, A] - main(box(old), B, A)"));
      assertEquals(output, s.output());
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("effects")
  void aSideEffectThatIsNotReachedLeavesNoTrace(String effect) {
    String main = "main(Box, S) :- ( (await(suspend_leftmost), fail) & %s ; state(Box, S) ).";
    try (Scenario s = simulated(main.formatted(effect))) {
      assertEquals(UNTOUCHED, s.run("S - main(box(old), S)"));
      assertEquals("", s.output());
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          findall(Y, pick(Y), X)                 | [1,2]
          \\+ pick(3), X = no                    | no
          catch(throw(ball), X, true)            | ball
          catch(_ is 1 // 0, error(X, _), true)  | evaluation_error(zero_divisor)
          fact(X)                                | 1 2
          clause(fact(X), true)                  | 1 2
          G = pick(X), call(G)                   | 1 2
          """)
  void aPureGoalDoesNotWait(String goal, String answers) {
    try (Scenario s = simulated("main(X) :- await(done) & (" + goal + ", open(done)).")) {
      assertEquals(answers, s.run("X - main(X)"));
      assertEquals(0, s.statistic("markers_suspend"));
    }
  }

  @Simulated
  void theAgentOfAWaitingGoalTakesOtherWork(Settings settings) {
    String program = "main :- await(third) & (mark(second), write(x)) & mark(third).";
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("yes", s.run("yes - main"));
      assertEquals(s.agentOf("second"), s.agentOf("third"));
    }
  }

  @Simulated
  void anExceptionCountsOnlyOnceItIsLeftmost(Settings settings) {
    String program = "main(End) :- (await(suspend_leftmost), settle, End) & throw(right).";
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("", s.run("yes - main(fail)"));
      assertEquals("uncaught left", s.run("yes - main(throw(left))"));
      assertEquals("uncaught right", s.run("yes - main(write(left))"));
      assertEquals("left", s.output());
      assertEquals(3, s.count(Event.SUSPEND_LEFTMOST));
    }
  }

  @Simulated
  void aReaderIsRedoneByAWriteFromItsLeft(Settings settings) {
    String main =
        "main(L) :- (await(read), assertz(fact(3))) & (findall(X, fact(X), L), mark(read)).";
    try (Scenario s = new Scenario(settings, 2, DATA + main)) {
      assertEquals("[1,2,3]", s.run("L - main(L)"));
      assertEquals(2, s.count("read"));
    }
  }

  @Simulated
  void aReaderIsNotRedoneByAWriteToAnotherProcedure(Settings settings) {
    String main =
        """
        :- dynamic(other/1).
        main(X) :- (await(read), assertz(other(3))) & (fact(X), mark(read), !).
        """;
    try (Scenario s = new Scenario(settings, 2, DATA + main)) {
      assertEquals("1", s.run("X - main(X)"));
      assertEquals(List.of(), s.signals());
    }
  }

  @Simulated
  void aCallOfAProcedureThatIsNotYetAssertedWaitsForIt(Settings settings) {
    String program = "main(X) :- (await(suspend_leftmost), assertz(late(1))) & late(X).";
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("1", s.run("X - main(X)"));
    }
  }

  @Simulated
  void aProcedureThatIsStillUnknownWhenLeftmostIsAnError(Settings settings) {
    String program = "main :- (await(suspend_leftmost), write(left)) & missing.";
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals(
          "existence_error(procedure,/(missing,0))", s.run("E - catch(main, error(E, _), true)"));
      assertEquals("left", s.output());
    }
  }

  @Simulated
  void aSpeculativeGoalThatExhaustsMemoryHarmsNobody(Settings settings) {
    String main =
        """
        main :- (await(wasted), list(250000, L), L = [X|_], write(X), fail) & hog(x).
        list(N, L) :- ( N > 0 -> L = [N|T], M is N - 1, list(M, T) ; L = [] ).
        """;
    try (Scenario s = new Scenario(settings, 2, DATA + main)) {
      assertEquals("", s.run("yes - main"));
      assertEquals("250000", s.output());
    }
  }

  @Simulated
  void aGoalThatExhaustsMemoryGetsItsErrorWhenItIsReached(Settings settings) {
    String main = "main :- (await(wasted), write(left)) & hog(x).";
    try (Scenario s = new Scenario(settings, 2, DATA + main)) {
      assertEquals("resource_error(memory)", s.run("E - catch(main, error(E, _), true)"));
      assertEquals("left", s.output());
    }
  }

  @Simulated
  void speculativeWorkGivesUpItsMemoryToTheLeftmost(Settings settings) {
    String main =
        """
        main :- (await(holding), \\+ \\+ functor(_, f, 600000)) & hold.
        hold :- functor(T, f, 600000), mark(holding), arg(1, T, _), await(wasted), arg(2, T, _).
        """;
    try (Scenario s = new Scenario(settings, 2, main)) {
      assertEquals("yes", s.run("yes - main"));
      assertEquals(2, s.count("holding"));
    }
  }

  @Simulated
  void aGoalWaitsForAVariableThatItsLeftSiblingHasBound(Settings settings) {
    String program =
        """
        main(X, Y) :- (await(started), pick(X), open(bound), await(suspend_shared)) & right(X, Y).
        right(X, Y) :- open(started), await(bound), Y is 10 * X.
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("10 20", s.run("Y - main(_, Y)"));
      assertEquals(0, s.count(Event.REDO));
    }
  }

  @Simulated
  void aSpeculativeGoalThatExhaustsMemoryLeavesRoomForALargeTerm(Settings settings) {
    String main = "main :- (await(wasted), functor(_, f, 500000), write(left), fail) & hog(x).";
    try (Scenario s = new Scenario(settings, 2, DATA + main)) {
      assertEquals("", s.run("yes - main"));
      assertEquals("left", s.output());
    }
  }
}
