package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reaching the limit is an error like any other. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MemoryLimitTest {
  private static final String PROGRAM =
      """
      recursion :- recursion, keep(x).
      keep(_).
      choices :- pick(_), choices.
      heap(T) :- heap(f(T, T, T, T)).
      bigs(B, L) :- C is B + 1, bigs(C, [C|L]).
      forks :- forks & forks.
      list(N, L) :- ( N > 0 -> L = [N|T], M is N - 1, list(M, T) ; L = [] ).
      sum([], Sum, Sum).
      sum([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum(Xs, Sum1, Sum).
      half_of_the_memory(Sum) :- list(60000, L), sum(L, 0, Sum).
      """;

  static Stream<Arguments> greedyGoals() {
    return Stream.of(
            "recursion",
            "choices",
            "heap(x)",
            "B is 1 << 4000, bigs(B, [])",
            "forks",
            "findall(f(x, y, z), repeat, _)",
            "functor(_, f, 5000000)",
            "functor(_, f, 1000000000000)",
            "_ is 7 ^ 7 ^ 20",
            "_ is 1 << (1 << 40)")
        .flatMap(goal -> Stream.of(Arguments.of(goal, 1, true), Arguments.of(goal, 2, false)));
  }

  @ParameterizedTest(name = "{0}, agents: {1}, interpreted: {2}")
  @MethodSource("greedyGoals")
  void theErrorIsCaughtAndTheMachineWorksAsBefore(String goal, int agents, boolean interpret) {
    String main =
        """
        greedy :- %s.
        main(R, Sum) :- catch(greedy, error(resource_error(R), _), true), half_of_the_memory(Sum).
        """;
    Settings settings = Scenario.small().memoryBytes(2 << 20).interpret(interpret);
    try (Scenario s = new Scenario(settings, agents, PROGRAM + main.formatted(goal))) {
      assertEquals("[memory,1800030000]", s.run("[R, Sum] - main(R, Sum)"));
      String uncaught = s.run("yes - greedy");
      assertTrue(uncaught.startsWith("uncaught error(resource_error(memory),"), uncaught);
      assertEquals("1800030000", s.run("Sum - half_of_the_memory(Sum)"));
    }
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"recursion", "choices", "heap(x)"})
  void aLargeTermFitsAfterTheErrorAsItDidBefore(String goal) {
    try (Scenario s = new Scenario(Scenario.small(), 1, PROGRAM)) {
      assertEquals("yes", s.run("yes - (\\+ \\+ functor(_, f, 600000))"));
      assertEquals("memory", s.run("R - catch(" + goal + ", error(resource_error(R), _), true)"));
      assertEquals("yes", s.run("yes - (\\+ \\+ functor(_, f, 600000))"));
    }
  }

  @Test
  void oneBusyAgentOfManyCanUseMostOfTheLimit() {
    try (Scenario s = new Scenario(Scenario.small(), 16, PROGRAM)) {
      s.harness.consult("main(Sum) :- list(400000, L), garbage_collect, sum(L, 0, Sum).");
      assertEquals("80000200000", s.run("Sum - main(Sum)"));
    }
  }
}
