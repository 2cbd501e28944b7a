package dev.andiamo.engine.arith;

import dev.andiamo.stacksets.Cell;

/**
 * Unboxed floats, for generated code. Nothing here throws: a NaN stands for what cannot be done.
 */
public final class Doubles {
  private Doubles() {}

  /** The value of a dereferenced term, if it is a float or an integer that is one exactly. */
  public static double of(Calculator w, long term) {
    return Cell.isFloat(term) ? w.floatValue(term) : ofInteger(term);
  }

  public static double ofInteger(long term) {
    return Arithmetic.isExactDouble(term) ? (double) Cell.intValue(term) : Double.NaN;
  }

  public static boolean isWhole(double x) {
    return x == Math.rint(x);
  }

  /** Whether generated code knows the function, and its result is a float whatever it is given. */
  public static boolean givesFloat(Evaluable function) {
    return switch (function) {
      case DIVIDE, FLOAT, SQRT, EXP, SIN, COS, TAN, ASIN, ACOS, ATAN -> true;
      default -> false;
    };
  }

  public static double apply(double x, Evaluable function) {
    if (!Double.isFinite(x)) {
      return Double.NaN;
    }
    return function == Evaluable.FLOAT ? x : Floats.of(function, x);
  }
}
