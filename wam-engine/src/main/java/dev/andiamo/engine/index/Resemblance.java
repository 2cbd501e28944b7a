package dev.andiamo.engine.index;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.Roots;
import dev.andiamo.stacksets.Cell;

/**
 * Whether a stored argument and one on the heap agree wherever neither has a variable. It looks at
 * the same nodes as a key under a stencil does: no fewer, so that whether a call leaves a choice
 * point does not depend on which indexes have been built, and no more, so that an index can spare a
 * call the search for a next clause.
 */
final class Resemblance {
  private static final int DIFFERENT = -1;

  private Resemblance() {}

  static boolean holds(Cpu w, long[] cells, long stored, long term) {
    return walk(w, cells, stored, term, Stencils.NODES) != DIFFERENT;
  }

  /** Returns how many more nodes count, or {@link #DIFFERENT}. */
  private static int walk(Cpu w, long[] cells, long root, long other, int budget) {
    long stored = root;
    long term = other;
    int left = budget;
    while (left > 0 && !Cell.isVar(stored)) {
      term = w.deref(term);
      if (Cell.isVar(term)) {
        break;
      } else if (Cell.tag(stored) != Cell.tag(term)) {
        return DIFFERENT;
      }
      left--;
      if (!Cell.isCompound(stored)) {
        return Roots.areSameAtomic(w.constants(), cells, stored, w.m, term) ? left : DIFFERENT;
      }
      long functor = w.functor(term);
      if (!Cell.isList(stored) && cells[Cell.address(stored)] != functor) {
        return DIFFERENT;
      }
      int first = Cell.argAddress(stored, 0);
      int last = Cell.arity(functor) - 1;
      for (int i = 0; i < last && left > 0; i++) {
        left = walk(w, cells, cells[first + i], w.arg(term, i), left);
      }
      stored = cells[first + last];
      term = w.arg(term, last);
    }
    return left;
  }
}
