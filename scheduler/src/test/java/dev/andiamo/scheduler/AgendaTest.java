package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
