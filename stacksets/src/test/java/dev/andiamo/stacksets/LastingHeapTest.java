package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LastingHeapTest {
  private final Memory memory = Memories.ofPages(512);
  private final LastingHeap heap = new LastingHeap(memory, 0);

  @Test
  void itTakesNoMemoryUntilItIsUsed() {
    assertNull(heap.stack());
    assertFalse(heap.hasRoom(1));
    assertEquals(0, memory.used());
  }

  @Test
  void whatItGivesOutNeverOverlapsAndSurvivesGrowth() {
    SplittableRandom random = new SplittableRandom(1);
    int before = memory.cells().length;
    List<int[]> blocks = new ArrayList<>();
    while (memory.cells().length == before) {
      int size = random.nextInt(1, 3 * Memory.PAGE);
      int address = heap.take(size);
      Arrays.fill(memory.cells(), address, address + size, blocks.size());
      blocks.add(new int[] {address, address + size});
    }
    for (int i = 0; i < blocks.size(); i++) {
      for (int address = blocks.get(i)[0]; address < blocks.get(i)[1]; address++) {
        assertEquals(i, memory.cells()[address]);
      }
    }
  }

  @Test
  void itsVariablesAreLastingAndOlderThanThoseOfAnyStackSet() {
    int ordinary = new StackSet(memory, 0).heap.bottom();
    int lasting = heap.take(1);
    assertTrue(memory.isLasting(lasting));
    assertFalse(memory.isLasting(ordinary));
    assertTrue(memory.order(lasting) < memory.order(ordinary));
  }

  @Test
  void afterASlideItGoesOnFromItsNewTop() {
    int first = heap.take(4);
    heap.take(40 * Memory.PAGE);
    long used = memory.used();
    heap.relocate(top -> first + 4);
    assertTrue(memory.used() < used);
    assertEquals(first + 4, heap.take(1));
  }

  @Test
  void itCountsAgainstTheLimit() {
    assertThrows(OutOfCells.class, () -> heap.take(memory.limit()));
  }
}
