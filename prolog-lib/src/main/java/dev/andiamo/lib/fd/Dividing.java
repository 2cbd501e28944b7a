package dev.andiamo.lib.fd;

/**
 * Propagators (X, Y, Z, Floors) where Z comes of dividing X by Y, which is not 0. The quotient is
 * rounded down if Floors is 1, and else towards 0.
 */
abstract class Dividing extends Propagator {
  Dividing(Solver solver) {
    super(solver);
  }

  final boolean floors(int p) {
    return number(p, 3) == 1;
  }

  final long goal(int p, String name) {
    return s.isKnown(var(p, 0)) && s.isKnown(var(p, 1))
        ? NO_GOAL
        : w.struct("#=", w.struct(name, term(p, 0), term(p, 1)), term(p, 2));
  }

  static Num divide(Num x, Num y, boolean floors) {
    return floors ? x.floorDiv(y) : x.truncDiv(y);
  }

  static Num remainder(Num x, Num y, boolean floors) {
    return x.mod(floors || x.sign() * y.sign() >= 0 ? y : y.negate());
  }

  static final class Quotient extends Dividing {
    Quotient(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      int z = var(p, 2);
      if (x == y) {
        return s.remove(y, 0) && s.fix(z, 1);
      } else if (!s.remove(y, 0)
          || !forwards(x, y, z, floors(p))
          || !backwards(x, y, z, floors(p))) {
        return false;
      } else if (!s.isKnown(y) && !signOfDivisor(x, y, z)) {
        return false;
      } else if (s.isKnown(y) || s.min(x).sign() < 0 || s.min(y).sign() < 0) {
        return floors(p) || s.contains(z, 0) || s.between(y, s.reach(x).negate(), s.reach(x));
      }
      return s.min(z).sign() < 0
          || (s.atLeast(y, s.min(x).floorDiv(s.max(z).plus(1)).plus(1))
              && (s.min(z).sign() == 0 || s.atMost(y, s.max(x).floorDiv(s.min(z)))));
    }

    /** A quotient other than 0 has the sign of x times y. */
    private boolean signOfDivisor(int x, int y, int z) {
      int ofX = s.min(x).sign() >= 0 ? 1 : s.max(x).sign() <= 0 ? -1 : 0;
      int ofZ = s.min(z).sign() > 0 ? 1 : s.max(z).sign() < 0 ? -1 : 0;
      return ofX * ofZ == 0 || (ofX == ofZ ? s.atLeast(y, 1) : s.atMost(y, -1));
    }

    // Both take the signs of y apart: x / y is -x / -y.

    private boolean forwards(int x, int y, int z, boolean floors) {
      Num lo = Num.INF;
      Num hi = Num.MINUS_INF;
      for (int sign = -1; sign <= 1; sign += 2) {
        Num near = Num.ONE.max(sign > 0 ? s.min(y) : s.max(y).negate());
        Num far = sign > 0 ? s.max(y) : s.min(y).negate();
        if (far.sign() > 0) {
          Num least = sign > 0 ? s.min(x) : s.max(x).negate();
          Num most = sign > 0 ? s.max(x) : s.min(x).negate();
          lo = lo.min(divide(least, least.sign() >= 0 ? far : near, floors));
          hi = hi.max(divide(most, most.sign() >= 0 ? near : far, floors));
        }
      }
      return s.between(z, lo, hi);
    }

    private boolean backwards(int x, int y, int z, boolean floors) {
      Num lo = Num.INF;
      Num hi = Num.MINUS_INF;
      Num low = s.min(z);
      Num high = s.max(z);
      for (int sign = -1; sign <= 1; sign += 2) {
        Num near = Num.ONE.max(sign > 0 ? s.min(y) : s.max(y).negate());
        Num far = sign > 0 ? s.max(y) : s.min(y).negate();
        if (far.sign() > 0) {
          Num least =
              low.sign() > 0
                  ? low.times(near)
                  : floors ? low.times(far) : low.plus(-1).times(far).plus(1);
          Num most =
              high.sign() >= 0
                  ? high.plus(1).times(far).plus(-1)
                  : floors ? high.plus(1).times(near).plus(-1) : high.times(near);
          lo = lo.min(sign > 0 ? least : most.negate());
          hi = hi.max(sign > 0 ? most : least.negate());
        }
      }
      return s.between(x, lo, hi);
    }

