package dev.andiamo.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Holder;
import dev.andiamo.scheduler.LockUse;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What takes time in the simulator, at its true scale. */
class SimulatedCostsTest {
  private static final String PROGRAM =
      """
      work(N) :- ( N > 0 -> M is N - 1, work(M) ; true ).
      fan(0) :- !, work(1000).
      fan(N) :- M is N - 1, fan(M) & fan(M).
      under(0) :- !, work(30000) & work(30000).
      under(N) :- M is N - 1, under(M), work(0).
      tree(0, leaf) :- !.
      tree(N, node(L, R)) :- M is N - 1, tree(M, L), tree(M, R).
      list(0, []) :- !.
      list(N, [N|T]) :- M is N - 1, list(M, T).
      keep(_).
      """;

  private static Harness run(int agents, String goal) {
    Harness harness =
        new Harness(new Settings().simulate(true).agents(agents).memoryBytes(64 << 20), PROGRAM);
    assertEquals(List.of("yes"), harness.answers("yes - (" + goal + ")"));
    return harness;
  }

  @Test
  void oneAgentNeverWaitsForALockAndManyDo() {
    try (Harness one = run(1, "fan(9)");
        Harness many = run(32, "fan(9)");
        Harness again = run(32, "fan(9)")) {
      assertEquals(0, one.statistic("lock_wait_ticks"));
      assertTrue(many.statistic("lock_wait_ticks") > 0);
      assertEquals(many.machine.lockUses(), again.machine.lockUses());
      long held =
          many.machine.lockUses().stream()
              .filter(use -> use.holder().compareTo(Holder.OTHER) <= 0)
              .mapToLong(LockUse::held)
              .sum();
      assertTrue(held > 0 && held <= many.statistic("simulated_ticks"), "held for " + held);
    }
  }

  @Test
  void aSearchCostsByTheLengthOfItsWalk() {
    try (Harness shallow = run(2, "under(0)");
        Harness deep = run(2, "under(5000)")) {
      double walk = 2500 * Costs.FRAME * Costs.TICKS_PER_NANO;
      try (Harness alone = run(1, "under(5000)");
          Harness shallowAlone = run(1, "under(0)")) {
        long more = deep.statistic("busy_ticks") - shallow.statistic("busy_ticks");
        assertTrue(
            more - (alone.statistic("busy_ticks") - shallowAlone.statistic("busy_ticks")) > walk);
      }
      assertTrue(held(deep) - held(shallow) < walk, "it is made outside the lock");
    }
  }

  private static long held(Harness harness) {
    return harness.machine.lockUses().stream().mapToLong(LockUse::held).sum();
  }

  @Test
  void agentsShareTheCollectionOfATreeBetterThanThatOfAList() {
    double tree = pause(1, "tree(18, T)") / pause(8, "tree(18, T)");
    double list = pause(1, "list(262144, T)") / pause(8, "list(262144, T)");
    assertTrue(list > 0.9 && list < tree && tree < 8, list + ", " + tree);
  }

  private static double pause(int agents, String make) {
    try (Harness harness = run(agents, make + ", garbage_collect, keep(T)")) {
      assertTrue(harness.statistic("gc_ticks") > 0);
      return (double) harness.statistic("gc_ticks");
    }
  }
}
