package dev.andiamo.engine.store;

import dev.andiamo.engine.Worker;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;

/**
 * Keys from several arguments at once, and from inside them. A <em>stencil</em> says which places a
 * call has bound: steps of two bits in prefix order, the first lowest. Heads that unify have equal
 * keys under any stencil, unless one has a variable at such a place.
 *
 * <p>It reads the heap and stored terms alike, takes a claim for unbound, and never suspends.
 */
final class Stencils {
  /** The steps. The rest of this row of arguments is passed over, as it is after the last step. */
  private static final int CLOSE = 0;

  private static final int SKIP = 1;
  private static final int WHOLE = 2;

  /** The functor counts, and a row for its arguments follows. */
  private static final int OPEN = 3;

  private static final int STEP_BITS = 2;

  /** Only so many of the leading nodes of a whole term count. */
  private static final int WHOLE_NODES = 128;

  /** No place that counts is deeper than this. */
  static final int MAX_DEPTH = WHOLE_NODES + Long.SIZE / STEP_BITS;

  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private final Constants constants;
  private final long[] cells;
  private long steps;
  private int filled;
  private long hash;
  private int budget;

  Stencils(Constants constants, long[] cells) {
    this.constants = constants;
    this.cells = cells;
  }

  /** How many arguments it takes to reach all of a set. */
  static int span(long arguments) {
    return Long.SIZE - Long.numberOfLeadingZeros(arguments);
  }

  /** The stencil of a set of arguments; 0 if none is bound. */
  long describe(long[] arguments, int first, long wanted) {
    steps = 0;
    filled = 0;
    describeRow(arguments, first, span(wanted), wanted);
    return steps;
  }

  private void describeRow(long[] row, int first, int count, long wanted) {
    int end = filled;
    for (int i = 0; i < count && filled < Long.SIZE; i++) {
      long term = chase(row[first + i]);
      budget = WHOLE_NODES;
      if ((wanted >>> i & 1) == 0 || Cell.isVar(term)) {
        emit(SKIP);
        continue;
      } else if (hashWhole(term)) {
        emit(WHOLE);
      } else {
        emit(OPEN);
        describeRow(cells, Worker.argAddress(term, 0), Cell.arity(functorOf(term)), -1);
        emit(CLOSE);
      }
      end = filled;
    }
    // Closing says the same as skipping to the end.
    steps &= end < Long.SIZE ? (1L << end) - 1 : -1;
    filled = end;
  }

  private void emit(long step) {
    if (filled < Long.SIZE) {
      steps |= step << filled;
      filled += STEP_BITS;
    }
  }

  /** The key of these arguments, or {@link Clause#ANY}. */
  long key(long stencil, long[] arguments, int first, int count) {
    steps = stencil;
    hash = 0;
    return hashRow(arguments, first, count) ? hash | 1 : Clause.ANY;
  }

  /** Each of these returns false if it meets a variable that counts. */
  private boolean hashRow(long[] row, int first, int count) {
    for (int i = 0; ; i++) {
      int step = (int) steps & OPEN;
      steps >>>= STEP_BITS;
      if (step == CLOSE) {
        return true;
      }
      // A row that is too short is under another functor than the call's, so anything will do.
      long term = i < count ? chase(row[first + i]) : Atoms.NIL;
      budget = WHOLE_NODES;
      if (step == WHOLE ? !hashWhole(term) : step == OPEN && !hashOpen(term)) {
        return false;
      }
    }
  }

  private boolean hashOpen(long term) {
    if (Cell.isVar(term)) {
      return false;
    }
    mix(term);
    int count = Cell.isCompound(term) ? Cell.arity(functorOf(term)) : 0;
    return hashRow(cells, Worker.argAddress(term, 0), count);
  }

  private boolean hashWhole(long root) {
    long term = root;
    while (budget-- > 0) {
      if (Cell.isVar(term)) {
        return false;
      }
      mix(term);
      if (!Cell.isCompound(term)) {
        break;
      }
      int next = Worker.argAddress(term, 0);
      int last = next + Cell.arity(functorOf(term)) - 1;
      for (; next < last && budget > 0; next++) {
        if (!hashWhole(chase(cells[next]))) {
          return false;
        }
      }
      term = chase(cells[last]);
    }
    return true;
  }

  private void mix(long term) {
    long node =
        switch (Cell.tag(term)) {
          case Cell.STRUCT, Cell.LIST -> functorOf(term);
          case Cell.FLOAT -> Double.hashCode(StoredTerm.readFloat(cells, Cell.address(term)));
          case Cell.BIG -> constants.big(term).hashCode();
          default -> term;
        };
    hash = (Long.rotateLeft(hash, Integer.SIZE - 1) ^ node) * SCRAMBLE;
  }

  private long functorOf(long compound) {
    return Cell.isList(compound) ? Atoms.DOT : cells[Cell.address(compound)];
  }

  private long chase(long start) {
    long cell = start;
    long last = Atoms.NIL;
    while (Cell.isVar(cell) && cell != last) {
      last = cell;
      cell = cells[Cell.address(last)];
    }
    return cell;
  }
}
