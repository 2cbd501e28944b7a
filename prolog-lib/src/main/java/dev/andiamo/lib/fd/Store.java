package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.stacksets.Cell;

/**
 * Reads and narrows domains. A narrowing returns false if nothing would be left.
 *
 * <p>The methods on longs take magnitudes up to 2^62, and are exact. But {@link #lo} and {@link
 * #hi} give {@link #INF} for a wide domain, and {@link #isFixed} does not see its value: a
 * propagator that finds a domain not finite turns to the methods on {@link Num}.
 */
final class Store extends Records {
  private static final int WORD = Shapes.WORD;

  private final Ranges present = new Ranges();
  private final Ranges narrowed = new Ranges();
  private final Ranges other = new Ranges();

  Store(Context w) {
    super(w);
  }

  private long field(int v, int field) {
    long[] m = heap.cells();
    return m[domain(m, v) + field];
  }

  long lo(int v) {
    return Cell.intValue(field(v, LO));
  }

  long hi(int v) {
    return Cell.intValue(field(v, HI));
  }

  boolean isFixed(int v) {
    long[] m = heap.cells();
    int d = domain(m, v);
    return m[d + LO] == m[d + HI];
  }

  /** Whether {@link #lo} and {@link #hi} are members. */
  boolean isFinite(int v) {
    long[] m = heap.cells();
    int d = domain(m, v);
    return lo(m, d) != -INF && hi(m, d) != INF;
  }

  boolean isWord(int v) {
    return Cell.isSmallInt(field(v, SHAPE));
  }

  boolean isWide(int v) {
    return Shapes.isWide(heap.cells(), field(v, SHAPE));
  }

  /** True only if there are no holes. */
  boolean isInterval(int v) {
    long shape = field(v, SHAPE);
    long bits = Cell.intValue(shape);
    return Cell.isSmallInt(shape) ? (bits & (bits + 1)) == 0 : shape == Shapes.FULL;
  }

  /** Of a finite domain. */
  long size(int v) {
    long shape = field(v, SHAPE);
    if (Cell.isSmallInt(shape)) {
      return Long.bitCount(Cell.intValue(shape));
    }
    long size = 0;
    if (Shapes.isBits(heap.cells(), shape)) {
      for (long base = lo(v); base <= hi(v); base += WORD) {
        size += Long.bitCount(window(v, base));
      }
      return size;
    }
    read(v, present);
    for (int i = 0; i < present.count; i++) {
      size += present.his[i] - present.los[i] + 1;
    }
    return size;
  }

  boolean contains(int v, long x) {
    long shape = field(v, SHAPE);
    if (Cell.isSmallInt(shape)) {
      long place = x - lo(v);
      return place >= 0 && place < WORD && (Cell.intValue(shape) >>> place & 1) != 0;
    } else if (!fits(x) || isWide(v)) {
      return set(v).contains(Num.of(x));
    }
    return x >= lo(v) && x <= hi(v) && Shapes.next(heap.cells(), shape, x) == x;
  }

  /** Of a finite domain: bit i says whether {@code base + i} is a member. */
  long window(int v, long base) {
    long shape = field(v, SHAPE);
    return Cell.isSmallInt(shape)
        ? Shapes.moved(Cell.intValue(shape), base - lo(v))
        : Shapes.window(heap.cells(), shape, base) & Shapes.span(lo(v) - base, hi(v) - base);
  }

  /** The same for {@code top - i}. */
  long mirror(int v, long top) {
    return Long.reverse(window(v, top - WORD + 1)) >>> (Long.SIZE - WORD);
  }

  /**
   * Of a finite domain: the least member above x, which is no less than the least, or {@link #INF}.
   */
  long after(int v, long x) {
    if (x >= hi(v)) {
      return INF;
    }
    long shape = field(v, SHAPE);
    return Cell.isSmallInt(shape)
        ? x + 1 + Long.numberOfTrailingZeros(Cell.intValue(shape) >>> (x + 1 - lo(v)))
        : Shapes.next(heap.cells(), shape, x + 1);
  }

  /** Of a domain that is not wide. */
  void read(int v, Ranges into) {
    into.clear();
    append(v, into);
  }

