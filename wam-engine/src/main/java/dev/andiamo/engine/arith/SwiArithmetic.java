package dev.andiamo.engine.arith;

import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Cell;

/** The functions whose results differ in the SWI dialect. */
final class SwiArithmetic {
  private static final long ZERO = Cell.smallInt(0);

  private SwiArithmetic() {}

  /** An integer where that is exact. */
  static long divide(Calculator w, long a, long b) {
    if (Cell.isInteger(a) && Cell.isInteger(b) && Integers.apply(w, Evaluable.REM, a, b) == ZERO) {
      return Integers.apply(w, Evaluable.INT_DIVIDE, a, b);
    } else if (isZero(w, a) && isZero(w, b)) {
      throw Errors.evaluation("undefined");
    }
    return Floats.divide(w, a, b);
  }

  /** Both {@code **} and {@code ^}: an integer where that is exact. */
  static long power(Calculator w, long a, long b) {
    boolean isNegative = Arithmetic.compare(w, b, ZERO) < 0;
    if (isNegative && isZero(w, a)) {
      throw Errors.evaluation("zero_divisor");
    }
    boolean isUnit = a == Cell.smallInt(1) || a == Cell.smallInt(-1);
    return Cell.isInteger(a) && Cell.isInteger(b) && (!isNegative || isUnit)
        ? Integers.apply(w, Evaluable.POWER, a, b)
        : Floats.apply(w, Evaluable.POWER, Floats.value(w, a), Floats.value(w, b));
  }

  /** Of two equal numbers it takes the float, and it takes any other before a NaN. */
  static long extreme(Calculator w, int sign, long a, long b) {
    if (Arithmetic.isNaN(w, a) || Arithmetic.isNaN(w, b)) {
      return Arithmetic.isNaN(w, a) ? b : a;
    }
    int order = sign * Arithmetic.compare(w, a, b);
    return order > 0 || (order == 0 && Cell.isFloat(a)) ? a : b;
  }

  static long angle(Calculator w, long y, long x) {
    return w.real(StrictMath.atan2(Floats.value(w, y), Floats.value(w, x)));
  }

  private static boolean isZero(Calculator w, long number) {
    return Arithmetic.compare(w, number, ZERO) == 0;
  }
}
