package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Quick Fit: the shared pool, and each stack's spares. */
class PoolsTest {
  private static final int PAGE = Memory.PAGE;

  private final Memory memory = Memories.ofPages(1024);

  @Test
  void aCommonSizeIsServedByTheLastSegmentOfThatSizeToComeBack() {
    Segment older = memory.take(2 * PAGE);
    Segment small = memory.take(PAGE);
    Segment newer = memory.take(2 * PAGE);
    List.of(older, newer, small).forEach(memory::give);

    assertEquals(newer.start, memory.take(2 * PAGE).start);
    assertEquals(older.start, memory.take(2 * PAGE).start);
    assertEquals(small.start, memory.take(PAGE).start);
    assertEquals(3, memory.segmentsNew());
    assertEquals(3, memory.segmentsReused());
  }

  @Test
  void anOddSizeIsSplitForSmallerRequests() {
    Segment odd = memory.take(7 * PAGE);
    memory.take(PAGE);
    memory.give(odd);

    assertEquals(odd.start, memory.take(3 * PAGE).start);
    assertEquals(odd.start + 3 * PAGE, memory.take(4 * PAGE).start);
    assertEquals(2, memory.segmentsNew());
  }

  @Test
  void freeNeighboursAreJoinedWhenNothingElseFits() {
    List<Segment> all = takeEveryPage();
    all.subList(10, 50).forEach(memory::give);

    assertEquals(all.get(10).start, memory.take(40 * PAGE).start);
    assertEquals(memory.limit(), memory.cells().length);
    assertThrows(OutOfCells.class, () -> memory.take(2 * PAGE));
  }

  @Test
  void theLimitIsOnWhatIsHeldHoweverScatteredTheRestIs() {
    List<Segment> all = takeEveryPage();
    for (int i = 0; i < 800; i += 2) {
      memory.give(all.get(i));
    }

    assertThrows(OutOfCells.class, () -> memory.take(402 * PAGE));
    assertTrue(memory.take(400 * PAGE).limit() < memory.cells().length);
  }

  @Test
  void anOversizedSegmentGivesBackWhatIsAboveItsTop() {
    Segment large = memory.take(900 * PAGE);
    memory.shrink(large, large.start + 100 * PAGE - 1);

    assertEquals(100L * PAGE, memory.used());
    assertEquals(large.start + 100 * PAGE, memory.take(800 * PAGE).start);
  }

  @Test
  void smallSegmentsThatHaveAllComeBackServeOneOfTheWholeSize() {
    List<Segment> all = takeEveryPage();
    all.forEach(memory::give);

    assertEquals(0, memory.used());
    assertEquals(PAGE, memory.take(all.size() * PAGE).start);
    assertEquals((long) all.size() * PAGE, memory.peak());
  }

  @Test
  void theArrayGrowsOnDemandAndKeepsItsContent() {
    Segment first = memory.take(PAGE);
    memory.cells()[first.start] = 42;
    assertTrue(memory.cells().length < memory.limit());

    Segment large = memory.take(900 * PAGE);
    assertTrue(large.limit() < memory.cells().length);
    assertEquals(42, memory.cells()[first.start]);
    assertThrows(OutOfCells.class, () -> memory.take(200 * PAGE));
    assertEquals(901L * PAGE, memory.used());
  }

  @Test
  void segmentsNeverOverlapAndAreNearlyAlwaysReused() {
    Random random = new Random(1);
    List<Segment> held = new ArrayList<>();
    for (int step = 0; step < 50_000; step++) {
      if (held.size() > 20 || (!held.isEmpty() && random.nextBoolean())) {
        Segment segment = held.remove(random.nextInt(held.size()));
        for (int address = segment.start; address < segment.limit(); address += PAGE) {
          assertSame(segment, memory.segmentAt(address));
        }
        memory.give(segment);
      } else {
        int pages = random.nextInt(50) == 0 ? 1 + random.nextInt(20) : 1 << random.nextInt(5);
        held.add(memory.take(pages * PAGE));
      }
      assertEquals(held.stream().mapToLong(segment -> segment.size).sum(), memory.used());
    }
    assertTrue(memory.segmentsReused() > 20 * memory.segmentsNew());
  }

  @Test
  void aStackThatGrowsAndShrinksAcrossABoundaryKeepsToItsSpare() {
    SegmentStack stack = new SegmentStack(memory, 0);
    for (int i = 0; i < 100; i++) {
      stack.extend(10);
      stack.shrinkTo(stack.bottom());
    }
    assertEquals(99, stack.reused());
    assertEquals(2, memory.segmentsNew() + memory.segmentsReused());
  }

  @Test
  void oneStackCanUseWhatAnotherHasGivenBack() {
    SegmentStack first = new SegmentStack(memory, 0);
    SegmentStack second = new SegmentStack(memory, 1);
    assertTrue(fill(first) > 0.95 * memory.limit());
    first.shrinkTo(first.bottom());
    assertTrue(fill(second) > 0.85 * memory.limit());
  }

  @Test
  void addressesAreOrderedByAgeEvenInASegmentFromLowerDown() {
    Segment low = memory.take(2 * PAGE);
    SegmentStack stack = new SegmentStack(memory, 0);
    memory.give(low);
    int newer = stack.extend(10).start;

    assertTrue(newer < stack.bottom());
    assertTrue(memory.order(newer) > memory.order(stack.bottom() + 5));
    assertTrue(stack.isAbove(newer, stack.bottom() + 5));
    assertFalse(stack.isAbove(stack.bottom() + 5, newer));
    assertEquals(PAGE + 3, stack.distance(stack.bottom(), newer + 3));
  }

  private List<Segment> takeEveryPage() {
    // Page 0 is never handed out.
    return IntStream.range(1, memory.limit() / PAGE).mapToObj(i -> memory.take(PAGE)).toList();
  }

  private static long fill(SegmentStack stack) {
    assertThrows(
        OutOfCells.class,
        () -> {
          for (int i = 0; i < 10_000; i++) {
            stack.extend(1);
          }
        });
    return stack.segments().stream().mapToLong(segment -> segment.size).sum();
  }
}
