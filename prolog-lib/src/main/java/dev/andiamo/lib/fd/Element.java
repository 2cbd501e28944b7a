package dev.andiamo.lib.fd;

import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Cell;

/** (I, V, X1, ..., Xn): V is the I-th X, value for value. */
final class Element extends Propagator {
  private final Support support;

  Element(Solver solver) {
    super(solver);
    support = new Support(s);
  }

  static boolean post(Solver solver, long[] args) {
    Store s = solver.store;
    long[] items = Args.list(s.w, args[1]);
    long index = ExpressionParser.variableOrInteger(s.w, args[0]);
    long value = ExpressionParser.variableOrInteger(s.w, args[2]);
    for (long item : items) {
      ExpressionParser.variableOrInteger(s.w, item);
    }
    if (Cell.isSmallInt(index)) {
      long place = Cell.intValue(index) - 1;
      return place >= 0 && place < items.length && LinearSum.unify(s, items[(int) place], value);
    }
    return s.between(s.record(index), 1, items.length)
        && solver.post(
            Kind.ELEMENT,
            Store.ON_ANY,
            solver.arguments(args[1], solver.argument(index), solver.argument(value)));
  }

  @Override
  boolean run(int p, int cause) {
    int index = var(p, 0);
    int value = var(p, 1);
    if (!s.isFixed(index)) {
      support.start(value);
      for (long i = s.lo(index);
          i != Store.INF;
          i = i < s.lo(index) ? s.lo(index) : s.after(index, i)) {
        int item = var(p, (int) i + 1);
        if (s.isFixed(item) ? s.contains(value, s.lo(item)) : s.meets(item, value, 0)) {
          support.addDomain(item);
        } else if (!s.remove(index, i)) {
          return false;
        }
      }
      if (index != value && !support.apply()) {
        return false;
      }
    }
    return !s.isFixed(index) || solver.identify(var(p, (int) s.lo(index) + 1), value);
  }

  @Override
  long goal(int p) {
    if (!s.isFixed(var(p, 0))) {
      return w.struct("element", term(p, 0), terms(p, 2, arity(p)), term(p, 1));
    }
    // Labelling the index leaves the item and the value two variables.
    long item = term(p, (int) s.lo(var(p, 0)) + 1);
    return s.isKnown(var(p, 1)) || item == term(p, 1) ? NO_GOAL : w.struct("#=", term(p, 1), item);
  }
}
