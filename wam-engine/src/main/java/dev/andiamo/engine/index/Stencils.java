package dev.andiamo.engine.index;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.Roots;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import org.jspecify.annotations.Nullable;

/**
 * Keys from several arguments at once, and from inside them. A <em>stencil</em> says which places a
 * call has bound: steps of two bits in prefix order, the first lowest. Heads that unify have equal
 * keys under any stencil, unless one has a variable at such a place.
 */
final class Stencils {
  /** Only so many of the leading nodes of an argument count. */
  static final int NODES = 256;

  /** The steps. The rest of this row of arguments is passed over, as it is after the last step. */
  private static final int CLOSE = 0;

  private static final int SKIP = 1;
  private static final int WHOLE = 2;

  /** The functor counts, and a row for its arguments follows. */
  private static final int OPEN = 3;

  private static final int STEP_BITS = 2;

  /** No stencil reaches more arguments than this. */
  static final int MAX_STEPS = Long.SIZE / STEP_BITS;

  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private final Constants constants;
  private final long[] cells;

  /** Null for a stored term, whose variables are all unbound. */
  private final @Nullable Cpu w;

  private long steps;
  private int filled;
  private long hash;
  private int budget;

  /** For a call. It may suspend. */
  Stencils(Cpu w) {
    this.constants = w.constants();
    this.cells = w.m;
    this.w = w;
  }

  /** For a stored term. */
  Stencils(Constants constants, long[] cells) {
    this.constants = constants;
    this.cells = cells;
    this.w = null;
  }

  /** Whether an argument has no variable among the nodes that count. */
  boolean isWhole(long argument) {
    budget = NODES;
    return hashWhole(argument);
  }

  /** The stencil of a set of arguments, 0 if that is empty. Their key is then {@link #lastKey}. */
  long describe(long[] arguments, int first, long wanted) {
    steps = 0;
    filled = 0;
    hash = 0;
    for (int i = 0; filled < Long.SIZE && wanted >>> i != 0; i++) {
      budget = NODES;
      if ((wanted >>> i & 1) == 0) {
        emit(SKIP);
      } else {
        describe(deref(arguments[first + i]));
      }
    }
    return steps;
  }

  long lastKey() {
    return hash | 1;
  }

  private void describe(long term) {
    int before = budget;
    long hashBefore = hash;
    if (Cell.isVar(term)) {
      emit(SKIP);
    } else if (hashWhole(term)) {
      emit(WHOLE);
    } else {
      budget = before;
      hash = hashBefore;
      mix(term);
      emit(OPEN);
      int count = Cell.arity(functorOf(term));
      for (int i = 0; i < count && filled < Long.SIZE; i++) {
        describe(deref(cells[Cell.argAddress(term, i)]));
      }
      emit(CLOSE);
    }
  }

  private void emit(long step) {
    if (filled < Long.SIZE) {
      steps |= step << filled;
      filled += STEP_BITS;
    }
  }

  /**
   * The key of some arguments, or {@link Clause#ANY}.
   *
   * @param vague the arguments, as bits, that give ANY if the stencil has them
   */
  long key(long stencil, long[] arguments, int first, int vague) {
    steps = stencil;
    hash = 0;
    for (int i = 0, step = next(); step != CLOSE; i++, step = next()) {
      budget = NODES;
      if (step != SKIP && ((vague >>> i & 1) != 0 || !hash(step, deref(arguments[first + i])))) {
        return Clause.ANY;
      }
    }
    return lastKey();
  }

  private int next() {
    int step = (int) steps & OPEN;
    steps >>>= STEP_BITS;
    return step;
  }

  /** This and {@link #hashWhole} return false if they meet a variable that counts. */
  private boolean hash(int step, long term) {
    if (step == WHOLE) {
      return hashWhole(term);
    } else if (Cell.isVar(term)) {
      return false;
    }
    mix(term);
    int count = Cell.isCompound(term) ? Cell.arity(functorOf(term)) : 0;
    for (int i = 0, inner = next(); inner != CLOSE; i++, inner = next()) {
      // A row that is too short is under another functor than the call's, so anything will do.
      long argument = i < count ? cells[Cell.argAddress(term, i)] : Atoms.NIL;
      if (inner != SKIP && !hash(inner, deref(argument))) {
        return false;
      }
    }
    return true;
  }

  private boolean hashWhole(long root) {
    long term = root;
    while (budget > 0) {
      if (Cell.isVar(term)) {
        return false;
      }
      mix(term);
      if (!Cell.isCompound(term)) {
        break;
      }
      int next = Cell.argAddress(term, 0);
      int last = next + Cell.arity(functorOf(term)) - 1;
      for (; next < last && budget > 0; next++) {
        if (!hashWhole(deref(cells[next]))) {
          return false;
        }
      }
      term = deref(cells[last]);
    }
    return true;
  }

  private void mix(long term) {
    long node = Roots.key(constants, cells, term);
    if (budget-- > 0) {
      hash = (Long.rotateLeft(hash, Integer.SIZE - 1) ^ node) * SCRAMBLE;
    }
  }

  private long functorOf(long compound) {
    return Cell.isList(compound) ? Atoms.DOT : cells[Cell.address(compound)];
  }

  private long deref(long cell) {
    return w == null ? cell : w.deref(cell);
  }
}
