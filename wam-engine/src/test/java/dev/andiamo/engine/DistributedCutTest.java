package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Event;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The three cuts of section 3.2 of Shen and Hermenegildo. */
class DistributedCutTest {
  /** After the cut, a and b answer one at a time, in the order that the query gives. */
  private static final String ACROSS_SIBLINGS =
      """
      foo(First, [A, B, C, D]) :-
          ( true => left(a, First, A) & left(b, First, B) & (c(C), !, watch) & d(D) ).
      foo(_, second_clause).
      left(Name, First, X) :-
          await(d), pick(X), mark(Name), ( Name == First -> await(cut) ; await(one_answered) ).
      c(C) :- await(a), await(b), pick(C), mark(c), picture(uncut).
      d(D) :- pick(D), mark(d).
      watch :- picture(cut), settle, picture(one_answered), settle, picture(both_answered).
      """;

  @Simulated
  void withinTheSection(Settings settings) {
    String program =
        """
        main(X, Y) :- (pick(X), await(after)) & first(Y).
        first(Y) :- mark(goal), pick(Y), picture(before), !, picture(after).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("[1,1] [2,1]", s.run("[X, Y] - main(X, Y)"));
      assertEquals("basic(goal) choices running", s.stackSet("before", "goal"));
      assertEquals("basic(goal) running", s.stackSet("after", "goal"));
      assertEquals(0, s.statistic("cuts_distributed"));
    }
  }

  @Simulated
  void acrossEarlierSectionsOfTheTask(Settings settings) {
    String program =
        """
        main(Older, X, Y) :- mark(main), pick(Older), first(X, Y).
        first(X, Y) :- (a(X) & b(Y)), mark(rest), picture(before), !, picture(after).
        first(second, clause).
        a(X) :- await(b), pick(X), mark(a).
        b(Y) :- pick(Y), mark(b), settle.
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals(List.of("[1,1,1]"), s.harness.answers("[O, X, Y] - main(O, X, Y)", 1));
      assertEquals("basic(main) choices | parcall(a) choices", s.stackSet("before", "a"));
      assertEquals("basic(b) choices | join(rest) running", s.stackSet("before", "b"));
      assertEquals("basic(main) choices | parcall(a)", s.stackSet("after", "a"));
      assertEquals("basic(b) | join(rest) running", s.stackSet("after", "b"));
      assertEquals(1, s.statistic("cuts_distributed"));

      // The older choice point is spared, and the sections that were cut are still untrailed.
      assertEquals("[1,1,1] [2,1,1]", s.run("[O, X, Y] - main(O, X, Y)"));
      assertEquals("[_0,_1]", s.run("[X, Y] - (first(X, Y), fail ; true)"));
    }
  }

  @Simulated
  void acrossSiblingsPrunesTheNearestAtItsAnswer(Settings settings) {
    try (Scenario s = new Scenario(settings, 4, ACROSS_SIBLINGS)) {
      assertEquals("[1,1,1,1] [1,1,1,2]", s.run("R - foo(b, R)"));
      assertEquals("a b c d", withChoices(s, "uncut"));
      assertEquals("a b d", withChoices(s, "cut"));
      assertEquals("a d", withChoices(s, "one_answered"));
      assertEquals("d", withChoices(s, "both_answered"));
    }
  }

  @Simulated
  void acrossSiblingsSparesAFartherOneUntilThoseBetweenHaveAnswered(Settings settings) {
    try (Scenario s = new Scenario(settings, 4, ACROSS_SIBLINGS)) {
      assertEquals("[1,1,1,1] [1,1,1,2]", s.run("R - foo(a, R)"));
      assertEquals("a b d", withChoices(s, "one_answered"));
      assertEquals("d", withChoices(s, "both_answered"));
    }
  }

  @Simulated
  void aCutNeverWaits(Settings settings) {
    String program =
        """
        main(X) :- (pick(X), await(past_the_cut)) & (!, open(past_the_cut)).
        main(second_clause).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("1", s.run("X - main(X)"));
      assertEquals(0, s.statistic("markers_suspend"));
      assertTrue(s.statistic("cuts_distributed") > 0);
    }
  }

  @Simulated
  void theFlagIsResetWhenTheLeftSiblingFails(Settings settings) {
    String program =
        """
        main(first_clause) :- (await(cut), fail) & (!, mark(cut)).
        main(second_clause).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("second_clause", s.run("X - main(X)"));
      assertEquals(List.of("cut"), s.rolledBack());
    }
  }

  @Simulated
  void theFlagIsResetWhenASiblingBetweenFails(Settings settings) {
    String program =
        """
        main(X) :- (digit(X), await(cut)) & (await(cut), settle, X > 1) & (!, mark(cut)).
        main(second_clause).
        digit(1). digit(2). digit(3).
        """;
    try (Scenario s = new Scenario(settings, 3, program)) {
      assertEquals("2", s.run("X - main(X)"));
      assertEquals(2, s.count("cut"));
    }
  }

  @Simulated
  void theFlagIsResetWhenTheGoalThatCutIsRedone(Settings settings) {
    String program =
        """
        main(X, V) :- (pick(X), await(cut), V = bound, settle) & ( var(V) -> !, open(cut) ; true ).
        main(second, clause).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("1 2 second", s.run("X - main(X, _)"));
      assertEquals(Event.REDO, s.signals().get(0));
    }
  }

  private static String withChoices(Scenario s, String picture) {
    return Stream.of("a", "b", "c", "d")
        .filter(goal -> s.stackSet(picture, goal).contains("(" + goal + ") choices"))
        .collect(Collectors.joining(" "));
  }
}
