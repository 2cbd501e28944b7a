package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * (X, Y, Base, Bits, Reversed): X - Y is not Base + i, for each bit i. Constraints on one pair that
 * are posted in a row, as those of two queens are, share a propagator. It is cheaper to run again
 * than to retire.
 */
final class NotEqual extends Propagator {
  private static final int BASE = 2;
  private static final int BITS = 3;
  private static final int REVERSED = 4;
  private static final int TOP = Shapes.WORD - 1;

  NotEqual(Solver solver) {
    super(solver);
  }

  /** X is not Y + c, for two unknowns and a c that fits. */
  static boolean post(Solver solver, int x, int y, long c) {
    Store s = solver.store;
    long[] m = s.heap.cells();
    long list = m[x + Store.ON_FIXED];
    int p = list == Atoms.NIL ? 0 : Cell.address(m[Cell.address(list)]);
    if (p != 0
        && solver.isOfKind(p, Kind.NOT_EQUAL)
        && (m[p + FIRST] == Store.cell(y) || m[p + FIRST + 1] == Store.cell(y))) {
      long place = (m[p + FIRST] == Store.cell(x) ? c : -c) - Cell.intValue(m[p + FIRST + BASE]);
      if (place >= 0 && place <= TOP) {
        long reversed = m[p + FIRST + REVERSED] | Cell.smallInt(1L << (TOP - place));
        s.attributes.assign(p + FIRST + BITS, m[p + FIRST + BITS] | Cell.smallInt(1L << place));
        s.attributes.assign(p + FIRST + REVERSED, reversed);
        return true;
      }
    }
    int middle = TOP / 2;
    return solver.post(
        Kind.NOT_EQUAL,
        Store.ON_FIXED,
        Store.cell(x),
        Store.cell(y),
        Cell.smallInt(c - middle),
        Cell.smallInt(1L << middle),
        Cell.smallInt(1L << (TOP - middle)));
  }

  @Override
  boolean run(int p, int cause) {
    int known = s.isKnown(var(p, 0)) ? var(p, 0) : var(p, 1);
    return !s.isKnown(known) || run(s, s.heap.cells(), p, known);
  }

  static boolean run(Store s, long[] m, int p, int known) {
    int x = Cell.address(m[p + FIRST]);
    boolean isFirst = x == known;
    int other = isFirst ? Cell.address(m[p + FIRST + 1]) : x;
    long base = Cell.intValue(m[p + FIRST + BASE]);
    long offset = isFirst ? -base - TOP : base;
    long bits = Cell.intValue(m[p + FIRST + (isFirst ? REVERSED : BITS)]);
    long value = Store.lo(m, Store.domain(m, known));
    int d = Store.domain(m, other);
    long shape = m[d + Store.SHAPE];
    if (!Cell.isSmallInt(shape) || value == -Store.INF) {
      return oneByOne(s, known, other, offset, bits);
    }
    long doomed = Cell.intValue(shape) & Shapes.moved(bits, Store.lo(m, d) - value - offset);
    return doomed == 0 || s.setWord(m, other, d, Cell.intValue(shape) ^ doomed);
  }

  private static boolean oneByOne(Store s, int known, int other, long offset, long bits) {
    for (long left = bits; left != 0; left &= left - 1) {
      long step = offset + Long.numberOfTrailingZeros(left);
      if (!(s.isFixed(known)
          ? s.remove(other, s.lo(known) + step)
          : s.remove(other, s.min(known).plus(step)))) {
        return false;
      }
    }
    return true;
  }

  /** How many constraints it stands for. */
  static int count(long[] m, int p) {
    return Long.bitCount(Cell.intValue(m[p + FIRST + BITS]));
  }

  @Override
  boolean aliased(int p) {
    return (Shapes.moved(number(p, BITS), -number(p, BASE)) & 1) == 0 && retire(p);
  }

  @Override
  long goal(int p) {
    long goals = NO_GOAL;
    for (int place = TOP; place >= 0; place--) {
      long c = number(p, BASE) + place;
      if ((number(p, BITS) >>> place & 1) != 0 && s.meets(var(p, 0), var(p, 1), c)) {
        long goal = w.struct("#\\=", term(p, 0), plus(term(p, 1), c));
        goals = goals == NO_GOAL ? goal : w.struct(Atoms.COMMA, goal, goals);
      }
    }
    return goals;
  }
}
