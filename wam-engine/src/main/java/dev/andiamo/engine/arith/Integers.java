package dev.andiamo.engine.arith;

import dev.andiamo.engine.bignum.Gcd;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Cell;

/**
 * Functions from integers to integers: in longs where the result fits, else by {@link Unbounded}.
 */
final class Integers {
  private Integers() {}

  static long apply(Calculator w, Evaluable f, long a) {
    if (Cell.isSmallInt(a)) {
      long x = Cell.intValue(a);
      return switch (f) {
        case NEGATE -> w.integer(-x);
        case ABS -> w.integer(Math.abs(x));
        case SIGN -> Cell.smallInt(Long.signum(x));
        case NOT -> Cell.smallInt(~x);
        case SUCC -> w.integer(x + 1);
        default -> Unbounded.apply(w, f, a);
      };
    }
    return Unbounded.apply(w, f, a);
  }

  static long apply(Calculator w, Evaluable f, long a, long b) {
    if (!Cell.isSmallInt(a) || !Cell.isSmallInt(b)) {
      return Unbounded.apply(w, f, a, b);
    }
    // Small integers have 61 bits, so only products and shifts can overflow a long.
    long x = Cell.intValue(a);
    long y = Cell.intValue(b);
    return switch (f) {
      case ADD -> w.integer(x + y);
      case SUBTRACT -> w.integer(x - y);
      case MULTIPLY ->
          Math.multiplyHigh(x, y) == (x * y) >> 63 ? w.integer(x * y) : Unbounded.apply(w, f, a, b);
      case INT_DIVIDE -> w.integer(x / divisor(y));
      case FLOOR_DIVIDE -> w.integer(Math.floorDiv(x, divisor(y)));
      case MOD -> Cell.smallInt(Math.floorMod(x, divisor(y)));
      case REM -> Cell.smallInt(x % divisor(y));
      case AND -> Cell.smallInt(x & y);
      case OR -> Cell.smallInt(x | y);
      case XOR -> Cell.smallInt(x ^ y);
      case SHIFT_LEFT ->
          y >= 0 && y < Long.SIZE && x << y >> y == x
              ? w.integer(x << y)
              : Unbounded.apply(w, f, a, b);
      case SHIFT_RIGHT ->
          y >= 0 ? Cell.smallInt(x >> Math.min(y, 63)) : Unbounded.apply(w, f, a, b);
      case GCD -> w.integer(Gcd.of(Math.abs(x), Math.abs(y)));
      case POWER ->
          y >= 0 && y < Long.SIZE && y * bitLength(Math.abs(x)) < Long.SIZE
              ? w.integer(power(x, (int) y))
              : Unbounded.apply(w, f, a, b);
      default -> Unbounded.apply(w, f, a, b);
    };
  }

  private static long power(long base, int exponent) {
    long result = 1;
    for (int i = 0; i < exponent; i++) {
      result *= base;
    }
    return result;
  }

  private static int bitLength(long magnitude) {
    return Long.SIZE - Long.numberOfLeadingZeros(magnitude);
  }

  static long divisor(long y) {
    if (y == 0) {
      throw Errors.evaluation("zero_divisor");
    }
    return y;
  }
}
