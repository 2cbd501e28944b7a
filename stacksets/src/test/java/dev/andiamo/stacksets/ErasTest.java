package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class ErasTest {
  private static final int INSERTIONS = 20_000;

  private final Eras eras = new Eras();
  private final List<Era> expected = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void insertionsAtTheFrontKeepTheOrder() {
    insert(size -> 0);
  }

  @Test
  void insertionsInOneNarrowingGapKeepTheOrder() {
    insert(size -> size / 2);
  }

  @Test
  void insertionsBeforeTheLastKeepTheOrder() {
    insert(size -> Math.max(0, size - 1));
  }

  @Test
  void thoseThatAreKeptKeepTheirOrder() {
    insert(size -> random.nextInt(size + 1));
    expected.removeIf(era -> random.nextInt(10) > 0);
    eras.keepOnly(new HashSet<>(expected));
    assertEquals(expected.size(), eras.kept());
    assertOrdered();
    insert(size -> size / 3);
  }

  /** Each new era goes after as many as the function says. */
  private void insert(IntUnaryOperator place) {
    for (int i = 1; i <= INSERTIONS; i++) {
      int index = place.applyAsInt(expected.size());
      expected.add(index, eras.after(index == 0 ? null : expected.get(index - 1)));
      if (i < 100 || i % 1000 == 0) {
        assertOrdered();
      }
    }
  }

  private void assertOrdered() {
    Era earlier = null;
    for (Era era : expected) {
      assertTrue(Eras.isBefore(earlier, era));
      assertFalse(Eras.isBefore(era, earlier));
      earlier = era;
    }
  }
}
