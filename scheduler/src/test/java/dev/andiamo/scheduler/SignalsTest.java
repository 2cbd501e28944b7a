package dev.andiamo.scheduler;

import static dev.andiamo.scheduler.Stage.waitOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Section;
import java.util.ArrayList;
import java.util.List;

class SignalsTest {
  @OnBothDrivers
  void aKillReachesEveryTaskUnderTheGoalAndRollsBackOnlyWhenAllHaveStopped(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      int x = s.a.variable();
      int y = s.a.variable();
      s.a.forkTo(s.b);
      s.b.bind(x, 1);
      s.b.forkTo(s.c);
      s.c.bind(y, 2);
      assertEquals(Wait.ROLL_BACK, waitOf(s.a::fail));
      assertTrue(s.b.agent.task().isDoomed() && s.c.agent.task().isDoomed());
      s.b.poll();
      assertEquals(0, s.scheduler.tallies.counters().sectionsRolledBack());
      s.c.poll();
      assertEquals(List.of(), s.markers(1));
      assertEquals(List.of(), s.markers(2));
      assertTrue(s.a.take());
      assertTrue(s.scheduler.isSequential());
      assertEquals(Puppet.UNBOUND, s.a.read(x));
      assertEquals(Puppet.UNBOUND, s.a.read(y));
    }
  }

  @OnBothDrivers
  void aSignalledTaskHandsNothingOverAndCannotAnswer(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      Fork fork = s.a.forkTo(s.b);
      assertEquals(Wait.ROLL_BACK, waitOf(s.a::fail));
      assertFalse(s.b.offer(s.b.fork()));
      assertEquals(Wait.AGENT, waitOf(() -> s.b.answer(fork)));
      assertTrue(s.scheduler.isSequential());
    }
  }

  @OnBothDrivers
  void theSenderRollsBackAGoalWhoseStackSetHasNoAgent(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.choice(1);
      Fork fork = s.a.forkTo(s.b);
      assertEquals(Joins.WAITING, s.b.answer(fork));
      assertEquals(1, s.a.fail());
      assertEquals(List.of(), s.markers(1));
    }
  }

  @OnBothDrivers
  void anAgentRollsBackWhatLiesUnderItsOwnWorkAtItsNextPoll(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      s.a.forkTo(s.b);
      Fork killed = s.a.forkTo(s.c);
      assertEquals(Joins.WAITING, s.c.answer(killed));
      s.b.forkTo(s.c);
      Section under = s.stackSets.get(2).sections().get(0);
      s.c.interrupted = false;
      assertEquals(Wait.ROLL_BACK, waitOf(s.a::fail));
      assertFalse(under.isDead());
      s.c.poll();
      assertTrue(under.isDead());
      assertFalse(s.c.agent.task().isDoomed());
      assertTrue(s.a.take());
    }
  }

  @OnBothDrivers
  void aRedoneGoalStartsAgainTwiceAndIsThenLeftForItsOwner(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int[] shared = {s.a.variable(), s.a.variable(), s.a.variable()};
      Fork fork = s.a.forkTo(s.b);
      List<Boolean> restarted = new ArrayList<>();
      for (int variable : shared) {
        s.b.bind(variable, 1);
        s.a.bind(variable, 2);
        s.b.poll();
        restarted.add(s.b.take());
      }
      assertEquals(List.of(true, true, false), restarted);
      assertEquals(3, s.scheduler.tallies.counters().redos());
      assertFalse(s.a.arrive(fork));
    }
  }

  @OnBothDrivers
  void anAnswerDuringARedoTurnsItIntoAKill(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      Fork fork = s.a.forkTo(s.b);
      s.b.bind(x, 1);
      s.a.bind(x, 2);
      assertEquals(Wait.ROLL_BACK, waitOf(() -> s.a.arrive(fork)));
      s.b.poll();
      assertTrue(s.a.take());
      assertFalse(s.b.take());
      assertFalse(s.a.arrive(fork));
      assertEquals(2, s.a.read(x));
    }
  }

  @OnBothDrivers
  void aShelvedGoalGivesItsMemoryBackAndIsNotStartedAgain(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      Fork fork = s.a.forkTo(s.b);
      assertFalse(s.a.get(() -> s.scheduler.signals.shelveOwn(s.a.agent)));
      assertTrue(s.a.get(() -> s.scheduler.signals.shelveAll(s.a.agent)));
      s.b.poll();
      assertFalse(s.b.take());
      assertEquals(List.of(), s.markers(1));
      assertFalse(s.a.get(() -> s.scheduler.signals.shelveAll(s.a.agent)));
      assertFalse(s.a.arrive(fork));
    }
  }

  @OnBothDrivers
  void withdrawingLeavesTheLeftmostTaskAlone(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      s.a.forkTo(s.b);
      s.a.forkTo(s.c);
      assertEquals(
          Wait.ROLL_BACK, waitOf(() -> s.a.run(() -> s.scheduler.signals.withdrawAll(s.a.agent))));
      s.b.poll();
      s.c.poll();
      assertTrue(s.a.take());
      assertTrue(s.scheduler.isSequential());
    }
  }

  @OnBothDrivers
  void aWriteRedoesOnlyTheGoalsThatHaveReadTheResource(boolean simulated) {
    try (Stage s = new Stage(simulated, 3)) {
      Resource resource = new Resource();
      s.a.forkTo(s.b);
      s.a.forkTo(s.c);
      s.b.run(() -> s.scheduler.readers.note(s.b.agent.task(), resource));
      assertTrue(resource.isWatched());
      s.a.run(() -> s.scheduler.readers.invalidate(s.a.agent, resource));
      assertTrue(s.b.agent.task().isDoomed());
      assertFalse(s.c.agent.task().isDoomed());
    }
  }

  @OnBothDrivers
  void stateChangesOnlyWhileNoReaderRuns(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.forkTo(s.b);
      Runnable read = () -> s.scheduler.readers.beginRead(s.b.agent.task());
      s.b.run(read);
      assertEquals(
          Wait.QUIET, waitOf(() -> s.a.run(() -> s.scheduler.readers.beginChange(s.a.agent))));
      s.b.poll();
      assertTrue(s.a.take());
      assertTrue(s.a.isLeftmost());
      assertTrue(s.b.take());
      assertEquals(Wait.LEFTMOST, waitOf(() -> s.b.run(read)));
    }
  }
}
