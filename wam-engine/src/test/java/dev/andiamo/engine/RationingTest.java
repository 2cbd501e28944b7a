package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.scheduler.Task;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Which goals are handed over, and which are handed over before anyone asks. */
class RationingTest {
  private static final String PROGRAM =
      """
      tiny(N) :- ( N > 0 -> (work(2) & work(2)), M is N - 1, tiny(M) ; true ).
      large :- (work(2000), mark(left)) & mark(right).
      steps(N, Step) :- ( N > 0 -> M is N - 1, (call(Step, N) & steps(M, Step)) ; open(end) ).
      """;

  @Simulated
  void tinyGoalsAreSeldomHandedOver(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, PROGRAM)) {
      assertEquals("yes", s.run("yes - tiny(20000)"));
      long handOvers = s.statistic("markers_parcall");
      assertTrue(handOvers > 0 && handOvers < 20, "hand-overs: " + handOvers);
    }
  }

  @Simulated
  void aLargeGoalDoesNotWaitOutTheBackOffOfTinyOnes(Settings settings) {
    try (Scenario s = new Scenario(settings, 2, PROGRAM)) {
      assertEquals("yes", s.run("yes - (tiny(20000), garbage_collect, large)"));
      assertNotEquals(s.agentOf("left"), s.agentOf("right"));
    }
  }

  @Simulated
  void theRestOfABriskLoopWaitsInTheQueue(Settings settings) {
    int agents = 3;
    String step = "step(_) :- work(500), count_tasks, work(500).";
    try (Scenario s = new Scenario(settings, agents, PROGRAM + step)) {
      IntSummaryStatistics tasks = new IntSummaryStatistics();
      s.harness.define(
          "count_tasks",
          0,
          Effect.PURE,
          (w, args) -> {
            List<Task> found = new ArrayList<>();
            Cpu.of(w).scheduler.survey(found, new ArrayList<>());
            tasks.accept(found.size());
            return true;
          });
      assertEquals("yes", s.run("yes - steps(100, step)"));
      assertTrue(s.statistic("steals") > 90, "steals: " + s.statistic("steals"));
      assertTrue(tasks.getAverage() > agents + 0.5, tasks.toString());
      assertEquals(agents + 1, tasks.getMax());
    }
  }

  @Simulated
  void aLoopLooksAheadAfterATakeBackButNotForEver(Settings settings) {
    // One step keeps its agent until the loop ends, so nobody comes for the last 40.
    String step = "step(N) :- ( N =:= 40 -> await(end) ; work(500) ).";
    try (Scenario s = new Scenario(settings, 2, PROGRAM + step)) {
      assertEquals("yes", s.run("yes - steps(50, step)"));
      long takenBack = s.statistic("markers_parcall") - s.statistic("steals");
      assertTrue(takenBack > 1 && takenBack < 6, "taken back: " + takenBack);
    }
  }
}