    @Override
    long goal(int p) {
      return s.isKnown(var(p, 1)) && s.isKnown(var(p, 2))
          ? NO_GOAL
          : goal(p, floors(p) ? "div" : "//");
    }
  }

  static final class Remainder extends Dividing {
    Remainder(Solver solver) {
      super(solver);
    }

    @Override
    boolean run(int p, int cause) {
      int x = var(p, 0);
      int y = var(p, 1);
      int z = var(p, 2);
      boolean floors = floors(p);
      if (y == z || !s.remove(y, 0)) {
        return false;
      } else if (x == y) {
        return s.fix(z, 0);
      } else if (s.isKnown(x) && s.isKnown(y)) {
        return s.fix(z, remainder(s.min(x), s.min(y), floors));
      } else if (!(floors ? likeDivisor(x, y, z) : likeDividend(x, y, z))) {
        return false;
      } else if (s.min(x).sign() >= 0 && s.max(x).isBelow(s.min(y))) {
        return s.equate(x, 1, z, 0);
      } else if (!s.isKnown(y)) {
        // The divisor divides x - z, which is not 0 if the two differ.
        Num most = s.max(x).minus(s.min(z)).max(s.max(z).minus(s.min(x)));
        return s.meets(x, z, 0) || s.between(y, most.negate(), most);
      } else if (floors) {
        return byPeriod(x, s.min(y), z);
      }
      Num period = s.min(y).abs();
      return s.min(x).sign() >= 0
          ? byPeriod(x, period, z)
          : s.max(x).sign() > 0 || byPeriod(x, period.negate(), z);
    }

    private boolean likeDivisor(int x, int y, int z) {
      return s.between(z, Num.ZERO.min(s.min(y).plus(1)), Num.ZERO.max(s.max(y).plus(-1)))
          && (s.min(z).sign() <= 0 || s.atLeast(y, s.min(z).plus(1)))
          && (s.max(z).sign() >= 0 || s.atMost(y, s.max(z).plus(-1)))
          && (s.min(x).sign() < 0 || s.atMost(z, s.max(x)))
          && (s.max(x).sign() > 0 || s.atLeast(z, s.min(x)));
    }

    private boolean likeDividend(int x, int y, int z) {
      Num most = s.reach(y).plus(-1);
      if (!s.between(
          z, most.negate().max(Num.ZERO.min(s.min(x))), most.min(Num.ZERO.max(s.max(x))))) {
        return false;
      }
      Num least = s.min(z).max(s.max(z).negate());
      return least.sign() <= 0
          || ((s.min(z).sign() > 0 ? s.atLeast(x, least) : s.atMost(x, least.negate()))
              && s.restrict(y, IntervalSet.of(least.negate(), least).complement()));
    }

    /** Moves the bounds of x to values whose residues are within those of z. */
    private boolean byPeriod(int x, Num period, int z) {
      Num lo = s.min(x);
      if (lo.isFinite()) {
        Num residue = lo.mod(period);
        Num start = lo.minus(residue).plus(s.min(z));
        if (!s.atLeast(x, s.max(z).isBelow(residue) ? start.plus(period.abs()) : start)) {
          return false;
        }
      }
      Num hi = s.max(x);
      if (hi.isFinite()) {
        Num residue = hi.mod(period);
        Num end = hi.minus(residue).plus(s.max(z));
        if (!s.atMost(x, residue.isBelow(s.min(z)) ? end.minus(period.abs()) : end)) {
          return false;
        }
      }
      return !s.isBounded(x)
          || !s.min(x).floorDiv(period).equals(s.max(x).floorDiv(period))
          || s.between(z, s.min(x).mod(period), s.max(x).mod(period));
    }

    @Override
    long goal(int p) {
      return goal(p, floors(p) ? "mod" : "rem");
    }
  }
}
