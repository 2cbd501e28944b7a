package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContinuationTest {
  private final long[] cells = new long[32];

  /** An environment has as many slots as its label says, and the last is live. */
  private static final class Maps implements FrameMaps {
    @Override
    public int frameCells(int label) {
      return Frame.FIRST_SLOT + label;
    }

    @Override
    public int[] liveSlots(int label) {
      return new int[] {label - 1};
    }
  }

  /** Makes an environment whose live slot holds its address, and gives the link to it. */
  private long frame(int address, int label, long caller) {
    cells[address] = caller;
    cells[address + Frame.FIRST_SLOT + label - 1] = Cell.smallInt(address);
    return Frame.link(address, label);
  }

  private static List<String> rest(Continuation walk) {
    Maps maps = new Maps();
    List<String> seen = new ArrayList<>();
    for (; walk.hasFrame(); walk.next()) {
      seen.add(Cell.intValue(walk.slot(walk.liveSlots(maps)[0])) + "/" + walk.frameCells(maps));
    }
    return seen;
  }

  @Test
  void eachEnvironmentIsReadByTheLabelOfTheLinkToIt() {
    long end = Frame.link(0, 9);
    Continuation walk = new Continuation(cells, frame(20, 2, frame(4, 2, frame(10, 3, end))));
    assertEquals(List.of("20/3", "4/3", "10/4"), rest(walk));
    assertEquals(end, walk.link());
    assertEquals(9, walk.label());
  }

  @Test
  void oneWalkerServesSeveralChains() {
    long shared = frame(2, 1, Frame.link(0, 9));
    Continuation walk = new Continuation(cells, frame(10, 3, shared));
    assertEquals(List.of("10/4", "2/2"), rest(walk));
    walk.moveTo(frame(20, 2, shared));
    assertEquals(List.of("20/3", "2/2"), rest(walk));
  }
}
