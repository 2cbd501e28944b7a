package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.terms.Cells;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/**
 * Which integers between a domain's bounds belong to it. A shape is one cell:
 *
 * <pre>
 * an integer        a word: bit i is the least member plus i. Every domain that narrow has one
 * []                all of them
 * b(Base, W, ...)   words of bits from Base on
 * r(Lo, Hi, ...)    intervals
 * w(Lo, Hi, ...)    wide: intervals of which an end does not fit; the bounds then say nothing
 * </pre>
 *
 * The bits and intervals of b and r may reach beyond the bounds, which spares a copy when one
 * moves.
 */
final class Shapes {
  static final int WORD = 60;
  static final long ALL_BITS = (1L << WORD) - 1;
  static final long FULL = Atoms.NIL;

  private static final long BITS = Atoms.character('b');
  private static final long RANGES = Atoms.character('r');
  private static final long WIDE = Atoms.character('w');

  // The arguments of b.
  private static final int BASE = 1;
  private static final int WORDS = 2;

  private Shapes() {}

  /** The bits of a word from one place to another, which may lie outside it. */
  static long span(long from, long to) {
    return from >= WORD || to < 0 || from > to
        ? 0
        : (ALL_BITS >>> (WORD - 1 - Math.min(to, WORD - 1))) & (-1L << Math.max(from, 0));
  }

  /** A word as it looks from a base that is so much higher. */
  static long moved(long bits, long by) {
    return by >= WORD || by <= -WORD ? 0 : by >= 0 ? bits >>> by : (bits << -by) & ALL_BITS;
  }

  static boolean isWide(long[] m, long shape) {
    return is(m, shape, WIDE);
  }

  static boolean isBits(long[] m, long shape) {
    return is(m, shape, BITS);
  }

  private static boolean is(long[] m, long shape, long name) {
    return Cell.tag(shape) == Cell.STRUCT && Cell.nameOf(m[Cell.address(shape)]) == name;
  }

  // These take [], b or r.

  /** The least member from x on. There is one. */
  static long next(long[] m, long shape, long x) {
    if (shape == FULL) {
      return x;
    } else if (!isBits(m, shape)) {
      return Math.max(x, Cell.intValue(m[intervalFrom(m, shape, x)]));
    }
    for (long from = x; ; from += WORD) {
      long bits = window(m, shape, from);
      if (bits != 0) {
        return from + Long.numberOfTrailingZeros(bits);
      }
    }
  }

  /** The greatest member up to x. There is one. */
  static long previous(long[] m, long shape, long x) {
    if (shape == FULL) {
      return x;
    } else if (!isBits(m, shape)) {
      int at = intervalFrom(m, shape, x);
      return Cell.intValue(m[at]) <= x ? x : Cell.intValue(m[at - 1]);
    }
    for (long from = x - WORD + 1; ; from -= WORD) {
      long bits = window(m, shape, from);
      if (bits != 0) {
        return from + highest(bits);
      }
    }
  }

