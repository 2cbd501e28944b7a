package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class StackSetTest {
  private final StackSet stackSet = new StackSet(Memories.ofPages(128), 0);

  /** A section that has filled this many cells of the heap. */
  private Section open(Section previous, int cells) {
    Section section = stackSet.open(new Marker(Marker.Kind.BASIC), previous, 0);
    section.heapTop += cells;
    return section;
  }

  @Test
  void aSectionStartsWhereTheOneBelowEnds() {
    Section lower = open(null, 10);
    lower.trailTop = 3;
    Section upper = open(null, 20);

    assertEquals(lower.heapTop, upper.heapStart);
    assertEquals(3, upper.trailStart);
    assertSame(lower, upper.below());
    assertEquals(33, stackSet.cellsInUse());
  }

  @Test
  void aGarbageSlotStaysUntilItIsOnTop() {
    Section bottom = open(null, 10);
    Section middle = open(null, 20);
    Section top = open(null, 40);

    stackSet.release(middle);
    assertEquals(List.of(bottom, middle, top), stackSet.sections());
    assertEquals(70, stackSet.cellsInUse());

    stackSet.release(top);
    assertEquals(List.of(bottom), stackSet.sections());
    assertEquals(10, stackSet.cellsInUse());
  }

  @Test
  void aSpentMarkerBetweenLogicalNeighboursDissolves() {
    Section lower = open(null, 10);
    Section upper = open(lower, 20);

    assertTrue(stackSet.dissolve(upper));
    assertEquals(List.of(lower), stackSet.sections());
    assertEquals(30, stackSet.cellsInUse());
  }

  @Test
  void aMarkerStaysWhereASiblingsLevelsOrEraBegan() {
    Section left = open(null, 10);
    left.controlTop += Choice.WORDS;
    Section upper = stackSet.open(new Marker(Marker.Kind.BASIC), left, left.height());
    upper.lowerBase(1);
    assertFalse(stackSet.dissolve(upper));

    assertFalse(
        stackSet.dissolve(
            stackSet.open(
                new Marker(Marker.Kind.BASIC), upper, upper.height(), new Eras().after(null))));
  }

  @Test
  void aMarkerStaysOverAnotherTasksSectionOrUnderAChoicePoint() {
    Section first = open(null, 10);
    open(null, 20);
    Section continued = open(first, 5);
    assertFalse(stackSet.dissolve(continued));

    Section choosing = open(continued, 5);
    choosing.controlTop += Choice.WORDS;
    assertFalse(stackSet.dissolve(choosing));
    assertEquals(4, stackSet.sectionCount());
  }
}
