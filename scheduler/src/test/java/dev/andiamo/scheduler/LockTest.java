package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Marker;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

class LockTest {
  @OnBothDrivers
  void whatIsOnlyPartOfATransitionRefusesToRunWithoutTheLock(boolean simulated) {
    try (Stage s = new Stage(simulated, 2)) {
      s.a.forkTo(s.b);
      Scheduler scheduler = s.scheduler;
      Agent agent = s.a.agent;
      Task task = agent.task();
      Parcall parcall = task.openParcall();
      Map<String, Executable> steps = new LinkedHashMap<>();
      steps.put("open", () -> scheduler.open(agent, new Marker(Marker.Kind.BASIC), null, 0));
      steps.put("release", () -> scheduler.release(agent));
      steps.put("wake", () -> scheduler.wake(agent));
      steps.put("dispatch", () -> scheduler.dispatch(agent));
      steps.put("enqueue", () -> scheduler.agenda.enqueue(task));
      steps.put("dequeue", () -> scheduler.agenda.dequeue(task));
      steps.put("countTasks", () -> scheduler.agenda.countTasks(1));
      steps.put("start", () -> scheduler.forks.start(agent, parcall));
      steps.put("cut", () -> scheduler.backward.cut(agent, 0));
      steps.put("cutTo", () -> scheduler.backward.cutTo(agent, task.section(), 0));
      steps.put("kill", () -> scheduler.signals.kill(agent, parcall));
      steps.put("obey", () -> scheduler.signals.obey(agent));
      steps.put("claimBinding", () -> scheduler.claims.claimBinding(Cell.smallInt(0), task.scope));
      steps.put("declare", () -> scheduler.dependence.declare(task.scope, Cell.smallInt(0), null));
      steps.put("mayHandOver", () -> scheduler.rationing.mayHandOver(task));
      steps.put("settle", () -> scheduler.rationing.settle(agent, parcall));
      steps.put("inspect", () -> new Inspector(scheduler));
      steps.forEach((name, step) -> assertThrows(AssertionError.class, step, name));
      // Each has refused before it changed anything.
      assertEquals(2, s.a.get(() -> scheduler.speculators() + 1));
      assertFalse(s.b.agent.task().isDoomed());
    }
  }
}
