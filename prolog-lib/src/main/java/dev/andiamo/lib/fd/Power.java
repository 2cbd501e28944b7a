package dev.andiamo.lib.fd;

import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.stacksets.Cell;
import java.math.BigInteger;

/** (X, Y, Z): X to the power Y is Z. Only 1 and -1 have negative powers. */
final class Power extends Propagator {
  /** A bound with more bits than this is not worth having. */
  private static final int MOST_BITS = 1 << 18;

  private static final IntervalSet UNITS =
      IntervalSet.of(Num.MINUS_ONE).union(IntervalSet.of(Num.ONE));

  Power(Solver solver) {
    super(solver);
  }

  static boolean isDefined(Num x, Num y) {
    return y.sign() >= 0 || UNITS.contains(x);
  }

  /** Where it is defined. A result too large to hold is the error that it is for is/2. */
  static Num of(Context w, Num x, Num y) {
    if (x.bits() > 1 && (y.bits() > 6 || x.bits() * y.value > Long.SIZE)) {
      return Num.of(w, Arithmetic.eval(w, w.struct("^", x.toCell(w), y.toCell(w))));
    }
    return upper(x, y.abs());
  }

  /** The power, or an infinity of its sign if it is huge. The exponent is not negative. */
  private static Num upper(Num x, Num y) {
    if (y.sign() == 0) {
      return Num.ONE;
    } else if (x.bits() <= 1) {
      return y.isOdd() ? x : x.abs();
    } else if (!x.isFinite() || y.value > MOST_BITS / x.bits()) {
      return x.sign() < 0 && y.isOdd() ? Num.MINUS_INF : Num.INF;
    } else if (x.bits() * y.value > Long.SIZE) {
      return Num.of(x.toBig().pow((int) y.value));
    }
    Num power = x;
    for (long i = 1; i < y.value; i++) {
      power = power.times(x);
    }
    return power;
  }

  /** The power, or something nearer to 0 if it is huge. */
  private static Num inner(Num x, Num y) {
    Num power = upper(x, y);
    return power.isFinite() ? power : x;
  }

  /** The greatest integer whose k-th power is at most n, which is not negative. */
  private static Num root(Num n, Num k) {
    if (!n.isFinite() || n.sign() == 0 || k.value == 1) {
      return n;
    } else if (k.value >= n.bits()) {
      return Num.ONE;
    } else if (k.value == 2 && n.bits() <= 50) {
      return Num.of((long) Math.sqrt((double) n.value));
    }
    // Newton's method, from above.
    int degree = (int) k.value;
    BigInteger guess = BigInteger.ONE.shiftLeft((n.bits() + degree - 1) / degree);
    while (true) {
      BigInteger next =
          guess
              .multiply(BigInteger.valueOf(degree - 1L))
              .add(n.toBig().divide(guess.pow(degree - 1)))
              .divide(k.toBig());
      if (next.compareTo(guess) >= 0) {
        return Num.of(guess);
      }
      guess = next;
    }
  }

  /** The same for an odd k, and any n. */
  private static Num floorRoot(Num n, Num k) {
    return n.sign() >= 0 ? root(n, k) : root(n.negate().plus(-1), k).plus(1).negate();
  }

  /** The greatest exponent that takes a base of 2 or more to at most n, or -1. */
  private static long log(Num base, Num n) {
    long low = n.sign() > 0 ? (n.bits() - 1) / base.bits() : -1;
    long high = n.sign() > 0 ? n.bits() / (base.bits() - 1) : -1;
    while (low < high) {
      long middle = (low + high + 1) / 2;
      if (base.toBig().pow((int) middle).compareTo(n.toBig()) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  @Override
  boolean run(int p, int cause) {
    int x = var(p, 0);
    int y = var(p, 1);
    int z = var(p, 2);
    if ((!s.contains(x, 1) && !s.contains(x, -1) && !s.atLeast(y, 0))
        || (s.max(y).sign() < 0 && !s.restrict(x, UNITS))) {
      return false;
    } else if (!s.isKnown(y)) {
      return (s.contains(z, 1) || (s.remove(y, 0) && s.remove(x, 1))) && anyExponent(x, y, z);
    }
    Num k = s.min(y).abs();
    if (k.sign() == 0) {
      return s.fix(z, 1) && retire(p);
    } else if (k.equals(Num.ONE)) {
      return solver.identify(x, z);
    } else if (!(k.isOdd() ? oddRoots(x, k, z) : evenRoots(x, k, z))) {
      return false;
    } else if (s.isKnown(x)) {
      return s.fix(z, of(w, s.min(x), k));
    } else if (k.isOdd()) {
      return s.between(
          z,
          s.min(x).sign() > 0 ? inner(s.min(x), k) : upper(s.min(x), k),
          s.max(x).sign() < 0 ? inner(s.max(x), k) : upper(s.max(x), k));
    }
    return s.between(z, inner(nearest(x), k), upper(s.reach(x), k));
  }

  private boolean oddRoots(int x, Num k, int z) {
    return s.between(x, floorRoot(s.min(z).negate(), k).negate(), floorRoot(s.max(z), k));
  }

  private boolean evenRoots(int x, Num k, int z) {
    if (!s.atLeast(z, 0)) {
      return false;
    }
    Num least = s.min(z).sign() == 0 ? Num.ZERO : root(s.min(z).plus(-1), k).plus(1);
    Num most = root(s.max(z), k);
    if (s.min(x).sign() >= 0) {
      return s.between(x, least, most);
    }
    IntervalSet roots = IntervalSet.of(least, most);
    return s.restrict(x, roots.union(roots.negate()));
  }

  /** The least magnitude. */
  private Num nearest(int v) {
    if (s.min(v).sign() >= 0) {
      return s.min(v);
    }
    IntervalSet set = s.set(v);
    return set.union(set.negate()).intersect(IntervalSet.of(Num.ZERO, Num.INF)).min();
  }

  private boolean anyExponent(int x, int y, int z) {
    Num base = s.reach(x).max(Num.ONE);
    Num most = upper(base, s.max(y).max(Num.ZERO));
    Num least =
        s.min(x).sign() > 0
            ? inner(s.min(x), s.min(y).max(Num.ZERO))
            : s.min(x).sign() == 0 ? Num.ZERO : most.negate();
    if (!s.between(z, least, most)) {
      return false;
    }
    Num reach = s.reach(z);
    if (reach.isFinite() && nearest(x).bits() > 1 && !s.atMost(y, log(nearest(x), reach))) {
      return false;
    } else if (base.isFinite()
        && base.bits() > 1
        && nearest(z).bits() > 1
        && !s.atLeast(y, log(base, nearest(z).plus(-1)) + 1)) {
      return false;
    }
    return s.min(y).sign() <= 0
        || s.between(x, root(reach, s.min(y)).negate(), root(reach, s.min(y)));
  }

  @Override
  long goal(int p) {
    boolean holds =
        s.isKnown(var(p, 1))
            && (s.isKnown(var(p, 2))
                || (term(p, 0) == term(p, 2) && term(p, 1) == Cell.smallInt(1)));
    return holds ? NO_GOAL : w.struct("#=", w.struct("^", term(p, 0), term(p, 1)), term(p, 2));
  }
}