  void append(int v, Ranges into) {
    long shape = field(v, SHAPE);
    long lo = lo(v);
    long hi = hi(v);
    if (Cell.isSmallInt(shape)) {
      for (long bits = Cell.intValue(shape); bits != 0; ) {
        long carried = bits + Long.lowestOneBit(bits);
        into.add(
            lo + Long.numberOfTrailingZeros(bits), lo + Long.numberOfTrailingZeros(carried) - 1);
        bits &= carried;
      }
      return;
    }
    long[] m = heap.cells();
    for (long end = Shapes.endOfRun(m, shape, lo); end < hi; end = Shapes.endOfRun(m, shape, lo)) {
      into.add(lo, end);
      lo = Shapes.next(m, shape, end + 1);
    }
    into.add(lo, hi);
  }

  /** Whether some member of x is one of y plus the offset. */
  boolean meets(int x, int y, long offset) {
    if (!isFinite(x) || !isFinite(y)) {
      return !set(x).intersect(set(y).shift(Num.of(offset))).isEmpty();
    } else if (isFixed(x) || isFixed(y)) {
      return isFixed(x) ? contains(y, lo(x) - offset) : contains(x, lo(y) + offset);
    } else if (isWord(x)) {
      return (Cell.intValue(field(x, SHAPE)) & window(y, lo(x) - offset)) != 0;
    } else if (isWord(y)) {
      return (Cell.intValue(field(y, SHAPE)) & window(x, lo(y) + offset)) != 0;
    }
    if (hi(x) < lo(y) + offset || lo(x) > hi(y) + offset) {
      return false;
    } else if (isInterval(x) && isInterval(y)) {
      return true;
    }
    read(x, present);
    read(y, other);
    other.map(1, offset);
    narrowed.intersect(present, other);
    return narrowed.count > 0;
  }

  // Narrowing by longs.

  boolean atLeast(int v, long x) {
    long lo = lo(v);
    return (x <= lo && lo != -INF) || raise(v, x);
  }

  boolean atMost(int v, long x) {
    long hi = hi(v);
    return (x >= hi && hi != INF) || lower(v, x);
  }

  boolean between(int v, long lo, long hi) {
    return atLeast(v, lo) && atMost(v, hi);
  }

  private boolean raise(int v, long x) {
    long[] m = heap.cells();
    int d = domain(m, v);
    long shape = m[d + SHAPE];
    if (!Cell.isSmallInt(shape)) {
      return raiseMany(v, shape, x);
    }
    long hi = hi(m, d);
    if (x > hi) {
      return false;
    }
    long bits = Cell.intValue(shape) >>> (x - lo(m, d));
    int gap = Long.numberOfTrailingZeros(bits);
    return update(v, x + gap, hi, Cell.smallInt(bits >>> gap), BOUND);
  }

  private boolean raiseMany(int v, long shape, long x) {
    if (!fits(x) || isWide(v)) {
      return restrict(v, IntervalSet.of(Num.of(x), Num.INF));
    }
    return x <= hi(v) && move(v, Shapes.next(heap.cells(), shape, x), hi(v), shape);
  }

  private boolean lower(int v, long x) {
    long[] m = heap.cells();
    int d = domain(m, v);
    long shape = m[d + SHAPE];
    if (!Cell.isSmallInt(shape)) {
      return lowerMany(v, shape, x);
    }
    long lo = lo(m, d);
    if (x < lo) {
      return false;
    }
    long bits = Cell.intValue(shape) & ((2L << (x - lo)) - 1);
    return update(v, lo, lo + Shapes.highest(bits), Cell.smallInt(bits), BOUND);
  }

  private boolean lowerMany(int v, long shape, long x) {
    if (!fits(x) || isWide(v)) {
      return restrict(v, IntervalSet.of(Num.MINUS_INF, Num.of(x)));
    }
    return x >= lo(v) && move(v, lo(v), Shapes.previous(heap.cells(), shape, x), shape);
  }

  private boolean move(int v, long lo, long hi, long shape) {
    boolean isWord = hi - lo < WORD && lo != -INF && hi != INF;
    return update(
        v,
        lo,
        hi,
        isWord
            ? Cell.smallInt(Shapes.window(heap.cells(), shape, lo) & Shapes.span(0, hi - lo))
            : shape,
        BOUND);
  }

  boolean fix(int v, long x) {
    if (!fits(x)) {
      return restrict(v, IntervalSet.of(Num.of(x)));
    }
    return contains(v, x) && (isFixed(v) || decide(v, x));
  }

