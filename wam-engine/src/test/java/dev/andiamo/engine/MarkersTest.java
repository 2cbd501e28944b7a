package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Policy;
import dev.andiamo.stacksets.Marker;
import java.util.List;

/** Figures 2 and 3 of Shen and Hermenegildo, and their trapped goals and garbage slots. */
class MarkersTest {
  /** Each agent first does some old work, so that the goals of foo lie above a marker. */
  private static final String FIGURE_2 =
      """
      main(Last) :- old, foo(Last).
      old :- (await(old3), settle, settle) & (await(old3), settle) & open(old3).
      foo(Last) :- mark(foo), (a(Last) & b(Last) & c(Last)), d.
      a(Last) :- await(c), mark(a), finish(a, Last).
      b(Last) :- await(a), mark(b), picture(forked), finish(b, Last).
      c(Last) :- mark(c), finish(c, Last).
      d :- mark(d), picture(joined).
      finish(Goal, Last) :- await(forked), ( Goal == Last -> settle ; true ).
      """;

  /**
   * Goal c leaves a choice point, and its agent is then free to put b, which is earlier, on top.
   */
  private static final String TRAPPED =
      """
      main(B, C) :- (a & b(B)) & c(C).
      a :- settle, mark(a).
      b(B) :- mark(b), pick(B), ( B == 2 -> picture(b_retried) ; true ).
      c(C) :- mark(c), pick(C), ( C == 2 -> mark(c2), picture(c_retried) ; true ).
      """;

  @Simulated
  void figure2LaysAParcallMarkerForEachForkAndABasicMarkerForEachGoal(Settings settings) {
    try (Scenario s = new Scenario(settings, 3, FIGURE_2)) {
      assertEquals("yes", s.run("yes - foo(b)"));
      assertEquals("basic(foo) | parcall(a) running", s.stackSet("forked", "a"));
      assertEquals("basic | parcall(b) running", s.stackSet("forked", "b"));
      assertEquals("basic(c) running", s.stackSet("forked", "c"));

      // The left goals were determinate, so their parcall markers have been given back.
      assertEquals("basic(foo)", s.stackSet("joined", "a"));
      assertEquals("basic | join(d) running", s.stackSet("joined", "b"));
      assertEquals("basic(c)", s.stackSet("joined", "c"));
      assertEquals("foo c d", s.chain("joined", "d"));
      assertEquals(2, s.statistic("steals"));
      assertEquals(2, s.statistic("markers_parcall"));
      assertEquals(1, s.statistic("markers_join"));
    }
  }

  @Simulated
  void figure2PutsNewWorkAboveOld(Settings settings) {
    try (Scenario s = new Scenario(settings, 3, FIGURE_2)) {
      assertEquals("yes", s.run("yes - main(b)"));
      assertEquals("basic | join(foo) | parcall(a) running", s.stackSet("forked", "a"));
      assertEquals("basic | join | basic | parcall(b) running", s.stackSet("forked", "b"));
      assertEquals("basic | basic(c) running", s.stackSet("forked", "c"));
    }
  }

  @Simulated
  void theLastAgentToAnswerLaysTheJoinMarker(Settings settings) {
    for (String last : List.of("a", "b", "c")) {
      try (Scenario s = new Scenario(settings, 3, FIGURE_2)) {
        assertEquals("yes", s.run("yes - foo(" + last + ")"));
        assertEquals(s.agentOf(last), s.agentOf("d"), last);
        assertTrue(s.stackSet("joined", last).endsWith("join(d) running"), last);
      }
    }
  }

  @Simulated
  void figure3LinksATaskThatIsSplitAcrossStackSets(Settings settings) {
    String program =
        """
        main(X, Y) :- mark(main), (other & task(X, Y) & cover).
        other :- await(covered).
        task(X, Y) :- mark(first), pick(X), write(X), mark(second), pick(Y), picture(resumed).
        cover :- mark(cover), picture(covered), await(resumed).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("[1,1] [1,2] [2,1] [2,2]", s.run("[X, Y] - main(X, Y)"));
      assertEquals("1 2", s.output());
      assertEquals(
          "basic(first) | parcall choices suspended | suspend | basic(cover) running",
          s.stackSet("covered", "first"));
      assertEquals(
          "basic(first) | parcall choices | basic(cover) running", s.stackSet("resumed", "first"));
      assertEquals(
          "basic(main) | continuation(second) choices running", s.stackSet("resumed", "second"));
      assertEquals("main first second", s.chain("resumed", "second"));
    }
  }

  @Simulated
  void aSuspendedTaskThatIsStillOnTopGoesOnInPlace(Settings settings) {
    String program = "main :- await(suspend_leftmost) & (mark(before), write(x), mark(after)).";
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("yes", s.run("yes - main"));
      assertSame(s.firstMark("before").section(), s.firstMark("after").section());
      assertEquals(1, s.statistic("markers_suspend"));
      assertEquals(0, s.statistic("markers_continuation"));
    }
  }

  @Simulated
  void aTrappedGoalGoesOnAboveAContinuationMarkerAndLeavesAGarbageSlot(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, TRAPPED)) {
      assertEquals("[1,1] [1,2] [2,1] [2,2]", s.run("[B, C] - main(B, C)"));
      assertEquals("basic(c) | basic(b) choices", s.stackSet("c_retried", "c"));
      assertEquals(Marker.Kind.CONTINUATION, s.firstMark("c2").section().marker.kind);
      assertEquals("b c c2", s.chain("c_retried", "c2"));
      String retried = s.stackSet("b_retried", "b");
      assertTrue(retried.startsWith("basic(c) garbage | basic(b)"), retried);
    }
  }

  @Simulated
  void aGarbageSlotComesBackOnceItIsOnTop(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, TRAPPED)) {
      assertEquals("yes", s.run("yes - (main(_, _), fail ; picture(failed))"));
      assertTrue(s.stackSet("b_retried", "c").contains("garbage"));
      assertEquals("", s.stackSet("failed", "c"));
    }
  }

  @Simulated
  void aCollectionClosesAGarbageSlotThatIsNotOnTop(Settings settings) {
    String program =
        """
        main :- (settle & b) & c, fail.
        b :- mark(b), ( true ; picture(before), garbage_collect, picture(after) ).
        c :- mark(c).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("", s.run("yes - main"));
      assertTrue(s.stackSet("before", "c").startsWith("basic(c) garbage | basic(b)"));
      assertFalse(s.stackSet("after", "c").contains("garbage"), s.stackSet("after", "c"));
    }
  }

  @Simulated
  void theRestrictedPolicyTrapsNoGoal(Settings settings) {
    try (Scenario s = new Scenario(settings.policy(Policy.RESTRICTED), 2, TRAPPED)) {
      assertEquals("[1,1] [1,2] [2,1] [2,2]", s.run("[B, C] - main(B, C)"));
      assertNotEquals(s.stackSetOf("a"), s.stackSetOf("c"));
      assertEquals(s.stackSetOf("a"), s.stackSetOf("b"));
      assertEquals(0, s.statistic("markers_continuation"));
    }
  }

  @Simulated
  void aGoalToTheRightOfANewAnswerRunsInParallelAgain(Settings settings) {
    String program =
        """
        main(X) :- left(X) & mark(right).
        left(X) :- pick(X), settle, mark(left).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("1 2", s.run("X - main(X)"));
      assertEquals(
          List.of("right", "left", "right", "left"),
          s.recorder.marks.stream().map(Recorder.Mark::name).toList());
      assertEquals(2, s.statistic("steals"));
    }
  }
}
