package dev.andiamo.engine.arith;

import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/** Walks an expression on the heap, left to right: by recursion near the root, then by a stack. */
final class Expressions {
  private static final int MAX_RECURSION = 32;

  /** A longer walk may be going through shared parts. */
  private static final int MAX_RECURSIVE_STEPS = 1024;

  /** Stands for a left operand that has no value yet. It is not a number cell. */
  private static final long PENDING = 0;

  private Expressions() {}

  static long evaluate(Calculator w, long term) {
    return evaluate(w, term, 0, w.steps());
  }

  private static long evaluate(Calculator w, long cell, int depth, long start) {
    long term = w.deref(cell);
    if (Cell.tag(term) != Cell.STRUCT) {
      return leaf(w, term);
    }
    if (depth == MAX_RECURSION || w.steps() - start > MAX_RECURSIVE_STEPS) {
      return evaluateDeep(w, term);
    }
    w.checkpoint();
    Evaluable f = evaluable(w, term);
    long left = evaluate(w, w.arg(term, 0), depth + 1, start);
    return f.arity() == 1
        ? Arithmetic.apply(w, f, left)
        : Arithmetic.apply(w, f, left, evaluate(w, w.arg(term, 1), depth + 1, start));
  }

  private static long evaluateDeep(Calculator w, long root) {
    long[] path = new long[16];
    long[] lefts = new long[16];
    int depth = 0;
    long term = root;
    KnownValues known = new KnownValues();
    // So many terms of the path have a part, such as random_float, that differs each time.
    int varying = 0;
    while (true) {
      while (Cell.tag(term) == Cell.STRUCT && known.get(term) == KnownValues.UNKNOWN) {
        w.checkpoint();
        evaluable(w, term);
        // A cycle makes the path periodic, so it meets the term at the last power of two again.
        if (depth > 0 && path[Integer.highestOneBit(depth) - 1] == term) {
          throw Errors.representation("acyclic_term");
        }
        if (depth == path.length) {
          path = Arrays.copyOf(path, 2 * depth);
          lefts = Arrays.copyOf(lefts, 2 * depth);
        }
        path[depth] = term;
        lefts[depth++] = PENDING;
        term = w.deref(w.arg(term, 0));
      }
      long value = Cell.tag(term) == Cell.STRUCT ? known.get(term) : leaf(w, term);
      varying = Cell.isAtom(term) && !evaluable(w, term).isPure() ? depth : varying;
      while (true) {
        if (depth == 0) {
          return value;
        }
        Evaluable f = evaluable(w, path[depth - 1]);
        if (f.arity() == 2 && lefts[depth - 1] == PENDING) {
          break;
        }
        depth--;
        value =
            f.arity() == 1
                ? Arithmetic.apply(w, f, value)
                : Arithmetic.apply(w, f, lefts[depth], value);
        if (depth < varying || !f.isPure()) {
          varying = depth;
        } else {
          known.offer(path[depth], value);
        }
      }
      lefts[depth - 1] = value;
      term = w.deref(w.arg(path[depth - 1], 1));
    }
  }

  private static long leaf(Calculator w, long term) {
    if (Cell.isNumber(term)) {
      return term;
    }
    if (Cell.isVar(term)) {
      throw Errors.instantiation();
    }
    if (Cell.isString(term)) {
      if (w.length(term) != 1) {
        throw Errors.type(w, "evaluable", term);
      }
      return Cell.smallInt(w.codeAt(term, 0));
    }
    if (Cell.isList(term) && w.deref(w.arg(term, 1)) == Atoms.NIL) {
      // Older programs write "a" for the code of a.
      long element = w.deref(w.arg(term, 0));
      if (Cell.isNumber(element) || Cell.isVar(element)) {
        return leaf(w, element);
      } else if (w.dialect() == Dialect.SWI
          && Cell.isAtom(element)
          && w.name(element).codePoints().count() == 1) {
        return Cell.smallInt(w.name(element).codePointAt(0));
      }
    }
    return Arithmetic.apply(w, evaluable(w, term));
  }

  private static Evaluable evaluable(Calculator w, long callable) {
    long functor = w.functor(callable);
    Evaluable f = Evaluable.of(w, functor);
    if (f == null
        || (w.dialect() == Dialect.ISO
            && (f == Evaluable.INFINITY || f == Evaluable.NOT_A_NUMBER))) {
      long arity = Cell.smallInt(Cell.arity(functor));
      throw Errors.type(w, "evaluable", w.struct(Atoms.SLASH, Cell.nameOf(functor), arity));
    }
    return f;
  }
}
