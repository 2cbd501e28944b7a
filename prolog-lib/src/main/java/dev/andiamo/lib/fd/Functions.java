package dev.andiamo.lib.fd;

import dev.andiamo.engine.arith.Arithmetic;

/** The propagators of the remaining arithmetic functions. */
final class Functions {
  private Functions() {}

  /** (X, Z): Z is abs(X), value for value. */
  static final class Absolute extends Propagator {
    Absolute(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int z = var(p, 1);
      if (x == z) {
        return s.atLeast(x, 0) && retire(p);
      } else if (s.lo(x) >= 0 || s.hi(x) <= 0) {
        return s.equate(z, s.lo(x) >= 0 ? 1 : -1, x, 0);
      } else if (!s.between(z, Num.ZERO, s.reach(x))) {
        return false;
      } else if (s.isFinite(x) && s.isInterval(x) && s.isInterval(z)) {
        return s.between(x, -s.hi(z), s.hi(z)) && s.removeAll(x, 1 - s.lo(z), s.lo(z) - 1);
      } else if (s.isWord(x) && s.isWord(z)) {
        return s.keep(z, s.window(x, s.lo(z)) | s.mirror(x, -s.lo(z)))
            && s.keep(x, s.window(z, s.lo(x)) | s.mirror(z, -s.lo(x)));
      }
      return s.restrict(z, withNegatives(x)) && s.restrict(x, withNegatives(z));
    }

    private IntervalSet withNegatives(int v) {
      IntervalSet set = s.set(v);
      return set.union(set.negate());
    }

    @Override
    long goal(int p) {
      return s.isKnown(var(p, 1))
          ? NO_GOAL
          : w.struct("#=", term(p, 1), w.struct("abs", term(p, 0)));
    }
  }

  /** (X, Y, Z, Greatest): Z is max(X, Y) if Greatest is 1, and else min(X, Y). */
  static final class Extreme extends Propagator {
    Extreme(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      int z = var(p, 2);
      boolean greatest = number(p, 3) == 1;
      if (!trail(x, z, greatest) || !trail(y, z, greatest)) {
        return false;
      } else if (trails(x, y, 0, greatest) || trails(x, z, -1, greatest)) {
        return solver.identify(y, z);
      } else if (trails(y, x, 0, greatest) || trails(y, z, -1, greatest)) {
        return solver.identify(x, z);
      } else if (s.isFinite(x) && s.isFinite(y)) {
        return greatest
            ? s.atMost(z, Math.max(s.hi(x), s.hi(y)))
            : s.atLeast(z, Math.min(s.lo(x), s.lo(y)));
      }
      return greatest ? s.atMost(z, s.max(x).max(s.max(y))) : s.atLeast(z, s.min(x).min(s.min(y)));
    }

    private boolean trail(int a, int b, boolean greatest) {
      return Differences.less(s, greatest ? a : b, greatest ? b : a, 0);
    }

    private boolean trails(int a, int b, long by, boolean greatest) {
      return Differences.isLess(s, greatest ? a : b, greatest ? b : a, by);
    }

    @Override
    long goal(int p) {
      boolean greatest = number(p, 3) == 1;
      boolean holds =
          (term(p, 0) == term(p, 2) && trails(var(p, 1), var(p, 2), 0, greatest))
              || (term(p, 1) == term(p, 2) && trails(var(p, 0), var(p, 2), 0, greatest));
      return holds
          ? NO_GOAL
          : w.struct("#=", term(p, 2), w.struct(greatest ? "max" : "min", term(p, 0), term(p, 1)));
    }
  }

  /** (Name, Z, X) or (Name, Z, X, Y): Z is what is/2 makes of the function, once it can. */
  static final class Bitwise extends Propagator {
    Bitwise(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      long[] operands = new long[arity(p) - 2];
      for (int i = 0; i < operands.length; i++) {
        if (!s.isKnown(var(p, 2 + i))) {
          return true;
        }
        operands[i] = s.min(var(p, 2 + i)).toCell(w);
      }
      return retire(p)
          && s.fix(var(p, 1), Num.of(w, Arithmetic.eval(w, w.struct(arg(p, 0), operands))));
    }

    @Override
    long goal(int p) {
      return w.struct(
          "#=",
          term(p, 1),
          arity(p) == 3
              ? w.struct(arg(p, 0), term(p, 2))
              : w.struct(arg(p, 0), term(p, 2), term(p, 3)));
    }
  }
}
