package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Set;

/**
 * What a program can ask about domains and the constraints that are left. Nothing here changes
 * them.
 */
final class Reflection {
  private Reflection() {}

  static boolean isConstrained(Context w, long[] args) {
    long term = w.deref(args[0]);
    return Cell.isAttributed(term) && Solver.of(w).store.find(term) != 0;
  }

  static IntervalSet domain(Context w, long cell) {
    long term = ExpressionParser.variableOrInteger(w, cell);
    if (Cell.isInteger(term)) {
      return IntervalSet.of(Num.of(w, term));
    }
    Store s = Solver.of(w).store;
    int v = s.find(term);
    return v == 0 ? IntervalSet.ALL : s.set(v);
  }

  static boolean degree(Context w, long[] args) {
    long term = ExpressionParser.variableOrInteger(w, args[0]);
    Solver solver = Solver.of(w);
    int v = solver.store.find(term);
    LongStack goals = new LongStack();
    for (int p : v == 0 ? Set.<Integer>of() : solver.store.propagators(v)) {
      addGoals(w, goal(solver, p), goals);
    }
    return w.unify(args[1], Cell.smallInt(goals.size()));
  }

  private static void addGoals(Context w, long conjunction, LongStack goals) {
    long rest = conjunction;
    for (; rest != Propagator.NO_GOAL && w.functor(rest) == Atoms.COMMA; rest = w.arg(rest, 1)) {
      goals.push(w.arg(rest, 0));
    }
    if (rest != Propagator.NO_GOAL) {
      goals.push(rest);
    }
  }

  private static long goal(Solver solver, int p) {
    return solver.isAlive(p) ? solver.codeOf(p).goal(p) : Propagator.NO_GOAL;
  }

  /** (+Variable, -Goals): its domain, and the constraints of which it is the first unknown. */
  static boolean goals(Context w, long[] args) {
    Solver solver = Solver.of(w);
    Store s = solver.store;
    long variable = w.deref(args[0]);
    int v = s.find(variable);
    if (v == 0) {
      return w.unify(args[1], Atoms.NIL);
    }
    IntervalSet domain = s.set(v);
    boolean needsDomain = !domain.equals(IntervalSet.ALL);
    boolean isMentioned = false;
    LongStack goals = new LongStack();
    for (int p : s.propagators(v)) {
      boolean isOwn = firstUnknown(s, p) == v;
      long goal = isOwn || !(needsDomain || isMentioned) ? goal(solver, p) : Propagator.NO_GOAL;
      isMentioned |= goal != Propagator.NO_GOAL;
      if (isOwn) {
        addGoals(w, goal, goals);
      }
    }
    long list = Atoms.NIL;
    for (int i = goals.size() - 1; i >= 0; i--) {
      list = w.cons(goals.get(i), list);
    }
    return w.unify(
        args[1],
        needsDomain || !isMentioned
            ? w.cons(w.struct("in", variable, DomainTerms.write(w, domain)), list)
            : list);
  }

  private static int firstUnknown(Store s, int p) {
    long[] m = s.heap.cells();
    for (int at = p + Propagator.FIRST; at <= p + Cell.arity(m[p]); at++) {
      if (s.isRecord(m[at]) && !s.isKnown(Cell.address(m[at]))) {
        return Cell.address(m[at]);
      }
    }
    return 0;
  }
}
