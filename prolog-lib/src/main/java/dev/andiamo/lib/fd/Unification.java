package dev.andiamo.lib.fd;

import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.List;

/** What follows when a program binds a constrained variable. */
final class Unification {
  private Unification() {}

  /** The arguments are those of attr_unify_hook/2. */
  static boolean hook(Solver solver, long[] args) {
    Store s = solver.store;
    long record = s.w.deref(args[0]);
    long value = s.w.deref(args[1]);
    if (!s.isRecord(record)) {
      throw Errors.type(s.w, "clpfd_attribute", record);
    }
    int v = Cell.address(record);
    if (Cell.isInteger(value)) {
      return s.fix(v, Num.of(s.w, value));
    } else if (!Cell.isVar(value)) {
      throw Errors.type(s.w, "integer", value);
    }
    int other = s.find(value);
    if (other == 0) {
      s.attach(value, v);
      return true;
    }
    return other == v || merge(solver, v, other);
  }

  /** Hands the propagators of one record over to another. */
  private static boolean merge(Solver solver, int from, int into) {
    Store s = solver.store;
    List<Integer> aliased = new ArrayList<>();
    for (int p : s.propagators(from)) {
      if (solver.isAlive(p) && replace(s, p, Store.cell(from), Store.cell(into))) {
        aliased.add(p);
      }
    }
    for (int list = Store.ON_FIXED; list <= Store.ON_ANY; list++) {
      for (long rest = s.heap.cells()[from + list]; rest != Atoms.NIL; rest = s.w.arg(rest, 1)) {
        int p = Cell.address(s.w.arg(rest, 0));
        if (solver.isAlive(p) && !aliased.contains(p)) {
          s.subscribe(into, list, p);
        }
      }
    }
    IntervalSet known = s.set(from);
    if (!s.restrict(into, known) || (!s.set(into).equals(known) && !s.touch(into))) {
      return false;
    }
    for (int p : aliased) {
      if (solver.isAlive(p) && !solver.codeOf(p).aliased(p)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the propagator had the new record already. */
  private static boolean replace(Store s, int p, long old, long fresh) {
    boolean hadIt = false;
    for (int at = p + Cell.arity(s.heap.cells()[p]); at >= p + Propagator.FIRST; at--) {
      s.w.checkpoint();
      long arg = s.heap.cells()[at];
      hadIt |= arg == fresh;
      if (arg == old) {
        s.attributes.assign(at, fresh);
      }
    }
    return hadIt;
  }
}
