package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Event;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependentVariablesTest {
  private static final String STREAMS =
      """
      count(N, Max, Stream) :-
          ( N > Max -> Stream = [] ; Stream = [N|Rest], work(2), M is N + 1, count(M, Max, Rest) ).
      sum([], Sum, Sum).
      sum([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum(Xs, Sum1, Sum).
      total(Max, Sum) :- ( dep(S) => count(1, Max, S) & sum(S, 0, Sum) ).
      """;

  @Simulated
  void aConsumerWorksWhileItsProducerRuns(Settings settings) {
    String program =
        """
        main(S) :- ( dep(S) => produce(S) & consume(S) ).
        produce([first|S]) :- await(first), S = [f(X)|T], settle, X = second, await(second), T = [].
        consume([]).
        consume([X|Xs]) :- ( X = f(Y) -> mark(Y) ; mark(X) ), consume(Xs).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("[first,f(second)]", s.run("S - main(S)"));
      assertEquals(List.of(), s.signals());
    }
  }

  @Simulated
  void passingAVariableOnDoesNotSuspend(Settings settings) {
    String program =
        """
        main(R) :- ( dep(X) => (await(passed), X = 1) & (wrap(X, R), open(passed)) ).
        wrap(X, R) :- same(f(X), R).
        same(X, X).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("f(1)", s.run("R - main(R)"));
      assertEquals(0, s.count(Event.SUSPEND_DEPENDENT));
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X = 2, R = unified                  | unified
          name(X, R)                          | two
          ( var(X) -> R = free ; R = bound )  | bound
          compare(R, X, 1)                    | >
          findall(X, true, R)                 | [2]
          R is X + 1                          | 3
          """)
  void needingTheValueSuspends(String use, String answer) {
    String program =
        """
        main(R) :- ( dep(X) => (await(suspend_dependent), X = 2, await(used)) & (%s, open(used)) ).
        name(1, one).
        name(2, two).
        """;
    try (Scenario s = new Scenario(Scenario.small().simulate(true), 2, program.formatted(use))) {
      assertEquals(answer, s.run("R - main(R)"));
      assertEquals(List.of(), s.signals());
    }
  }

  @Simulated
  void wakingIsBatched(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, STREAMS)) {
      assertEquals("2001000", s.run("Sum - total(2000, Sum)"));
      long suspensions = s.count(Event.SUSPEND_DEPENDENT);
      assertTrue(suspensions > 2, "the consumer keeps catching up");
      assertTrue(suspensions < 2000 / 5, suspensions + " suspensions");
      long roundTrip = Math.round(Costs.ROUND_TRIP * Costs.MINIATURE_TICKS_PER_NANO);
      assertTrue(suspensions <= 2 + s.statistic("simulated_ticks") / (2 * roundTrip));
    }
  }

  @Simulated
  void theRolePassesOnWhenAProducerEndsWithoutBinding(Settings settings) {
    String program =
        """
        main(X) :- ( dep(X) => idle(X) & (X = second, await(second)) & mark(X) ).
        idle(_) :- await(suspend_dependent), settle.
        """;
    try (Scenario s = new Scenario(settings, 3, program)) {
      assertEquals("second", s.run("X - main(X)"));
      assertEquals(List.of(), s.signals());
    }
  }

  @Simulated
  void undoingAConsumedBindingRedoesItsConsumers(Settings settings) {
    String program =
        """
        main(A, B) :- ( dep(X) => produce(X) & consume(X, A) & consume(X, B) ).
        produce(wrong) :- await(wrong), settle, fail.
        produce(right) :- await(right), settle.
        consume(X, got(X)) :- mark(X).
        """;
    try (Scenario s = new Scenario(settings, 3, program)) {
      assertEquals("[got(right),got(right)]", s.run("[A, B] - main(A, B)"));
      assertEquals(2, s.count("wrong"));
      assertEquals(2, s.count("right"));
      assertEquals(Event.REDO, s.signals().get(0));
    }
  }

  @Simulated
  void aConsumersFailureBacktracksIntoItsProducer(Settings settings) {
    String program =
        """
        main(X, Y) :- ( dep(S) => (S = [X, Y], slow(X), slow(Y)) & differ(S) ).
        slow(X) :- pick(X), settle.
        differ([X, Y]) :- X =\\= Y, write([X, Y]).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("[1,2] [2,1]", s.run("[X, Y] - main(X, Y)"));
      assertEquals("[1,2] [2,1]", s.output());
      assertTrue(s.count(Event.SUSPEND_DEPENDENT) > 0);
    }
  }

  /** The guard is a call, so the producer can come to a poll while its head's guess stands. */
  @Simulated
  void aBindingDroppedByAShortCallIsNeverSeen(Settings settings) {
    String program =
        """
        main :- ( dep(S) => (await(started), produce(300, S), settle) & (open(started), consume(S)) ).
        produce(N, [dropped|_]) :- negative(N).
        produce(N, [kept|S]) :- N > 0, !, M is N - 1, work(3), produce(M, S).
        produce(_, []).
        negative(N) :- work(2), N < 0.
        consume([]).
        consume([X|Xs]) :- mark(X), consume(Xs).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("yes", s.run("yes - main"));
      assertEquals(0, s.count("dropped"));
      assertEquals(300, s.count("kept"));
      assertTrue(s.count(Event.SUSPEND_DEPENDENT) > 2);
    }
  }

  /** Under stress, a producer publishes at every chance. */
  @Simulated
  void aBindingDroppedAtAGuardIsNeverSeen(Settings settings) {
    String program =
        """
        main :- ( dep(S) => (await(started), produce(200, S), settle) & (open(started), consume(S)) ).
        produce(N, [dropped|_]) :- N mod 2 =:= 2.
        produce(N, [kept|S]) :- N > 0, !, M is N - 1, work(5), produce(M, S).
        produce(_, []).
        consume([]).
        consume([X|Xs]) :- mark(X), consume(Xs).
        """;
    for (boolean stress : List.of(false, true)) {
      try (Scenario s = new Scenario(settings.stress(stress), 2, program)) {
        assertEquals("yes", s.run("yes - main"));
        assertEquals(0, s.count("dropped"));
        assertEquals(200, s.count("kept"));
        assertTrue(s.count(Event.SUSPEND_DEPENDENT) > 2);
        assertEquals(List.of(), s.signals());
      }
    }
  }

  /** The stream is longer than the memory; run in sequence, it would not fit. */
  @Test
  void aStreamIsCollectedAsItIsConsumed() {
    Settings settings = Scenario.small().simulate(true).memoryBytes(2 << 20);
    try (Scenario s = new Scenario(settings, 2, STREAMS)) {
      assertEquals("20000100000", s.run("Sum - total(200000, Sum)"));
      assertTrue(s.statistic("gc_count") > 0);
    }
  }

  /** By the time that the stream ends, its head may have been let go. */
  @ParameterizedTest(name = "{0} & {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S = []                   | Sum = Sum0                | 50005000
          S = []                   | pick(X), Sum is Sum0 + X  | 50005001 50005002
          S = []                   | fail                      | ''
          S = []                   | throw(Sum0)               | uncaught 50005000
          S = []                   | write(Sum0), Sum = 0      | 0
          fail                     | Sum = Sum0                | ''
          throw(producer)          | Sum = Sum0                | uncaught producer
          true                     | Sum = Sum0                | 50005000
          pick(X), S = [X], settle | Sum = Sum0                | 50005001 50005002
          S = [], settle, pick(_)  | Sum = Sum0                | 50005000 50005000
          """)
  void aCollectedStreamEndsAsItWouldInSequence(String producer, String consumer, String answers) {
    String program =
        """
        main(Sum) :- ( dep(S) => count(1, S) & sum(S, 0, Sum) ).
        count(N, S) :- ( N > 10000 -> %s ; S = [N|T], functor(_, f, 30), M is N + 1, count(M, T) ).
        sum([], Sum0, Sum) :- !, %s.
        sum([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum(Xs, Sum1, Sum).
        """;
    Settings settings = Scenario.small().simulate(true).interpret(true).memoryBytes(1 << 20);
    try (Scenario s = new Scenario(settings, 2, program.formatted(producer, consumer))) {
      assertEquals(answers, s.run("Sum - main(Sum)"));
      assertTrue(s.statistic("gc_count") > 1);
    }
  }
}
