package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Cell;

/** (X, Y, Z): X * Y is Z. By bounds; a known factor also carries holes across. */
final class Product extends Propagator {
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
    if (s.isFixed(x) && s.lo(x) == 1) {
      return solver.identify(y, z);
    } else if (s.isFixed(y) && s.lo(y) == 1) {
      return solver.identify(x, z);
    } else if (!(isModest(x) && isModest(y) ? byLongs(x, y, z) : exactly(x, y, z))) {
      return false;
    }
    return s.isKnown(x) ? scale(x, y, z) : !s.isKnown(y) || scale(y, x, z);
  }

  private boolean isModest(int v) {
    return s.lo(v) >= 0 && s.hi(v) < 1 << 29;
  }

  private boolean byLongs(int x, int y, int z) {
    return s.between(z, s.lo(x) * s.lo(y), s.hi(x) * s.hi(y))
        && divideLongs(z, y, x)
        && divideLongs(z, x, y);
  }

  private boolean divideLongs(int z, int y, int x) {
    return (s.lo(x) * s.hi(y) >= s.lo(z)
            || (s.hi(y) > 0 && s.atLeast(x, (s.lo(z) + s.hi(y) - 1) / s.hi(y))))
        && (s.hi(x) * s.lo(y) <= s.hi(z) || s.atMost(x, s.hi(z) / s.lo(y)));
  }

  private boolean exactly(int x, int y, int z) {
    Num a = s.min(x).times(s.min(y));
    Num b = s.min(x).times(s.max(y));
    Num c = s.max(x).times(s.min(y));
    Num d = s.max(x).times(s.max(y));
    return s.between(z, a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
        && (s.contains(z, 0) || (s.remove(x, 0) && s.remove(y, 0)))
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

  private boolean scale(int known, int x, int z) {
    if (s.isInterval(x) && s.isInterval(z)) {
      return true;
    }
    Num k = s.min(known).abs();
    if (k.sign() == 0) {
      return true;
    }
    boolean isNegative = s.min(known).sign() < 0;
    if (s.isFinite(x) && s.isFinite(z) && k.fits()) {
      return scaleLongs(x, isNegative ? -1 : 1, k.value, z);
    }
    IntervalSet products = isNegative ? s.set(z).negate() : s.set(z);
    IntervalSet.Builder quotients = new IntervalSet.Builder();
    for (int i = 0; i < products.count(); i++) {
      quotients.add(products.lo(i).ceilDiv(k), products.hi(i).floorDiv(k));
    }
    if (!s.restrict(x, quotients.build())) {
      return false;
    }
    IntervalSet factors = isNegative ? s.set(x).negate() : s.set(x);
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
    return var(p, 0) == var(p, 1) ? postAgain(p) : super.aliased(p);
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