  /** Fixes a variable to one of its several values, which fits. */
  boolean decide(int v, long x) {
    return update(v, x, x, Cell.smallInt(1), FIXED);
  }

  boolean remove(int v, long x) {
    long[] m = heap.cells();
    int d = domain(m, v);
    return !mayContain(m, d, x) || removeFrom(m, v, d, x);
  }

  /** The same where {@link #mayContain} holds. */
  boolean removeFrom(long[] m, int v, int d, long x) {
    long shape = m[d + SHAPE];
    return Cell.isSmallInt(shape)
        ? setWord(m, v, d, Cell.intValue(shape) ^ (1L << (x - lo(m, d))))
        : removeFromMany(v, shape, x);
  }

  private boolean removeFromMany(int v, long shape, long x) {
    if (!contains(v, x)) {
      return true;
    } else if (!fits(x - 1) || !fits(x + 1) || isWide(v)) {
      return restrict(v, IntervalSet.of(Num.of(x)).complement());
    } else if (x == lo(v)) {
      return raise(v, x + 1);
    } else if (x == hi(v)) {
      return lower(v, x - 1);
    } else if (Shapes.isBits(heap.cells(), shape)) {
      return update(v, lo(v), hi(v), Shapes.without(heap, attributes, shape, x), HOLE);
    }
    return removeAll(v, x, x);
  }

  /** Of a finite domain: removes an interval. */
  boolean removeAll(int v, long from, long to) {
    if (from > to || to < lo(v) || from > hi(v)) {
      return true;
    } else if (isWord(v)) {
      return keep(v, ~Shapes.span(from - lo(v), to - lo(v)));
    }
    other.clear();
    other.add(Math.min(-INF, from - 1), from - 1);
    other.add(to + 1, Math.max(INF, to + 1));
    return restrict(v, other);
  }

  /** Of a word: keeps the members whose bits are set, counted from the least. */
  boolean keep(int v, long mask) {
    long[] m = heap.cells();
    int d = domain(m, v);
    long bits = Cell.intValue(m[d + SHAPE]);
    return (bits & mask) == bits || setWord(m, v, d, bits & mask);
  }

  /** Of a word: leaves it with fewer bits. */
  boolean setWord(long[] m, int v, int d, long bits) {
    if (bits == 0) {
      return false;
    }
    int gap = Long.numberOfTrailingZeros(bits);
    long lo = lo(m, d);
    long hi = lo + Shapes.highest(bits);
    return update(
        v, lo + gap, hi, Cell.smallInt(bits >>> gap), (gap | (hi ^ hi(m, d))) == 0 ? HOLE : BOUND);
  }

  /** Of a domain that is not wide. */
  boolean restrict(int v, Ranges allowed) {
    if (isWord(v)) {
      return keep(v, allowed.window(lo(v)));
    }
    read(v, present);
    narrowed.intersect(present, allowed);
    return narrowed.count > 0 && (narrowed.isSame(present) || write(v, narrowed));
  }

  private boolean write(int v, Ranges set) {
    long lo = set.los[0];
    long hi = set.his[set.count - 1];
    int events = lo == lo(v) && hi == hi(v) && !isWide(v) ? HOLE : BOUND;
    return update(v, lo, hi, Shapes.of(heap, set), events);
  }

  /** Makes x equal to {@code sign * y + offset}, value for value. The offset fits. */
  boolean equate(int x, int sign, int y, long offset) {
    long[] m = heap.cells();
    int dx = domain(m, x);
    int dy = domain(m, y);
    if (!Cell.isSmallInt(m[dx + SHAPE]) || !Cell.isSmallInt(m[dy + SHAPE])) {
      return follow(x, sign, y, offset) && follow(y, sign, x, -sign * offset);
    }
    // Two words: what y maps to, as a word of its own.
    long own = Cell.intValue(m[dx + SHAPE]);
    long span = hi(m, dy) - lo(m, dy);
    long image =
        sign > 0 ? Cell.intValue(m[dy + SHAPE]) : reversed(Cell.intValue(m[dy + SHAPE]), span);
    long by = lo(m, dx) - (sign > 0 ? lo(m, dy) + offset : offset - hi(m, dy));
    long common = own & Shapes.moved(image, by);
    if (common != own && !setWord(m, x, dx, common)) {
      return false;
    }
    long left = Shapes.moved(common, -by);
    return left == image || keep(y, sign > 0 ? left : reversed(left, span));
  }

