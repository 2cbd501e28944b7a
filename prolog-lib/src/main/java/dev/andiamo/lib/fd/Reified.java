package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Cell;

/** Propagators that tie a relation to a variable B, which is 0 or 1. */
abstract class Reified extends Propagator {
  Reified(Solver solver) {
    super(solver);
  }

  final long iff(long relation, int b) {
    if (!s.isFixed(b)) {
      return w.struct("#<==>", relation, s.term(b));
    }
    return s.lo(b) == 1 ? relation : w.struct("#\\", relation);
  }

  /** (X, C, B, T): X is C just if B is T. */
  static final class ValueIf extends Reified {
    ValueIf(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      return run(s, s.heap.cells(), p);
    }

    static boolean run(Store s, long[] m, int p) {
      int x = Cell.address(m[p + FIRST]);
      long c = Cell.intValue(m[p + FIRST + 1]);
      int b = Cell.address(m[p + FIRST + 2]);
      long truth = Cell.intValue(m[p + FIRST + 3]);
      int dx = Store.domain(m, x);
      int db = Store.domain(m, b);
      boolean isOpen = m[db + Store.LO] != m[db + Store.HI];
      if (!Store.mayContain(m, dx, c)
          || (!Cell.isSmallInt(m[dx + Store.SHAPE]) && !s.contains(x, c))) {
        return isOpen ? s.decide(b, 1 - truth) : Store.lo(m, db) != truth;
      } else if (m[dx + Store.LO] == m[dx + Store.HI]) {
        return isOpen ? s.decide(b, truth) : Store.lo(m, db) == truth;
      }
      return isOpen || (Store.lo(m, db) == truth ? s.decide(x, c) : s.removeFrom(m, x, dx, c));
    }

    @Override
    long goal(int p) {
      return s.isFixed(var(p, 2))
          ? NO_GOAL
          : iff(w.struct(number(p, 3) == 1 ? "#=" : "#\\=", term(p, 0), arg(p, 1)), var(p, 2));
    }
  }

  /** (X, Y, C, B, T): X is Y + C just if B is T. */
  static final class EqualIf extends Reified {
    EqualIf(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      long c = number(p, 2);
      int b = var(p, 3);
      long truth = number(p, 4);
      if (x == y) {
        return s.fix(b, c == 0 ? truth : 1 - truth);
      } else if (!s.isFixed(b)) {
        if (!s.meets(x, y, c)) {
          return s.decide(b, 1 - truth) && retire(p);
        }
        return !s.isKnown(x) || !s.isKnown(y) || s.decide(b, truth);
      } else if (s.lo(b) == truth) {
        return c == 0 ? solver.identify(x, y) : s.equate(x, 1, y, c);
      } else if (s.isFixed(x) || s.isFixed(y)) {
        return s.isFixed(x) ? s.remove(y, s.lo(x) - c) : s.remove(x, s.lo(y) + c);
      } else if (s.isKnown(x)) {
        return s.remove(y, s.min(x).plus(-c));
      }
      return !s.isKnown(y) || s.remove(x, s.min(y).plus(c));
    }

    @Override
    long goal(int p) {
      int b = var(p, 3);
      if (var(p, 0) == var(p, 1) || !s.meets(var(p, 0), var(p, 1), number(p, 2))) {
        return NO_GOAL;
      }
      boolean isEqual = number(p, 4) == (s.isFixed(b) ? s.lo(b) : 1);
      long relation = w.struct(isEqual ? "#=" : "#\\=", term(p, 0), plus(term(p, 1), number(p, 2)));
      return s.isFixed(b) ? relation : iff(relation, b);
    }
  }

  /** (X, Y, C, B): X is at most Y + C just if B is 1. */
  static final class LessIf extends Reified {
    LessIf(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      long c = number(p, 2);
      int b = var(p, 3);
      if (s.isFixed(b) && x != y) {
        return s.lo(b) == 1 ? Differences.less(s, x, y, c) : Differences.less(s, y, x, -c - 1);
      } else if (Differences.isLess(s, x, y, c)) {
        return s.fix(b, 1);
      }
      return !Differences.isLess(s, y, x, -c - 1) || s.fix(b, 0);
    }

    @Override
    long goal(int p) {
      int x = var(p, 0);
      int y = var(p, 1);
      long c = number(p, 2);
      if (Differences.isLess(s, x, y, c) || Differences.isLess(s, y, x, -c - 1)) {
        return NO_GOAL;
      }
      return iff(w.struct("#>=", plus(s.term(y), c), s.term(x)), var(p, 3));
    }
  }

  /** (X, Set, B): X is in the set, a wide shape, just if B is 1. */
  static final class MemberIf extends Reified {
    MemberIf(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int b = var(p, 2);
      IntervalSet set = Shapes.wideSet(s.heap, arg(p, 1));
      if (s.isFixed(b)) {
        return retire(p) && s.restrict(x, s.lo(b) == 1 ? set : set.complement());
      }
      IntervalSet domain = s.set(x);
      IntervalSet common = domain.intersect(set);
      return (!common.isEmpty() && !common.equals(domain))
          || (retire(p) && s.fix(b, common.isEmpty() ? 0 : 1));
    }

    @Override
    long goal(int p) {
      return iff(
          w.struct("in", term(p, 0), DomainTerms.write(w, Shapes.wideSet(s.heap, arg(p, 1)))),
          var(p, 2));
    }
  }
}
