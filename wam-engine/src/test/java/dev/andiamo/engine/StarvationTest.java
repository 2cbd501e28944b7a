package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;

/** A goal beside a long sibling is handed over, whatever came before the fork. */
class StarvationTest {
  @InBothTiers
  void besideALeftGoalOfFewButLongCalls(Settings settings) {
    String program =
        """
        heavy(N) :- ( N > 0 -> long_built_in, M is N - 1, heavy(M) ; true ).
        main :- work(10000), (heavy(100) & work(1)).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      s.harness.define(
          "long_built_in",
          0,
          Effect.PURE,
          (w, args) -> {
            for (int step = 0; step < 100_000; step++) {
              w.checkpoint();
            }
            return true;
          });
      assertEquals("yes", s.run("yes - main"));
      assertEquals(1, s.statistic("markers_parcall"));
    }
  }

  @Simulated
  void afterTinyGoalsHaveFilledTheTrailWithTheirListings(Settings settings) {
    String program =
        """
        tiny(N) :- ( N > 0 -> (work(2) & work(2)), M is N - 1, tiny(M) ; true ).
        main :- tiny(20000), ((work(2000), mark(left)) & mark(right)).
        """;
    try (Scenario s = new Scenario(settings, 2, program)) {
      assertEquals("yes", s.run("yes - main"));
      assertNotEquals(s.agentOf("left"), s.agentOf("right"));
    }
  }

  @Simulated
  void inALoopWhoseStepsAreLittleLongerThanThePatience(Settings settings) {
    // A step is eight round trips.
    String program = "steps(N) :- ( N > 0 -> M is N - 1, (work(500) & steps(M)) ; true ).";
    try (Scenario s = new Scenario(settings.interpret(false), 2, program)) {
      assertEquals("yes", s.run("yes - steps(200)"));
      assertTrue(s.statistic("steals") > 150, "steals: " + s.statistic("steals"));
    }
  }
}
