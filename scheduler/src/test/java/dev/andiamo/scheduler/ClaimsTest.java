package dev.andiamo.scheduler;

import static dev.andiamo.scheduler.Stage.waitOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Cell;

class ClaimsTest {
  @OnBothDrivers
  void aGoalWaitsForAVariableThatIsClaimedToItsLeft(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      Fork fork = s.a.forkTo(s.b);
      s.a.bind(x, 1);
      assertEquals(Wait.CLAIM, waitOf(() -> s.b.read(x)));
      assertFalse(s.b.take());
      assertTrue(s.a.arrive(fork));
      assertTrue(s.a.take());
      assertEquals(1, s.a.read(x));
      assertEquals(Cell.smallInt(1), s.memory.cells()[x]);
    }
  }

  @OnBothDrivers
  void aBindingToTheRightIsNotSeenUntilTheJoin(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      Fork fork = s.a.forkTo(s.b);
      s.b.bind(x, 1);
      assertEquals(1, s.b.read(x));
      assertEquals(Puppet.UNBOUND, s.a.read(x));
      assertEquals(Joins.WAITING, s.b.answer(fork));
      assertTrue(s.a.arrive(fork));
      assertTrue(s.a.take());
      assertEquals(1, s.a.read(x));
    }
  }

  @OnBothDrivers
  void theLeftGoalTakesAVariableOverWithoutWaiting(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      s.a.forkTo(s.b);
      s.b.bind(x, 1);
      s.a.bind(x, 2);
      assertEquals(2, s.a.read(x));
      s.b.poll();
      assertEquals(2, s.a.read(x));
      assertTrue(s.b.take());
      assertEquals(Wait.CLAIM, waitOf(() -> s.b.read(x)));
    }
  }

  @OnBothDrivers
  void aGoalThatHasActedOnAnUnboundVariableIsRedoneWhenItIsBound(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      s.a.forkTo(s.b);
      s.b.run(() -> s.scheduler.claims.claim(s.b.agent, s.b.agent.task(), x));
      s.a.bind(x, 2);
      assertTrue(s.b.agent.task().isDoomed());
    }
  }

  @OnBothDrivers
  void aGoalSeesThroughTheClaimsOfTheScopesAroundIt(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      int x = s.a.variable();
      s.a.forkTo(s.b);
      s.b.bind(x, 1);
      s.b.forkTo(s.c);
      assertEquals(1, s.b.read(x));
      assertEquals(1, s.c.read(x));
    }
  }

  @OnBothDrivers
  void aHandOverHidesOnlyTheBindingsThatTheLeftGoalCanUndo(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int firm = s.a.variable();
      int loose = s.a.variable();
      Fork fork = s.a.fork();
      s.a.bind(firm, 1);
      s.a.choice(1);
      s.a.bind(loose, 2);
      s.a.give(fork, s.b);
      assertEquals(1, s.b.read(firm));
      assertEquals(Wait.CLAIM, waitOf(() -> s.b.read(loose)));
    }
  }

  @OnBothDrivers
  void aClaimOutlivesTheUndoingOfItsBinding(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      s.a.forkTo(s.b);
      s.a.choice(1);
      s.a.bind(x, 1);
      assertEquals(1, s.a.fail());
      assertEquals(Puppet.UNBOUND, s.a.read(x));
      assertEquals(Wait.CLAIM, waitOf(() -> s.b.bind(x, 2)));
    }
  }

  private static int dependentVariable(Stage s) {
    int x = s.a.variable();
    Fork fork = s.a.fork();
    fork.dependent = new long[] {Cell.ref(x)};
    s.a.give(fork, s.b);
    return x;
  }

  @OnBothDrivers
  void aConsumerWaitsUntilItsProducerPublishes(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = dependentVariable(s);
      assertEquals(Wait.PRODUCER, waitOf(() -> s.b.bind(x, 9)));
      s.a.bind(x, 1);
      assertFalse(s.b.take());
      s.a.run(() -> s.scheduler.dependence.publish(s.a.agent, true));
      assertTrue(s.b.take());
      assertEquals(1, s.b.read(x));
    }
  }

  @OnBothDrivers
  void aProducerUndoesAPublishedBindingOnlyOnceItsConsumerHasStopped(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = dependentVariable(s);
      s.a.choice(1);
      s.a.bind(x, 1);
      s.a.run(() -> s.scheduler.dependence.publish(s.a.agent, true));
      assertEquals(1, s.b.read(x));
      assertEquals(Wait.QUIET, waitOf(s.a::fail));
      s.b.poll();
      assertTrue(s.a.take());
      assertEquals(1, s.a.fail());
      assertTrue(s.b.take());
      assertEquals(Wait.PRODUCER, waitOf(() -> s.b.read(x)));
    }
  }
}
