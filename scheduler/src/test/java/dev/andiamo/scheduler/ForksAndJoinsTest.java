package dev.andiamo.scheduler;

import static dev.andiamo.scheduler.Stage.waitOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Marker;
import java.util.List;
import java.util.function.Supplier;

class ForksAndJoinsTest {
  @OnBothDrivers
  void aHandedOverGoalWakesAnAgentAndIsSpeculative(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      assertTrue(s.scheduler.isHungry());
      Fork fork = s.a.fork();
      assertFalse(s.b.agent.awake);
      s.a.give(fork, s.b);
      assertTrue(s.a.isLeftmost());
      assertFalse(s.b.isLeftmost());
      assertFalse(s.scheduler.isSequential());
      assertFalse(s.scheduler.isHungry());
      assertEquals(List.of(Marker.Kind.BASIC, Marker.Kind.PARCALL), s.markers(0));
      assertEquals(List.of(Marker.Kind.BASIC), s.markers(1));
      assertEquals(1, s.scheduler.tallies.counters().steals());
    }
  }

  @OnBothDrivers
  void withNoAgentIdleAGoalGoesOnlyUnasked(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.forkTo(s.b);
      Fork inner = s.a.fork();
      assertFalse(s.a.offer(inner));
      assertEquals(List.of(Marker.Kind.BASIC, Marker.Kind.PARCALL), s.markers(0));
      assertTrue(s.a.get(() -> s.scheduler.forks.offer(s.a.agent, inner, true)));
      assertEquals(
          List.of(Marker.Kind.BASIC, Marker.Kind.PARCALL, Marker.Kind.PARCALL), s.markers(0));
    }
  }

  @OnBothDrivers
  void theMarkerGoesUnderTheLeftGoalsOldestChoicePoint(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.choice(1);
      Fork fork = s.a.fork();
      s.a.choice(2);
      s.a.choice(3);
      s.a.give(fork, s.b);
      assertEquals(List.of(List.of(1), List.of(2, 3)), s.choices(0));
    }
  }

  @OnBothDrivers
  void aForkThatWasNeverOfferedGoesOnInSequence(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.forkTo(s.b);
      assertFalse(s.a.arrive(s.a.fork()));
      assertTrue(s.a.isLeftmost());
      assertFalse(s.b.agent.task().isDoomed());
    }
  }

  @OnBothDrivers
  void aGoalThatNobodyHasTakenIsTakenBackWithoutATrace(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.fork();
      assertTrue(s.a.offer(fork));
      assertFalse(s.a.arrive(fork));
      assertTrue(s.scheduler.isSequential());
      assertFalse(s.b.take());
      assertEquals(List.of(Marker.Kind.BASIC), s.markers(0));
      assertEquals(0, s.scheduler.tallies.counters().kills());
    }
  }

  @OnBothDrivers
  void whenTheLeftGoalAnswersFirstTheRightOneBecomesLeftmostAndJoins(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.forkTo(s.b);
      assertTrue(s.a.arrive(fork));
      assertFalse(s.a.agent.hasTask());
      assertTrue(s.b.isLeftmost());
      assertTrue(s.scheduler.isSequential());
      assertEquals(fork.after(), s.b.answer(fork));
      assertEquals(List.of(Marker.Kind.BASIC), s.markers(0));
      assertEquals(List.of(Marker.Kind.BASIC, Marker.Kind.JOIN), s.markers(1));
    }
  }

  @OnBothDrivers
  void whenTheRightGoalAnswersFirstItFreesItsAgentAndTheLeftOneJoins(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.forkTo(s.b);
      assertEquals(Joins.WAITING, s.b.answer(fork));
      assertFalse(s.b.take());
      assertTrue(s.a.arrive(fork));
      assertTrue(s.a.take());
      assertEquals(Stage.LABELS.proceed(), s.a.resumed.label);
      assertEquals(fork.after(), s.a.resumed.continuation());
      assertEquals(List.of(Marker.Kind.BASIC, Marker.Kind.JOIN), s.markers(0));
    }
  }

  @OnBothDrivers
  void aRightGoalInLastPositionReturnsStraightToTheCaller(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.forkTo(s.b);
      assertTrue(
          s.a.get(() -> s.scheduler.joins.arrive(s.a.agent, fork, fork.after(), true, false)));
      assertEquals(Puppet.CALLER, s.b.answer(fork));
    }
  }

  @OnBothDrivers
  void aGoalThatMustRunAfterTheAnswerIsKilledAndRunByItsOwner(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.forkTo(s.b);
      Supplier<Boolean> arrive =
          () -> s.scheduler.joins.arrive(s.a.agent, fork, fork.after(), false, true);
      assertEquals(Wait.ROLL_BACK, waitOf(() -> s.a.get(arrive)));
      s.b.poll();
      assertTrue(s.a.take());
      assertFalse(s.a.get(arrive));
      assertTrue(s.scheduler.isSequential());
      assertEquals(List.of(), s.markers(1));
    }
  }

  @OnBothDrivers
  void beingLeftmostPassesFromGoalToGoalInOrder(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      Fork outer = s.a.forkTo(s.b);
      Fork inner = s.a.forkTo(s.c);
      assertEquals(
          Wait.LEFTMOST,
          waitOf(
              () ->
                  s.b.run(
                      () -> {
                        throw s.b.agent.task().suspendFor(Wait.LEFTMOST, null);
                      })));
      assertTrue(s.a.arrive(inner));
      assertTrue(s.c.isLeftmost());
      assertFalse(s.a.take());
      assertEquals(inner.after(), s.c.answer(inner));
      assertTrue(s.c.arrive(outer));
      assertTrue(s.b.take());
      assertTrue(s.b.isLeftmost());
    }
  }

  @OnBothDrivers
  void aFinishedQueryReturnsToItsCallerAndKeepsItsSectionsUntilItIsDiscarded(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Task query = s.a.agent.task();
      s.a.choice(1);
      s.a.run(() -> s.scheduler.finish(s.a.agent, s.a.freeze()));
      assertFalse(s.a.take());
      s.awaitQuery();
      assertEquals(List.of(List.of(1)), s.choices(0));
      s.scheduler.discard(query);
      assertEquals(List.of(), s.markers(0));
    }
  }
}
