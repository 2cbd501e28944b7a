package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BookingsTest {
  @Test
  void holdsInAnyOrderGetTheFirstFreeTicksAndNeverShareOne() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      Bookings bookings = new Bookings();
      BitSet busy = new BitSet();
      int floor = 0;
      for (int hold = 0; hold < 300; hold++) {
        floor += random.nextInt(2 + seed / 2);
        bookings.forgetBefore(floor);
        int from = floor + random.nextInt(200);
        assertEquals(busy.nextClearBit(from), bookings.freeFrom(from));
        int length = random.nextInt(12);
        int end = from;
        for (int i = 0; i < length; i++) {
          end = busy.nextClearBit(end) + 1;
          busy.set(end - 1);
        }
        assertEquals(end, bookings.book(from, length));
      }
    }
  }
}