  static int highest(long bits) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
  }

  /** The end of the run of members that x is in. */
  static long endOfRun(long[] m, long shape, long x) {
    if (shape == FULL) {
      return Store.INF;
    } else if (!isBits(m, shape)) {
      return Cell.intValue(m[intervalFrom(m, shape, x) + 1]);
    }
    for (long from = x; ; from += WORD) {
      long bits = window(m, shape, from);
      if (bits != ALL_BITS) {
        return from + Long.numberOfTrailingZeros(~bits) - 1;
      }
    }
  }

  /** Bit i says whether {@code base + i} is a member. */
  static long window(long[] m, long shape, long base) {
    if (shape == FULL) {
      return ALL_BITS;
    }
    int at = Cell.address(shape);
    int last = at + Cell.arity(m[at]);
    long bits = 0;
    if (isBits(m, shape)) {
      long offset = base - Cell.intValue(m[at + BASE]);
      long word = at + WORDS + Math.max(offset, 0) / WORD;
      long by = offset < 0 ? offset : offset % WORD;
      bits = word <= last ? moved(Cell.intValue(m[(int) word]), by) : 0;
      return word < last ? bits | moved(Cell.intValue(m[(int) word + 1]), by - WORD) : bits;
    }
    for (int i = intervalFrom(m, shape, base);
        i < last && Cell.intValue(m[i]) < base + WORD;
        i += 2) {
      bits |= span(Cell.intValue(m[i]) - base, Cell.intValue(m[i + 1]) - base);
    }
    return bits;
  }

  /** The address of the first interval that ends at x or later, or else of the last one. */
  private static int intervalFrom(long[] m, long shape, long x) {
    int first = Cell.address(shape) + 1;
    int low = 0;
    int high = Cell.arity(m[first - 1]) / 2 - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Cell.intValue(m[first + 2 * middle + 1]) < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return first + 2 * low;
  }

  // Making shapes.

  /** Bits less one of them: in place, if backtracking cannot come back to them. */
  static long without(Cells heap, Attributes trail, long bits, long x) {
    int at = Cell.address(bits);
    if (!trail.isRecent(at)) {
      int size = Cell.arity(heap.cells()[at]) + 1;
      int copy = heap.alloc(size);
      System.arraycopy(heap.cells(), at, heap.cells(), copy, size);
      at = copy;
    }
    long[] m = heap.cells();
    long offset = x - Cell.intValue(m[at + BASE]);
    m[at + WORDS + (int) (offset / WORD)] &= ~(1L << (offset % WORD + Cell.TAG_BITS));
    return Cell.of(Cell.STRUCT, at);
  }

  static long of(Cells heap, Ranges set) {
    long lo = set.los[0];
    long hi = set.his[set.count - 1];
    long words = (hi - lo) / WORD + 1;
    if (words == 1 && lo != -Store.INF && hi != Store.INF) {
      return Cell.smallInt(set.window(lo));
    } else if (set.count == 1) {
      return FULL;
    } else if (words <= 2L * set.count + 8 && lo != -Store.INF && hi != Store.INF) {
      return bits(heap, set, (int) words);
    }
    long shape = heap.reserve(Cell.functor(RANGES, 2 * set.count));
    long[] m = heap.cells();
    for (int i = 0; i < set.count; i++) {
      m[Cell.argAddress(shape, 2 * i)] = Cell.smallInt(set.los[i]);
      m[Cell.argAddress(shape, 2 * i + 1)] = Cell.smallInt(set.his[i]);
    }
    return shape;
  }

  private static long bits(Cells heap, Ranges set, int words) {
    long shape = heap.reserve(Cell.functor(BITS, words + 1));
    int first = Cell.address(shape) + WORDS;
    long base = set.los[0];
    long[] m = heap.cells();
    m[Cell.address(shape) + BASE] = Cell.smallInt(base);
    Arrays.fill(m, first, first + words, Cell.smallInt(0));
    for (int i = 0; i < set.count; i++) {
      long from = set.los[i] - base;
      long to = set.his[i] - base;
      for (long word = from / WORD; word <= to / WORD; word++) {
        m[first + (int) word] |= span(from - word * WORD, to - word * WORD) << Cell.TAG_BITS;
      }
    }
    return shape;
  }

  /** Any set that is not empty. An infinity is []. */
  static long wide(Cells heap, IntervalSet set) {
    long[] ends = new long[2 * set.count()];
    for (int i = 0; i < ends.length; i++) {
      Num end = i % 2 == 0 ? set.lo(i / 2) : set.hi(i / 2);
      ends[i] = end.isFinite() ? end.toCell(heap) : Atoms.NIL;
    }
    return heap.struct(WIDE, ends);
  }

  static Num wideEnd(Cells heap, long shape, int index) {
    long end = heap.arg(shape, index);
    return end != Atoms.NIL ? Num.of(heap, end) : index == 0 ? Num.MINUS_INF : Num.INF;
  }

  static int wideEnds(Cells heap, long shape) {
    return Cell.arity(heap.functor(shape));
  }

  static IntervalSet wideSet(Cells heap, long shape) {
    IntervalSet.Builder set = new IntervalSet.Builder();
    for (int i = 0; i < wideEnds(heap, shape); i += 2) {
      set.add(wideEnd(heap, shape, i), wideEnd(heap, shape, i + 1));
    }
    return set.build();
  }
}
