package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.Puppet.Fork;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.collector.Client;
import dev.andiamo.stacksets.collector.Collector;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

class StandstillTest {
  /** A real collection, by an agent whose fellows are all between two moves. */
  private static void collect(Stage s) {
    s.a.run(
        () -> {
          Standstill standstill = new Standstill(s.scheduler, s.a.agent, List.of(), true);
          Collector collector = new Collector(s.memory, new Roots(s.scheduler, standstill));
          collector.collect(s.stackSets, List.of(), standstill.lastSections(), null);
          standstill.mend(collector);
          standstill.end(s.a.agent);
        });
  }

  @OnBothDrivers
  void tasksGoOnWithTheirTermsClaimsAndGoalsMoved(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      for (int garbage = 0; garbage < 10; garbage++) {
        s.a.variable();
      }
      s.a.fork();
      int x = s.a.variable();
      s.a.register = Cell.ref(x);
      Fork fork = s.a.fork();
      fork.goal.registers[0] = Cell.ref(x);
      s.a.give(fork, s.b);
      s.b.bind(x, 7);
      collect(s);
      int moved = Cell.address(s.a.register);
      assertTrue(moved < x);
      assertEquals(Cell.ref(moved), s.b.register);
      assertEquals(Cell.ref(moved), fork.goal.registers[0]);
      assertEquals(7, s.b.read(moved));
      assertEquals(Puppet.UNBOUND, s.a.read(moved));
      int environment = Frame.environment(s.a.continuation);
      assertTrue(environment < fork.environment);
      fork.environment = environment;
      assertTrue(s.a.arrive(fork));
      assertEquals(fork.after(), s.b.answer(fork));
    }
  }

  @OnBothDrivers
  void aRollBackThatIsUnderWayIsFinishedFirst(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      int x = s.a.variable();
      s.a.register = Cell.ref(x);
      s.a.forkTo(s.b);
      s.b.bind(x, 1);
      s.a.bind(x, 2);
      collect(s);
      assertFalse(s.b.agent.hasTask());
      assertEquals(List.of(), s.markers(1));
      assertEquals(2, s.a.read(Cell.address(s.a.register)));
      assertTrue(s.b.take());
    }
  }

  @OnBothDrivers
  void aGlobalVariableKeepsItsValue(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      long key = Cell.of(Cell.ATOM, 100);
      s.a.variable();
      s.a.assign(key, 5);
      collect(s);
      s.a.assign(Cell.of(Cell.ATOM, 101), 6);
      assertEquals(5, s.a.valueOf(key));
    }
  }

  private record Roots(Scheduler scheduler, Standstill standstill) implements Client {
    @Override
    public int frameCells(int label) {
      return Joins.BASE_FRAME;
    }

    @Override
    public int[] liveSlots(int label) {
      return new int[0];
    }

    @Override
    public boolean attaches(int label) {
      return false;
    }

    @Override
    public void markLabel(int label) {}

    @Override
    public long markClaim(long claim) {
      return scheduler.claims.mark(claim);
    }

    @Override
    public long claimEntry(long claim) {
      return scheduler.claims.entryAfterCollection(claim);
    }

    @Override
    public void dropAssignment(long box) {
      standstill.dropAssignment(box);
    }

    @Override
    public void mapRoots(LongUnaryOperator image) {
      standstill.mapRoots(image);
    }

    @Override
    public void forEachRootLink(LongConsumer action) {
      standstill.forEachLink(action);
    }

    @Override
    public void share(Runnable job) {
      job.run();
    }
  }
}
