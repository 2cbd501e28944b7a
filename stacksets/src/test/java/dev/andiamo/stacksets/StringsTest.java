package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StringsTest {
  /** The ends of each width. A longer prefix of these gives a wider text. */
  private static final int[] CODES = {0, 'a', 0xFF, 0x100, 0xFFFF, 0x10000, 0x10FFFF};

  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] cells = new long[64];

  private int[] codes() {
    int range = random.nextInt(1, CODES.length + 1);
    return random.ints(random.nextInt(24), 0, range).map(i -> CODES[i]).toArray();
  }

  private static String text(int[] codes) {
    return new String(codes, 0, codes.length);
  }

  private int write(int address, int[] codes) {
    Strings.write(cells, address, Strings.header(text(codes)), text(codes));
    return address;
  }

  @Test
  void everyPartOfATextIsReadBackByCodePoint() {
    for (int i = 0; i < 2000; i++) {
      int[] codes = codes();
      write(1, codes);
      assertEquals(text(codes), Strings.read(cells, 1));
      assertEquals(codes.length, Strings.length(cells, 1));
      for (int index = 0; index < codes.length; index++) {
        assertEquals(codes[index], Strings.codeAt(cells, 1, index));
      }
      int from = random.nextInt(codes.length + 1);
      int to = random.nextInt(from, codes.length + 1);
      assertEquals(new String(codes, from, to - from), Strings.read(cells, 1, from, to));
    }
  }

  @Test
  void aStringFillsExactlyItsExtentAndOnlyWithIntegers() {
    for (int i = 0; i < 2000; i++) {
      Arrays.fill(cells, Cell.ref(1));
      int extent = Strings.extent(cells, write(0, codes()));
      for (int place = 0; place < cells.length; place++) {
        assertEquals(place < extent, Cell.isSmallInt(cells[place]));
      }
    }
  }

  @Test
  void orderAndEqualityGoByCodePointAcrossWidths() {
    for (int i = 0; i < 20_000; i++) {
      int[] first = codes();
      // Most pairs share a prefix, which is where whole cells are compared.
      int[] second = Arrays.copyOf(first, Math.max(0, first.length + random.nextInt(-1, 2)));
      if (second.length > 0 && random.nextBoolean()) {
        second[random.nextInt(second.length)] = CODES[random.nextInt(CODES.length)];
      }
      write(0, first);
      write(32, second);
      int order = Integer.signum(Arrays.compare(first, second));
      assertEquals(order, Integer.signum(Strings.compare(cells, 0, 32)));
      assertEquals(order == 0, Strings.equal(cells, 0, cells, 32));
      assertTrue(order != 0 || Strings.hash(cells, 0) == Strings.hash(cells, 32));
    }
  }
}
