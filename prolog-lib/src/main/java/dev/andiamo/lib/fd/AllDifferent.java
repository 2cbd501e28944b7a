package dev.andiamo.lib.fd;

import dev.andiamo.stacksets.Cell;
import java.util.HashSet;
import java.util.Set;

/**
 * (Shown, X1, ..., Xn): takes each known value from the other variables. Shown is 0 where it only
 * does the quick part of a stronger constraint.
 */
final class AllDifferent extends Propagator {
  AllDifferent(Solver solver) {
    super(solver);
  }

  static boolean post(Solver solver, long list, boolean isShown) {
    return solver.post(
        Kind.ALL_DIFFERENT, Store.ON_FIXED, solver.arguments(list, Cell.smallInt(isShown ? 1 : 0)));
  }

  @Override
  boolean run(int p, int cause) {
    if (cause != 0) {
      return spread(p, cause);
    }
    Set<Integer> seen = new HashSet<>();
    for (int i = 1; i < arity(p); i++) {
      int x = var(p, i);
      if (!seen.add(x) || (s.isKnown(x) && !spread(p, x))) {
        return false;
      }
    }
    return true;
  }

  private boolean spread(int p, int known) {
    long[] m = s.heap.cells();
    int last = p + Cell.arity(m[p]);
    long value = Store.lo(m, Store.domain(m, known));
    for (int at = p + FIRST + 1; at <= last; at++) {
      int x = Cell.address(m[at]);
      int d = Store.domain(m, x);
      if (Store.mayContain(m, d, value) && x != known) {
        if (!(value != -Store.INF ? s.removeFrom(m, x, d, value) : s.remove(x, s.min(known)))) {
          return false;
        }
        m = s.heap.cells();
      }
    }
    w.spend(16L * (last - p));
    return true;
  }

  @Override
  long goal(int p) {
    return number(p, 0) == 0 ? NO_GOAL : w.struct("all_different", terms(p, 1, arity(p)));
  }
}
