package dev.andiamo.scheduler;

import static dev.andiamo.scheduler.Stage.waitOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import java.util.List;

/** Backtracking, cuts and exceptions that cross markers. */
class BackwardTest {
  /** Choice point 1 comes before the fork, 2 is the left goal's and 3 the right goal's. */
  private static Fork threeChoices(Stage s) {
    s.a.choice(1);
    Fork fork = s.a.fork();
    s.a.choice(2);
    s.a.give(fork, s.b);
    s.b.choice(3);
    return fork;
  }

  private static void join(Stage s, Fork fork) {
    assertTrue(s.a.arrive(fork));
    assertEquals(fork.after(), s.b.answer(fork));
  }

  @OnBothDrivers
  void choicePointsAreRetriedInSequentialOrderAcrossStackSets(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      join(s, threeChoices(s));
      s.b.choice(4);
      assertEquals(List.of(4, 3, 2, 1), s.b.failAll());
      assertEquals(List.of(), s.markers(1));
    }
  }

  @OnBothDrivers
  void aRightGoalsFailureCountsOnlyOnceItsSiblingHasAnAnswer(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = threeChoices(s);
      assertEquals(3, s.b.fail());
      assertEquals(Wait.FAILED, waitOf(s.b::fail));
      assertFalse(s.b.take());
      assertTrue(s.a.arrive(fork));
      assertTrue(s.a.take());
      assertEquals(List.of(2, 1), s.a.failAll());
    }
  }

  @OnBothDrivers
  void aLeftGoalsFailureKillsItsSiblingBeforeItGoesOn(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      threeChoices(s);
      assertEquals(2, s.a.fail());
      assertFalse(s.b.agent.task().isDoomed());
      assertEquals(Wait.ROLL_BACK, waitOf(s.a::fail));
      s.b.poll();
      assertTrue(s.a.take());
      assertEquals(List.of(1), s.a.failAll());
      assertEquals(1, s.scheduler.tallies.counters().kills());
    }
  }

  @OnBothDrivers
  void aTrappedChoicePointMovesToAContinuationSection(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork outer = s.a.forkTo(s.b);
      s.b.choice(2);
      assertEquals(Joins.WAITING, s.b.answer(outer));
      Fork inner = s.a.forkTo(s.b);
      s.b.choice(1);
      join(s, inner);
      assertTrue(s.b.arrive(outer));
      assertTrue(s.a.take());
      assertEquals(0, s.scheduler.tallies.counters().markers(Marker.Kind.CONTINUATION));
      assertEquals(2, s.a.fail());
      assertEquals(1, s.scheduler.tallies.counters().markers(Marker.Kind.CONTINUATION));
      assertEquals(List.of(1), s.a.failAll());
    }
  }

  @OnBothDrivers
  void aCutThroughTheForkPrunesTheSiblingOnlyAtItsAnswer(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      long level = s.a.level();
      Fork fork = threeChoices(s);
      s.b.cut(level);
      assertEquals(List.of(List.of()), s.choices(1));
      assertEquals(List.of(List.of(1), List.of(2)), s.choices(0));
      s.b.choice(4);
      join(s, fork);
      assertEquals(List.of(4), s.b.failAll());
    }
  }

  @OnBothDrivers
  void theCutFlagDiesWithAGoalWhoseSiblingFails(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      long level = s.a.level();
      threeChoices(s);
      s.b.cut(level);
      assertEquals(2, s.a.fail());
      assertEquals(Wait.ROLL_BACK, waitOf(s.a::fail));
      s.b.poll();
      assertTrue(s.a.take());
      assertEquals(List.of(1), s.a.failAll());
    }
  }

  @OnBothDrivers
  void theCutFlagPassesOnThroughNestedForks(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      s.a.choice(0);
      long level = s.a.level();
      Fork outer = threeChoices(s);
      Fork inner = s.b.forkTo(s.c);
      s.c.cut(level);
      assertTrue(s.b.arrive(inner));
      assertEquals(List.of(List.of(0, 1), List.of(2)), s.choices(0));
      assertTrue(s.a.arrive(outer));
      assertEquals(List.of(0), s.c.failAll());
    }
  }

  @OnBothDrivers
  void aCutInsideTheRightGoalLeavesItsSiblingAlone(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = threeChoices(s);
      long level = s.b.level();
      s.b.choice(4);
      s.b.cut(level);
      join(s, fork);
      assertEquals(List.of(3, 2, 1), s.b.failAll());
    }
  }

  @OnBothDrivers
  void aCutAfterTheJoinReachesEverySectionAboveItsLevel(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = threeChoices(s);
      join(s, fork);
      assertTrue(s.b.get(() -> s.scheduler.choices.anyAbove(s.b.agent, fork.level)));
      s.b.cut(fork.level);
      assertFalse(s.b.get(() -> s.scheduler.choices.anyAbove(s.b.agent, fork.level)));
      assertEquals(List.of(1), s.b.failAll());
    }
  }

  @OnBothDrivers
  void aCutStopsAtTheChoicePointThatAsksForIt(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      long level = s.a.level();
      join(s, threeChoices(s));
      assertEquals(
          Cell.smallInt(2),
          s.b.get(() -> s.scheduler.choices.cut(s.b.agent, level, Puppet.named(2))));
      assertEquals(List.of(1), s.b.failAll());
    }
  }

  @OnBothDrivers
  void aLevelFindsItsChoicePointOnAnotherStackSet(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = threeChoices(s);
      long level = s.a.level();
      join(s, fork);
      s.b.run(() -> s.scheduler.choices.redirect(s.b.agent, level, 77));
      FarChoices.Found found = s.b.get(() -> s.scheduler.choices.at(s.b.agent, level));
      assertEquals(2, Puppet.nameOf(found.stackSet().control(), found.top()));
      assertEquals(77, Choice.alternative(found.stackSet().control(), found.top()));
    }
  }

  @OnBothDrivers
  void aFenceStartsASectionAndKeepsTheChoicePoints(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.choice(1);
      s.a.run(() -> s.scheduler.choices.fence(s.a.agent));
      s.a.choice(2);
      assertEquals(List.of(List.of(1), List.of(2)), s.choices(0));
      assertEquals(List.of(2, 1), s.a.failAll());
    }
  }

  @OnBothDrivers
  void aBallThatTheRightGoalCatchesItselfDoesNotWait(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = threeChoices(s);
      s.b.choice(4);
      assertTrue(s.b.unwind(3, "ball"));
      assertEquals("ball", s.b.attachment());
      join(s, fork);
      assertEquals(List.of(3, 2, 1), s.b.failAll());
    }
  }

  @OnBothDrivers
  void aBallLeavesTheRightGoalOnlyOnceItsSiblingHasAnAnswer(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = threeChoices(s);
      assertEquals(Wait.THROWN, waitOf(() -> s.b.unwind(1, "ball")));
      assertEquals(List.of(List.of(1), List.of(2)), s.choices(0));
      assertTrue(s.a.arrive(fork));
      assertTrue(s.b.take());
      assertTrue(s.b.unwind(1, "ball"));
      assertEquals("ball", s.b.attachment());
      assertEquals(List.of(1), s.b.failAll());
    }
  }

  @OnBothDrivers
  void aBallThatNothingCatchesLeavesNoChoicePoint(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      join(s, threeChoices(s));
      assertFalse(s.b.unwind(9, "ball"));
      assertEquals(List.of(), s.b.failAll());
    }
  }
}
