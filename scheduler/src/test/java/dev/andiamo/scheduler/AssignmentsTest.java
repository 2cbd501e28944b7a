package dev.andiamo.scheduler;

import static dev.andiamo.scheduler.Stage.waitOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Cell;
import java.util.List;

class AssignmentsTest {
  private static final long KEY = Cell.of(Cell.ATOM, 100);
  private static final long OTHER = Cell.of(Cell.ATOM, 101);

  @OnBothDrivers
  void goalsAssignSideBySideAndBacktrackingUndoesThemInSequentialOrder(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.assign(KEY, 1);
      Fork fork = s.a.forkTo(s.b);
      s.b.choice(2);
      s.b.assign(KEY, 3);
      assertEquals(1, s.a.valueOf(KEY));
      s.a.choice(1);
      s.a.assign(KEY, 2);
      assertEquals(2, s.a.valueOf(KEY));
      assertEquals(3, s.b.valueOf(KEY));
      assertTrue(s.a.arrive(fork));
      assertEquals(3, s.b.valueOf(KEY));
      assertEquals(2, s.b.fail());
      assertEquals(2, s.b.valueOf(KEY));
      assertEquals(1, s.b.fail());
      assertEquals(1, s.b.valueOf(KEY));
    }
  }

  @OnBothDrivers
  void aReaderWaitsIfAGoalToItsLeftHasAssigned(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.assign(OTHER, 5);
      Fork fork = s.a.forkTo(s.b);
      s.a.assign(KEY, 1);
      assertEquals(5, s.b.valueOf(OTHER));
      assertEquals(Wait.LEFTMOST, waitOf(() -> s.b.valueOf(KEY)));
      assertTrue(s.a.arrive(fork));
      assertTrue(s.b.take());
      assertEquals(1, s.b.valueOf(KEY));
    }
  }

  @OnBothDrivers
  void aReaderIsRedoneIfAGoalToItsLeftAssignsLater(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.assign(KEY, 1);
      s.a.forkTo(s.b);
      assertEquals(1, s.b.valueOf(KEY));
      s.a.assign(OTHER, 2);
      assertFalse(s.b.agent.task().isDoomed());
      s.a.assign(KEY, 2);
      assertTrue(s.b.agent.task().isDoomed());
    }
  }

  @OnBothDrivers
  void aKilledGoalsAssignmentIsGone(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.assign(KEY, 1);
      s.a.choice(1);
      Fork fork = s.a.forkTo(s.b);
      s.b.assign(KEY, 2);
      s.b.assign(OTHER, 2);
      assertEquals(Joins.WAITING, s.b.answer(fork));
      assertEquals(1, s.a.fail());
      assertEquals(1, s.a.valueOf(KEY));
      assertEquals(List.of(KEY), s.scheduler.assignments.visibleKeys(s.a.agent.task()));
    }
  }

  @OnBothDrivers
  void aGoalIsNotHandedOverWhileItsSiblingCouldUndoAnAssignment(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.fork();
      s.a.choice(1);
      s.a.assign(KEY, 1);
      assertFalse(s.a.offer(fork));
      assertEquals(1, s.a.fail());
      assertTrue(s.a.offer(fork));
    }
  }
}
