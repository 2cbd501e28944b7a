package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Cell;

/** (X, Y, Z): X * Y is Z. By bounds; a known factor also carries holes across. */
final class Product extends Propagator {
  /** The product of two numbers below this fits. */
  private static final long MODEST = 1 << 29;

  private final Ranges from = new Ranges();
  private final Ranges to = new Ranges();

  Product(Solver solver) {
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
    long xLo = Store.lo(m, dx);
    long xHi = Store.hi(m, dx);
    long yLo = Store.lo(m, dy);
    long yHi = Store.hi(m, dy);
    boolean isModest = Math.max(Math.max(-xLo, xHi), Math.max(-yLo, yHi)) < MODEST;
    if (xLo == xHi && yLo == yHi && isModest) {
      return s.fix(z, xLo * yLo);
    } else if (xLo == xHi || yLo == yHi) {
      return xLo == xHi ? scale(xLo, y, z) : scale(yLo, x, z);
    } else if ((z == y || z == x) && !s.contains(z, 0)) {
      return s.fix(z == y ? x : y, 1);
    } else if (!isModest) {
      return exactly(x, y, z);
    }
    long a = xLo * yLo;
    long b = xLo * yHi;
    long c = xHi * yLo;
    long d = xHi * yHi;
    return s.between(
            z, Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)))
        && avoidZero(x, y, z)
        && divideLongs(z, y, x)
        && divideLongs(z, x, y);
  }

  private boolean avoidZero(int x, int y, int z) {
    return s.contains(z, 0) || (s.remove(x, 0) && s.remove(y, 0));
  }

  /** As {@link #divide}, where all is finite. */
  private boolean divideLongs(int z, int y, int x) {
    if (s.contains(y, 0) && s.contains(z, 0)) {
      return true;
    }
    long lo = Store.INF;
    long hi = -Store.INF;
    for (int sign = s.lo(y) < 0 ? -1 : 1; sign <= 1; sign += 2) {
      long near = Math.max(1, sign > 0 ? s.lo(y) : -s.hi(y));
      long far = sign > 0 ? s.hi(y) : -s.lo(y);
      if (far > 0) {
        long least = sign > 0 ? s.lo(z) : -s.hi(z);
        long most = sign > 0 ? s.hi(z) : -s.lo(z);
        lo = Math.min(lo, -Math.floorDiv(-least, least >= 0 ? far : near));
        hi = Math.max(hi, Math.floorDiv(most, most >= 0 ? near : far));
      }
    }
    return s.between(x, lo, hi);
  }

  private boolean exactly(int x, int y, int z) {
    Num a = s.min(x).times(s.min(y));
    Num b = s.min(x).times(s.max(y));
    Num c = s.max(x).times(s.min(y));
    Num d = s.max(x).times(s.max(y));
    return s.between(z, a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
        && avoidZero(x, y, z)
        && divide(z, y, x)
        && divide(z, x, y);
  }

  /** Narrows x, taking the negative and the positive values of y apart. */
  private boolean divide(int z, int y, int x) {
    if (s.contains(z, 0) && s.contains(y, 0)) {
      return true;
    }
    Num lo = Num.INF;
    Num hi = Num.MINUS_INF;
    for (int sign = -1; sign <= 1; sign += 2) {
      Num near = Num.ONE.max(sign > 0 ? s.min(y) : s.max(y).negate());
      Num far = sign > 0 ? s.max(y) : s.min(y).negate();
      if (far.sign() > 0) {
        Num least = sign > 0 ? s.min(z) : s.max(z).negate();
        Num most = sign > 0 ? s.max(z) : s.min(z).negate();
        lo = lo.min(least.ceilDiv(least.sign() >= 0 ? far : near));
        hi = hi.max(most.floorDiv(most.sign() >= 0 ? near : far));
      }
    }
    return s.between(x, lo, hi);
  }

  private boolean scale(long k, int x, int z) {
    if (k == 0) {
      return s.fix(z, 0);
    } else if (k == 1) {
      return solver.identify(x, z);
    } else if (!s.isFinite(x) || !s.isFinite(z)) {
      return scaleExactly(Num.of(k), x, z);
    } else if (!s.isInterval(x) || !s.isInterval(z)) {
      return scaleLongs(x, Long.signum(k), Math.abs(k), z);
    }
    long first = k > 0 ? s.lo(z) : s.hi(z);
    long last = k > 0 ? s.hi(z) : s.lo(z);
    return s.between(x, -Math.floorDiv(-first, k), Math.floorDiv(last, k))
        && s.between(z, k * (k > 0 ? s.lo(x) : s.hi(x)), k * (k > 0 ? s.hi(x) : s.lo(x)));
  }

  private boolean scaleExactly(Num factor, int x, int z) {
    Num k = factor.abs();
    IntervalSet products = factor.sign() < 0 ? s.set(z).negate() : s.set(z);
    IntervalSet.Builder quotients = new IntervalSet.Builder();
    for (int i = 0; i < products.count(); i++) {
      quotients.add(products.lo(i).ceilDiv(k), products.hi(i).floorDiv(k));
    }
    if (!s.restrict(x, quotients.build())) {
      return false;
    }
    IntervalSet factors = factor.sign() < 0 ? s.set(x).negate() : s.set(x);
    IntervalSet.Builder multiples = new IntervalSet.Builder();
    for (int i = 0; i < factors.count(); i++) {
      multiples.add(factors.lo(i).times(k), factors.hi(i).times(k));
    }
    return s.restrict(z, multiples.build());
  }

  private boolean scaleLongs(int x, int sign, long k, int z) {
    s.read(z, from);
    from.map(sign, 0);
    to.clear();
    for (int i = 0; i < from.count; i++) {
      long lo = -Math.floorDiv(-from.los[i], k);
      long hi = Math.floorDiv(from.his[i], k);
      if (to.count > 0 && to.his[to.count - 1] + 1 >= lo) {
        to.his[to.count - 1] = hi;
      } else if (lo <= hi) {
        to.add(lo, hi);
      }
    }
    if (!s.restrict(x, to)) {
      return false;
    }
    // These are within the bounds of z.
    s.read(x, to);
    for (int i = 0; i < to.count; i++) {
      to.los[i] *= k;
      to.his[i] *= k;
    }
    to.map(sign, 0);
    return s.restrict(z, to);
  }

  @Override
  boolean aliased(int p) {
    return postAgain(p);
  }

  @Override
  long goal(int p) {
    long zero = Cell.smallInt(0);
    long one = Cell.smallInt(1);
    boolean holds =
        (term(p, 2) == term(p, 0) && (term(p, 0) == zero || term(p, 1) == one))
            || (term(p, 2) == term(p, 1) && (term(p, 1) == zero || term(p, 0) == one));
    return holds ? NO_GOAL : w.struct("#=", w.struct("*", term(p, 0), term(p, 1)), term(p, 2));
  }
}
