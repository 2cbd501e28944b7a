package dev.andiamo.engine.store;

import dev.andiamo.engine.Worker;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Cell;

/**
 * Whether a stored term and one on the heap agree wherever neither has a variable. It sees every
 * difference that an index could, so whether a call leaves a choice point does not depend on which
 * indexes have been built.
 */
final class Resemblance {
  private static final int DIFFERENT = -1;

  private Resemblance() {}

  static boolean holds(Worker w, long[] cells, long stored, long term) {
    // Only a term with shared parts has more nodes than cells.
    return walk(w, cells, stored, term, Stencils.MAX_DEPTH, cells.length) != DIFFERENT;
  }

  /** Returns how many more structures may be entered, or {@link #DIFFERENT}. */
  private static int walk(Worker w, long[] cells, long root, long other, int depth, int budget) {
    long stored = root;
    long term = other;
    int left = budget;
    for (int level = depth; level > 0 && left > 0 && !Cell.isVar(stored); level--) {
      term = w.deref(term);
      if (Cell.isVar(term)) {
        break;
      } else if (Cell.tag(stored) != Cell.tag(term)) {
        return DIFFERENT;
      } else if (!Cell.isCompound(stored)) {
        return isSameAtomic(w, cells, stored, term) ? left : DIFFERENT;
      }
      long functor = w.functor(term);
      if (!Cell.isList(stored) && cells[Cell.address(stored)] != functor) {
        return DIFFERENT;
      }
      int first = Worker.argAddress(stored, 0);
      int last = Cell.arity(functor) - 1;
      left--;
      for (int i = 0; i < last && left > 0; i++) {
        long argument = w.arg(term, i);
        if (argument != cells[first + i] || !Cell.isImmediate(argument)) {
          left = walk(w, cells, cells[first + i], argument, level - 1, left);
        }
      }
      stored = cells[first + last];
      term = w.arg(term, last);
    }
    return left;
  }

  private static boolean isSameAtomic(Worker w, long[] cells, long stored, long term) {
    if (Cell.isFloat(term)) {
      double value = StoredTerm.readFloat(cells, Cell.address(stored));
      return Double.compare(value, w.floatValue(term)) == 0;
    }
    return stored == term || (Cell.tag(term) == Cell.BIG && w.big(stored).equals(w.big(term)));
  }
}
