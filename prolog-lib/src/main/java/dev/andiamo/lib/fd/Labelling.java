package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/**
 * The steps of labeling/2. The search itself is a disjunction in Prolog, and both of its branches
 * work their value out from the domain, which backtracking has restored.
 */
final class Labelling {
  // Which variable is next.
  private static final int LEFTMOST = 0;
  private static final int FIRST_FAIL = 1;
  private static final int MOST_CONSTRAINED = 2;
  private static final int LEAST_BOUND = 3;

  // The bits of a way to branch.
  private static final int DOWN = 1;
  private static final int BISECT = 2;

  private Labelling() {}

  /** (+Variables, -Place): the first, from 1, whose domain is infinite. Fails if there is none. */
  static boolean firstInfinite(Context w, long[] args) {
    Store s = Solver.of(w).store;
    long[] items = Args.list(w, args[0]);
    for (int i = 0; i < items.length; i++) {
      long item = ExpressionParser.variableOrInteger(w, items[i]);
      if (Cell.isVar(item) && (s.find(item) == 0 || !s.isBounded(s.find(item)))) {
        return w.unify(args[1], Cell.smallInt(i + 1L));
      }
    }
    return false;
  }

  /**
   * (+Variables, +Rule, -Rest, -Chosen): Rest starts at the first unbound one. With none, Chosen is
   * [].
   */
  static boolean select(Context w, long[] args) {
    long rest = w.deref(args[0]);
    while (Cell.isList(rest) && !Cell.isVar(w.deref(w.arg(rest, 0)))) {
      rest = w.deref(w.arg(rest, 1));
    }
    if (!Cell.isList(rest)) {
      return w.unify(args[3], Atoms.NIL);
    }
    int rule = (int) Cell.intValue(w.deref(args[1]));
    long chosen = rule == LEFTMOST ? w.deref(w.arg(rest, 0)) : best(Solver.of(w), rest, rule);
    return w.unify(args[2], rest) && w.unify(args[3], chosen);
  }

  private static long best(Solver solver, long list, int rule) {
    Store s = solver.store;
    Context w = s.w;
    long chosen = Atoms.NIL;
    int best = 0;
    long bestKey = Long.MAX_VALUE;
    int bestDegree = -1;
    for (long rest = list; Cell.isList(rest); rest = w.deref(w.arg(rest, 1))) {
      long item = w.deref(w.arg(rest, 0));
      if (!Cell.isVar(item)) {
        continue;
      }
      int v = recordOf(s, item);
      long key = s.isFinite(v) ? key(s, v, rule) : exactKey(s, v, rule).value;
      int order =
          key != bestKey
              ? Long.compare(key, bestKey)
              : Store.fits(key) ? 0 : exactKey(s, v, rule).compareTo(exactKey(s, best, rule));
      int degree = -1;
      if (order == 0 && rule == MOST_CONSTRAINED) {
        bestDegree = bestDegree < 0 ? degree(solver, best) : bestDegree;
        degree = degree(solver, v);
        order = bestDegree - degree;
      }
      if (order < 0) {
        chosen = item;
        best = v;
        bestKey = key;
        bestDegree = degree;
        if (rule == FIRST_FAIL && key == 2) {
          break;
        }
      }
    }
    return chosen;
  }

  /** A goal that woke during the search may have deleted the attribute. */
  private static int recordOf(Store s, long variable) {
    int v = s.find(variable);
    if (v == 0) {
      throw Errors.instantiation();
    }
    return v;
  }

  private static long key(Store s, int v, int rule) {
    return rule < LEAST_BOUND ? s.size(v) : rule == LEAST_BOUND ? s.lo(v) : -s.hi(v);
  }

  private static Num exactKey(Store s, int v, int rule) {
    return rule < LEAST_BOUND
        ? s.set(v).size()
        : rule == LEAST_BOUND ? s.min(v) : s.max(v).negate();
  }

  /** How many constraints a variable has had, as SWI-Prolog counts for ffc. */
  private static int degree(Solver solver, int v) {
    long[] m = solver.store.heap.cells();
    int degree = 0;
    for (int list = Store.ON_FIXED; list <= Store.ON_ANY; list++) {
      for (long rest = m[v + list]; rest != Atoms.NIL; rest = m[Cell.address(rest) + 1]) {
        int p = Cell.address(m[Cell.address(rest)]);
        degree += solver.isOfKind(p, Kind.NOT_EQUAL) ? NotEqual.count(m, p) : 1;
      }
    }
    return degree;
  }

  /** (+Variable, +Way): takes the first value, or the first half. */
  static boolean first(Solver solver, long[] args) {
    return branch(solver, args, true);
  }

  /** The same for all the others. */
  static boolean others(Solver solver, long[] args) {
    return branch(solver, args, false);
  }

  private static boolean branch(Solver solver, long[] args, boolean isFirst) {
    Store s = solver.store;
    solver.store.isSearching = true;
    int v = recordOf(s, s.w.deref(args[0]));
    long way = Cell.intValue(s.w.deref(args[1]));
    boolean isUp = (way & DOWN) == 0;
    if ((way & BISECT) != 0) {
      Num middle = s.min(v).plus(s.max(v)).truncDiv(Num.of(2)).min(s.max(v).plus(-1));
      return isUp == isFirst ? s.atMost(v, middle) : s.atLeast(v, middle.plus(1));
    } else if (s.isFinite(v)) {
      long value = isUp ? s.lo(v) : s.hi(v);
      return isFirst ? s.fix(v, value) : s.remove(v, value);
    }
    Num value = isUp ? s.min(v) : s.max(v);
    return isFirst ? s.fix(v, value) : s.remove(v, value);
  }

  /** (+Variable, +Value). */
  static boolean assign(Solver solver, long[] args) {
    solver.store.isSearching = true;
    return solver.store.fix(
        solver.store.record(args[0]),
        Num.of(solver.w, ExpressionParser.integer(solver.w, args[1])));
  }

  /** (+Variable, +Way, +Value, -Next): the value after one, if there is any. */
  static boolean next(Context w, long[] args) {
    Store s = Solver.of(w).store;
    int v = recordOf(s, w.deref(args[0]));
    boolean isUp = (Cell.intValue(w.deref(args[1])) & DOWN) == 0;
    Num value = Num.of(w, ExpressionParser.integer(w, args[2]));
    if (isUp && s.isFinite(v)) {
      long next = s.after(v, value.value);
      return next != Store.INF && w.unify(args[3], Cell.smallInt(next));
    }
    IntervalSet left =
        s.set(v)
            .intersect(
                isUp
                    ? IntervalSet.of(value.plus(1), Num.INF)
                    : IntervalSet.of(Num.MINUS_INF, value.plus(-1)));
    return !left.isEmpty() && w.unify(args[3], (isUp ? left.min() : left.max()).toCell(w));
  }

  /**
   * (+Cost, +Incumbent): the cost is below the argument of the incumbent, if that is an integer.
   */
  static boolean improve(Solver solver, long[] args) {
    Context w = solver.w;
    solver.store.isSearching = true;
    long best = w.deref(w.arg(w.deref(args[1]), 0));
    long cost = w.deref(args[0]);
    return !Cell.isInteger(best)
        || (Cell.isVar(cost)
            ? solver.store.atMost(solver.store.record(cost), Num.of(w, best).plus(-1))
            : w.compare(cost, best) < 0);
  }
}
