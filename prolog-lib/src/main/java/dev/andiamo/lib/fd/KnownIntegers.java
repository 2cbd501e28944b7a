package dev.andiamo.lib.fd;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.stacksets.Cell;

/** A comparison that is called with small integers only, which needs no solver. */
final class KnownIntegers {
  private static final long UNKNOWN = Long.MIN_VALUE;
  private static final int DEPTH = 8;

  private KnownIntegers() {}

  static boolean compare(Context w, Comparison comparison, long[] args, Builtin otherwise) {
    long left = value(w, args[0], DEPTH);
    long right = value(w, args[1], DEPTH);
    if (left == UNKNOWN || right == UNKNOWN) {
      long other = w.deref(args[left == UNKNOWN ? 0 : 1]);
      boolean assigns =
          comparison == Comparison.EQUAL
              && left != right
              && Cell.isVar(other)
              && !Cell.isAttributed(other);
      return assigns
          ? w.unify(other, Cell.smallInt(left == UNKNOWN ? right : left))
          : otherwise.call(w, args);
    }
    return switch (comparison.relation) {
      case EQUAL -> left == right;
      case NOT_EQUAL -> left != right;
      case AT_MOST -> comparison.sign * (left - right) + comparison.gap <= 0;
    };
  }

  private static long value(Context w, long cell, int depth) {
    long term = w.deref(cell);
    if (Cell.isSmallInt(term)) {
      return Cell.intValue(term);
    } else if (depth == 0 || !Cell.isCompound(term) || Cell.arity(w.functor(term)) != 2) {
      return UNKNOWN;
    }
    long a = value(w, w.arg(term, 0), depth - 1);
    long b = a == UNKNOWN ? UNKNOWN : value(w, w.arg(term, 1), depth - 1);
    if (b == UNKNOWN) {
      return UNKNOWN;
    }
    long result =
        switch (w.name(w.functor(term))) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> Math.multiplyHigh(a, b) == (a * b) >> 63 ? a * b : UNKNOWN;
          case "//" -> b == 0 ? UNKNOWN : a / b;
          case "mod" -> b == 0 ? UNKNOWN : Math.floorMod(a, b);
          default -> UNKNOWN;
        };
    return Cell.fitsSmallInt(result) ? result : UNKNOWN;
  }
}