  private static long reversed(long bits, long span) {
    return Long.reverse(bits) >>> (Long.SIZE - 1 - span);
  }

  private boolean follow(int x, int sign, int y, long offset) {
    if (isFinite(y)) {
      if (isWord(x)) {
        return keep(x, sign > 0 ? window(y, lo(x) - offset) : mirror(y, offset - lo(x)));
      } else if (isInterval(y)) {
        return sign > 0
            ? between(x, lo(y) + offset, hi(y) + offset)
            : between(x, offset - hi(y), offset - lo(y));
      } else if (isFinite(x)) {
        read(y, other);
        other.map(sign, offset);
        return restrict(x, other);
      }
    }
    return restrict(x, (sign > 0 ? set(y) : set(y).negate()).shift(Num.of(offset)));
  }

  // Integers of any size.

  static Num bound(long bound) {
    return fits(bound) ? Num.of(bound) : bound < 0 ? Num.MINUS_INF : Num.INF;
  }

  Num min(int v) {
    return lo(v) == -INF && isWide(v) ? Shapes.wideEnd(heap, field(v, SHAPE), 0) : bound(lo(v));
  }

  Num max(int v) {
    long shape = field(v, SHAPE);
    return hi(v) == INF && isWide(v)
        ? Shapes.wideEnd(heap, shape, Shapes.wideEnds(heap, shape) - 1)
        : bound(hi(v));
  }

  /** The greatest magnitude. */
  Num reach(int v) {
    return max(v).max(min(v).negate());
  }

  /** Whether one value is left, of any size. */
  boolean isKnown(int v) {
    return isFixed(v) || (lo(v) == -INF && isWide(v) && min(v).equals(max(v)));
  }

  boolean isBounded(int v) {
    return isFinite(v) || (min(v).isFinite() && max(v).isFinite());
  }

  IntervalSet set(int v) {
    if (isInterval(v)) {
      return IntervalSet.of(min(v), max(v));
    } else if (isWide(v)) {
      return Shapes.wideSet(heap, field(v, SHAPE));
    }
    read(v, present);
    return present.toSet();
  }

  boolean contains(int v, Num x) {
    return x.fits() ? contains(v, x.value) : set(v).contains(x);
  }

  boolean containsInteger(int v, long integer) {
    return Cell.isSmallInt(integer)
        ? contains(v, Cell.intValue(integer))
        : contains(v, Num.of(w, integer));
  }

  boolean atLeast(int v, Num x) {
    return x.fits()
        ? atLeast(v, x.value)
        : !min(v).isBelow(x) || restrict(v, IntervalSet.of(x, Num.INF));
  }

  boolean atMost(int v, Num x) {
    return x.fits()
        ? atMost(v, x.value)
        : !x.isBelow(max(v)) || restrict(v, IntervalSet.of(Num.MINUS_INF, x));
  }

  boolean between(int v, Num lo, Num hi) {
    return !hi.isBelow(lo) && atLeast(v, lo) && atMost(v, hi);
  }

  boolean fix(int v, Num x) {
    return x.fits() ? fix(v, x.value) : restrict(v, IntervalSet.of(x));
  }

  boolean remove(int v, Num x) {
    return x.fits() ? remove(v, x.value) : restrict(v, IntervalSet.of(x).complement());
  }

  boolean restrict(int v, IntervalSet allowed) {
    IntervalSet before = set(v);
    IntervalSet after = before.intersect(allowed);
    w.checkpoint(16);
    if (after.isEmpty() || after.equals(before)) {
      return !after.isEmpty();
    } else if (after.fits()) {
      narrowed.set(after);
      return write(v, narrowed);
    }
    long shape = Shapes.wide(heap, after);
    boolean isKnown = after.min().equals(after.max());
    return update(v, -INF, INF, shape, isKnown ? FIXED : BOUND)
        && (!isKnown || bind(v, w.arg(shape, 0)));
  }

  /** Wakes what waits for the bounds, as if they had moved. */
  boolean touch(int v) {
    return isKnown(v) || update(v, lo(v), hi(v), field(v, SHAPE), BOUND);
  }
}
