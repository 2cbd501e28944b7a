package dev.andiamo.engine.terms;

import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** Questions about a whole term. Each ends on a cyclic one. */
public final class TermWalks {
  private static final int OPEN = 0;
  private static final int CLOSED = 1;

  /** What {@link Variables#next} gives at the end. */
  private static final long NONE = 0;

  private TermWalks() {}

  /** The occurrences of variables in a term. */
  private static final class Variables {
    private final Cells w;
    private final LongStack pending = new LongStack();
    private @Nullable LongIntMap seen;
    private long budget;
    private final Repeats repeats = new Repeats();

    Variables(Cells w, long term) {
      this.w = w;
      this.budget = w.treeBound();
      pending.push(term);
    }

    long next() {
      while (!pending.isEmpty()) {
        long cell = w.deref(pending.pop());
        if (Cell.isVar(cell)) {
          return Cell.ref(Cell.address(cell));
        } else if (Cell.isCompound(cell) && (seen == null || seen.add(cell))) {
          w.checkpoint();
          int arity = Cell.arity(w.functor(cell));
          budget = seen == null && repeats.isRepeat(cell, arity) ? -1 : budget - arity;
          seen = seen == null && budget < 0 ? new LongIntMap() : seen;
          pending.pushArguments(w, cell);
        }
      }
      return NONE;
    }
  }

  public static boolean isGround(Cells w, long term) {
    long cell = w.deref(term);
    return Cell.isCompound(cell) ? new Variables(w, cell).next() == NONE : !Cell.isVar(cell);
  }

  public static boolean areIndependent(Cells w, long first, long second) {
    LongIntMap inFirst = new LongIntMap();
    Variables left = new Variables(w, first);
    long variable = left.next();
    if (variable == NONE) {
      return true;
    }
    for (; variable != NONE; variable = left.next()) {
      inFirst.add(variable);
    }
    Variables right = new Variables(w, second);
    for (variable = right.next(); variable != NONE; variable = right.next()) {
      if (inFirst.get(variable) != LongIntMap.ABSENT) {
        return false;
      }
    }
    return true;
  }

  /** Of a list of two-element lists. */
  public static boolean areAllIndependent(Cells w, long pairs) {
    long list = w.deref(pairs);
    for (long left = w.treeBound(); Cell.isList(list) && left > 0; left--) {
      w.checkpoint();
      long pair = w.deref(w.arg(list, 0));
      long rest = Cell.isList(pair) ? w.deref(w.arg(pair, 1)) : pair;
      if (!Cell.isList(rest) || w.deref(w.arg(rest, 1)) != Atoms.NIL) {
        throw Errors.type(w, "list_of_two", pair);
      } else if (!areIndependent(w, w.arg(pair, 0), w.arg(rest, 0))) {
        return false;
      }
      list = w.deref(w.arg(list, 1));
    }
    if (list != Atoms.NIL) {
      throw Cell.isVar(list) ? Errors.instantiation() : Errors.type(w, "list", pairs);
    }
    return true;
  }

  /** Whether a term is a list, or one that ends in a variable. */
  public static boolean isPartialList(Cells w, long term) {
    long list = w.deref(term);
    for (long left = w.cells().length; Cell.isList(list) && left > 0; left--) {
      w.checkpoint();
      list = w.deref(w.arg(list, 1));
    }
    return Cell.isVar(list) || list == Atoms.NIL;
  }

  public static boolean isAcyclic(Cells w, long term) {
    Variables plain = new Variables(w, term);
    while (plain.next() != NONE && plain.seen == null) {
      w.checkpoint();
    }
    return plain.seen == null || hasNoBackEdge(w, term);
  }

  /** Depth first; a structure is pushed again, complemented, to be closed after its arguments. */
  private static boolean hasNoBackEdge(Cells w, long term) {
    LongIntMap states = new LongIntMap();
    LongStack pending = new LongStack();
    pending.push(w.deref(term));
    while (!pending.isEmpty()) {
      w.checkpoint();
      long cell = pending.pop();
      int state = cell < 0 ? CLOSED : states.putIfAbsent(cell, OPEN);
      if (cell < 0) {
        states.put(~cell, CLOSED);
      } else if (state == OPEN) {
        return false;
      } else if (state == LongIntMap.ABSENT) {
        pending.push(~cell);
        for (int i = Cell.arity(w.functor(cell)) - 1; i >= 0; i--) {
          long arg = w.deref(w.arg(cell, i));
          if (Cell.isCompound(arg)) {
            pending.push(arg);
          }
        }
      }
    }
    return true;
  }
}
