package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Marker;
import java.util.List;

class RestrictedPolicyTest {
  private static Stage stage(boolean simulated, Policy policy) {
    return new Stage(new SchedulerOptions(simulated, 1, true, null), 2, policy);
  }

  @OnBothDrivers
  void onlyTheFlexiblePolicyLaysAGoalOnOneThatComesAfterIt(boolean simulated) {
    for (Policy policy : Policy.values()) {
      try (Stage s = stage(simulated, policy)) {
        Fork outer = s.a.forkTo(s.b);
        assertEquals(Joins.WAITING, s.b.answer(outer));
        assertEquals(policy == Policy.FLEXIBLE, s.a.offer(s.a.fork()));
      }
    }
  }

  @OnBothDrivers
  void aGoalMayLieOnOneThatIsOver(boolean simulated) {
    try (Stage s = stage(simulated, Policy.RESTRICTED)) {
      Fork first = s.a.forkTo(s.b);
      assertEquals(Joins.WAITING, s.b.answer(first));
      assertTrue(s.a.arrive(first));
      assertTrue(s.a.take());
      s.a.forkTo(s.b);
      assertEquals(List.of(Marker.Kind.BASIC, Marker.Kind.BASIC), s.markers(1));
    }
  }

  @OnBothDrivers
  void aGoalMayNotTrapAChoicePointOfItsSibling(boolean simulated) {
    try (Stage s = stage(simulated, Policy.RESTRICTED)) {
      Fork outer = s.a.fork();
      Fork inner = s.a.forkTo(s.b);
      s.b.choice(1);
      assertEquals(Joins.WAITING, s.b.answer(inner));
      assertTrue(s.a.arrive(inner));
      assertTrue(s.a.take());
      assertFalse(s.a.offer(outer));
      s.a.cut(outer.level);
      assertTrue(s.a.offer(outer));
    }
  }

  @OnBothDrivers
  void aRedoneGoalIsLeftForItsOwner(boolean simulated) {
    try (Stage s = stage(simulated, Policy.RESTRICTED)) {
      int x = s.a.variable();
      Fork fork = s.a.forkTo(s.b);
      s.b.bind(x, 1);
      s.a.bind(x, 2);
      s.b.poll();
      assertFalse(s.b.take());
      assertFalse(s.a.arrive(fork));
    }
  }
}
