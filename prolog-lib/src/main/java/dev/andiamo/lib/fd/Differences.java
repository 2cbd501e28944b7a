package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** Propagators on how far apart two variables are. Their offsets fit. */
final class Differences {
  private Differences() {}

  /** Makes x no more than y plus c. */
  static boolean less(Store s, int x, int y, long c) {
    long[] m = s.heap.cells();
    int dx = Store.domain(m, x);
    int dy = Store.domain(m, y);
    long most = Store.hi(m, dy);
    long least = Store.lo(m, dx);
    if (most == Store.INF || least == -Store.INF) {
      return s.atMost(x, s.max(y).plus(c)) && s.atLeast(y, s.min(x).plus(-c));
    }
    return s.atMost(x, most + c) && s.atLeast(y, least - c);
  }

  /** Whether that is certain. */
  static boolean isLess(Store s, int x, int y, long c) {
    if (x == y) {
      return c >= 0;
    }
    return s.isFinite(x) && s.isFinite(y)
        ? s.hi(x) <= s.lo(y) + c
        : !s.min(y).plus(c).isBelow(s.max(x));
  }

  /** (X, Y, C): X is at most Y + C. */
  static final class Less extends Propagator {
    Less(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      return less(s, var(p, 0), var(p, 1), number(p, 2));
    }

    @Override
    boolean aliased(int p) {
      return number(p, 2) >= 0 && retire(p);
    }

    @Override
    long goal(int p) {
      long c = number(p, 2);
      if (isLess(s, var(p, 0), var(p, 1), c)) {
        return NO_GOAL;
      }
      return c == 0
          ? w.struct("#>=", term(p, 1), term(p, 0))
          : w.struct("#=<", term(p, 0), w.struct("+", term(p, 1), Cell.smallInt(c)));
    }
  }

  /** (X, Sign, Y, C): X is Sign * Y + C, value for value. */
  static final class Offset extends Propagator {
    Offset(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      return s.equate(var(p, 0), (int) number(p, 1), var(p, 2), number(p, 3));
    }

    @Override
    boolean aliased(int p) {
      return postAgain(p);
    }

    @Override
    long goal(int p) {
      long c = number(p, 3);
      if (number(p, 1) < 0) {
        return w.struct("#=", w.struct("+", term(p, 0), term(p, 2)), arg(p, 3));
      }
      return w.struct("#=", plus(term(p, c < 0 ? 0 : 2), Math.abs(c)), term(p, c < 0 ? 2 : 0));
    }
  }

  /** (X, Y, Z): X + Y is Z. By bounds, and value for value once one of them is known. */
  static final class Sum extends Propagator {
    Sum(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      int z = var(p, 2);
      long[] m = s.heap.cells();
      int dx = Store.domain(m, x);
      int dy = Store.domain(m, y);
      int dz = Store.domain(m, z);
      long xLo = Store.lo(m, dx);
      long xHi = Store.hi(m, dx);
      long yLo = Store.lo(m, dy);
      long yHi = Store.hi(m, dy);
      long zLo = Store.lo(m, dz);
      long zHi = Store.hi(m, dz);
      if (xLo == xHi || yLo == yHi) {
        long known = xLo == xHi ? xLo : yLo;
        int other = xLo == xHi ? y : x;
        return known == 0 && !s.isSearching
            ? solver.identify(z, other)
            : s.equate(z, 1, other, known);
      } else if (zLo == zHi) {
        return s.equate(x, -1, y, zLo);
      } else if (Math.min(Math.min(xLo, yLo), zLo) == -Store.INF
          || Math.max(Math.max(xHi, yHi), zHi) == Store.INF) {
        return exactly(x, y, z);
      }
      return (zLo >= xLo + yLo || s.atLeast(z, xLo + yLo))
          && (zHi <= xHi + yHi || s.atMost(z, xHi + yHi))
          && (xLo >= zLo - yHi || s.atLeast(x, zLo - yHi))
          && (xHi <= zHi - yLo || s.atMost(x, zHi - yLo))
          && (yLo >= zLo - xHi || s.atLeast(y, zLo - xHi))
          && (yHi <= zHi - xLo || s.atMost(y, zHi - xLo));
    }

    private boolean exactly(int x, int y, int z) {
      return s.between(z, s.min(x).plus(s.min(y)), s.max(x).plus(s.max(y)))
          && s.between(x, s.min(z).minus(s.max(y)), s.max(z).minus(s.min(y)))
          && s.between(y, s.min(z).minus(s.max(x)), s.max(z).minus(s.min(x)));
    }

    @Override
    boolean aliased(int p) {
      return postAgain(p);
    }

    @Override
    long goal(int p) {
      return w.struct("#=", w.struct("+", term(p, 0), term(p, 1)), term(p, 2));
    }
  }

  /** (X, A, Y, B): X + A is at most Y, or Y + B is at most X. */
  static final class Apart extends Propagator {
    Apart(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 2);
      long a = number(p, 1);
      long b = number(p, 3);
      return x == y ? a <= 0 || b <= 0 : avoid(x, a, y, b) && avoid(y, b, x, a);
    }

    private boolean avoid(int x, long a, int y, long b) {
      return s.isFinite(x) && s.isFinite(y)
          ? s.removeAll(x, s.hi(y) - a + 1, s.lo(y) + b - 1)
          : s.restrict(x, IntervalSet.of(s.max(y).plus(1 - a), s.min(y).plus(b - 1)).complement());
    }

    @Override
    long goal(int p) {
      int x = var(p, 0);
      int y = var(p, 2);
      if (s.isKnown(x)
          || s.isKnown(y)
          || isLess(s, x, y, -number(p, 1))
          || isLess(s, y, x, -number(p, 3))) {
        return NO_GOAL;
      } else if (arg(p, 1) == arg(p, 3)) {
        return w.struct("#>=", w.struct("abs", w.struct("-", s.term(x), s.term(y))), arg(p, 1));
      }
      return w.struct(
          "#\\/",
          w.struct("#=<", plus(s.term(x), number(p, 1)), s.term(y)),
          w.struct("#=<", plus(s.term(y), number(p, 3)), s.term(x)));
    }
  }

  /** (X, Y, o(Order)): binds the order of zcompare/3 once it is certain. */
  static final class Order extends Propagator {
    Order(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      long order;
      if (isLess(s, x, y, -1)) {
        order = Atoms.LESS;
      } else if (isLess(s, y, x, -1)) {
        order = Atoms.GREATER;
      } else if (isLess(s, x, y, 0) && isLess(s, y, x, 0)) {
        order = Atoms.EQUAL;
      } else {
        return true;
      }
      return retire(p) && w.unify(w.arg(arg(p, 2), 0), order);
    }

    @Override
    long goal(int p) {
      long order = w.deref(w.arg(arg(p, 2), 0));
      return Cell.isVar(order) ? w.struct("zcompare", order, term(p, 0), term(p, 1)) : NO_GOAL;
    }
  }
}
