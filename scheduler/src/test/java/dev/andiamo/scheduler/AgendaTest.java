package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgendaTest {
  private final Agenda agenda =
      new Agenda(null, new CostMeter(new SchedulerOptions(false, 0, false, null)));
  private final List<Task> tasks = List.of(new Task(1), new Task(2), new Task(3));

  private List<Long> drain() {
    List<Long> order = new ArrayList<>();
    while (agenda.hasReady()) {
      order.add(agenda.takeReady().number);
    }
    assertNull(agenda.takeReady());
    return order;
  }

  @Test
  void theLeftmostTaskGoesFirstAndTheOthersInTurn() {
    agenda.enter(Holder.OTHER);
    try {
      tasks.forEach(agenda::enqueue);
      agenda.leftmost = tasks.get(2);
      assertEquals(List.of(3L, 1L, 2L), drain());
    } finally {
      agenda.exit();
    }
  }

  /** A waker may be held up after it has let go of the lock, until the next query is set up. */
  @Test
  void anAgentThatIsAboutToBeWokenDoesNotBecomeIdleAgain() {
    Memory memory = new Memory(1 << 20, null);
    List<StackSet> stackSets = List.of(new StackSet(memory, 0), new StackSet(memory, 1));
    Scheduler scheduler =
        new Scheduler(
            new SchedulerOptions(true, 0, true, null),
            memory,
            Stage.LABELS,
            agent -> new Puppet(null, agent));
    scheduler.agenda.enter(Holder.OTHER);
    for (Task task : tasks.subList(0, 2)) {
      scheduler.configure(2, Policy.FLEXIBLE, stackSets);
      scheduler.agenda.enqueue(task);
      scheduler.dispatch(null);
    }
    assertNull(scheduler.agents().get(0).nextToWake, "the first agent is woken twice");
    scheduler.agenda.exit();
    assertTrue(scheduler.agents().stream().allMatch(agent -> agent.awake));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aTaskCanLeaveTheQueueFromAnyPlaceAndComeBack(int place) {
    agenda.enter(Holder.OTHER);
    try {
      Task task = tasks.get(place);
      tasks.forEach(agenda::enqueue);
      assertTrue(agenda.dequeue(task));
      assertFalse(agenda.dequeue(task));
      assertFalse(agenda.isReady(task));
      agenda.enqueue(task);
      List<Long> expected = new ArrayList<>(List.of(1L, 2L, 3L));
      expected.add(expected.remove(place));
      assertEquals(expected, drain());
    } finally {
      agenda.exit();
    }
  }
}
