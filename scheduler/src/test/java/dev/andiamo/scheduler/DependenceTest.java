package dev.andiamo.scheduler;

import static dev.andiamo.scheduler.Stage.waitOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DependenceTest {
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aProducerPublishesAsOftenOnAnAgentThatHasDoneLessWork() {
    try (Stage s = new Stage(true, 2)) {
      int x = s.a.variable();
      int y = s.a.variable();
      Fork fork = s.a.fork();
      fork.dependent = new long[] {Cell.ref(x), Cell.ref(y)};
      s.a.give(fork, s.b);
      Task producer = s.a.agent.task();
      s.a.work(1000);
      s.a.bind(x, 1);
      long pause = pauseAfterPublishing(s, s.a);

      assertEquals(Wait.PRODUCER, waitOf(() -> s.b.bind(y, 9)));
      assertEquals(
          Wait.AGENT,
          waitOf(
              () ->
                  s.a.run(
                      () -> {
                        throw producer.suspendFor(Wait.AGENT, null);
                      })));
      assertTrue(s.b.take());
      assertSame(producer, s.b.agent.task());
      s.b.work(10);
      s.b.bind(y, 2);
      assertEquals(pause, pauseAfterPublishing(s, s.b));
    }
  }

  private static long pauseAfterPublishing(Stage s, Puppet puppet) {
    return puppet.get(
        () -> {
          s.scheduler.dependence.publish(puppet.agent, true);
          return puppet.agent.task().nextPublication - puppet.agent.now();
        });
  }
}
