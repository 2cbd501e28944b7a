package dev.andiamo.engine.arith;

import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Cell;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Functions that take or give floats. They use StrictMath, because the results of Math may change
 * when HotSpot compiles the caller, and an answer must not depend on the schedule.
 */
final class Floats {
  private static final double LN_2 = StrictMath.log(2);
  private static final double LN_10 = StrictMath.log(10);

  /** Past this, the square of a number swallows 1. */
  private static final double LARGE = 0x1p28;

  private static final int SIGNIFICAND_BITS = 53;

  /** The exponent of the smallest subnormal double. */
  private static final int LEAST_EXPONENT = -1074;

  private Floats() {}

  /** The double nearest to any number. */
  static double value(Calculator w, long number) {
    if (Cell.isFloat(number)) {
      return w.floatValue(number);
    }
    return Cell.isSmallInt(number)
        ? (double) Cell.intValue(number)
        : finite(w.bigValue(number).doubleValue());
  }

  static long apply(Calculator w, Evaluable f, double x) {
    return w.real(finite(of(f, x)));
  }

  static double of(Evaluable f, double x) {
    return switch (f) {
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case FLOAT_INTEGER_PART -> integerPart(x);
      case FLOAT_FRACTIONAL_PART -> x - integerPart(x);
      case SQRT -> Math.sqrt(x);
      case EXP -> StrictMath.exp(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case COT -> x == 0 ? Double.NaN : 1 / StrictMath.tan(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case ATAN -> StrictMath.atan(x);
      case ACOT -> StrictMath.atan(1 / x);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case ASINH -> Math.copySign(asinh(Math.abs(x)), x);
      case ACOSH -> acosh(x);
      case ATANH -> Math.copySign(atanh(Math.abs(x)), x);
      default -> throw Arithmetic.wrongArity(f);
    };
  }

  static long apply(Calculator w, Evaluable f, double x, double y) {
    double result =
        switch (f) {
          case ADD -> x + y;
          case SUBTRACT -> x - y;
          case MULTIPLY -> x * y;
          case POWER, FLOAT_POWER -> power(x, y);
          case ATAN2, ATAN_OF_TWO -> x == 0 && y == 0 ? Double.NaN : StrictMath.atan2(x, y);
          case COPYSIGN -> Math.copySign(x, y);
          case NEXTTOWARD -> Math.nextAfter(x, y);
          default -> throw Arithmetic.wrongArity(f);
        };
    return w.real(finite(result));
  }

  static long divide(Calculator w, long a, long b) {
    boolean fitDoubles = Arithmetic.isExactDouble(a) && Arithmetic.isExactDouble(b);
    if (fitDoubles || Cell.isFloat(a) || Cell.isFloat(b)) {
      return w.real(quotient(value(w, a), value(w, b)));
    }
    // Java's division is long where the quotient is, and then that is too large for a float.
    if (b != Cell.smallInt(0)
        && w.big(a).bitLength() - w.big(b).bitLength() > 2 * Double.MAX_EXPONENT) {
      throw Errors.evaluation("float_overflow");
    }
    return w.real(quotient(w.bigValue(a), w.bigValue(b)));
  }

  static long toInteger(Calculator w, Evaluable f, double x) {
    if (!Double.isFinite(x)) {
      throw Errors.evaluation("undefined");
    }
    double whole =
        switch (f) {
          case FLOOR -> Math.floor(x);
          case CEILING -> Math.ceil(x);
          case TRUNCATE -> integerPart(x);
          case ROUND -> roundHalfUp(x);
          case INTEGER -> Math.copySign(roundHalfUp(Math.abs(x)), x);
          default -> throw Arithmetic.wrongArity(f);
        };
    return Math.abs(whole) < 0x1p63
        ? w.integer((long) whole)
        : w.integer(new BigDecimal(whole).toBigInteger());
  }

  /** The logarithm of any number, even an integer too large for a float. */
  static double logarithm(Calculator w, Evaluable f, long number) {
    if (Arithmetic.compare(w, number, Cell.smallInt(0), -1) <= 0) {
      throw Errors.evaluation("undefined");
    }
    if (Cell.isInteger(number) && w.bigValue(number).bitLength() > Double.MAX_EXPONENT) {
      double natural = log(w.bigValue(number));
      return f == Evaluable.LOG ? natural : natural / (f == Evaluable.LOG2 ? LN_2 : LN_10);
    }
    double x = value(w, number);
    return switch (f) {
      case LOG2 -> log2(x);
      case LOG10 -> StrictMath.log10(x);
      default -> StrictMath.log(x);
    };
  }

  static long logarithmToBase(Calculator w, long base, long number) {
    return w.real(quotient(logarithm(w, Evaluable.LOG, number), logarithm(w, Evaluable.LOG, base)));
  }

  static double log(BigInteger positive) {
    int excess = Math.max(0, positive.bitLength() - Long.SIZE);
    return StrictMath.log(positive.shiftRight(excess).doubleValue()) + excess * LN_2;
  }

  /** Exact on powers of two. */
  private static double log2(double x) {
    int exponent = x > 0.5 && x < 2 ? 0 : Math.getExponent(x);
    return exponent + StrictMath.log(Math.scalb(x, -exponent)) / LN_2;
  }

  private static double quotient(double x, double y) {
    if (y == 0) {
      throw Errors.evaluation("zero_divisor");
    }
    return finite(x / y);
  }

  /** Rounds once, and works where the operands alone would overflow a float. */
  private static double quotient(BigInteger x, BigInteger y) {
    if (y.signum() == 0) {
      throw Errors.evaluation("zero_divisor");
    }
    // The quotient gets two or three bits more than the result keeps, and the last of them says
    // whether anything remained.
    int magnitude = x.abs().bitLength() - y.abs().bitLength();
    int scale = Math.max(magnitude - SIGNIFICAND_BITS, LEAST_EXPONENT) - 2;
    BigInteger[] division =
        x.abs()
            .shiftLeft(Math.max(-scale, 0))
            .divideAndRemainder(y.abs().shiftLeft(Math.max(scale, 0)));
    long bits = division[0].longValue() | division[1].signum();
    double rounded =
        bits < 1L << (SIGNIFICAND_BITS + 2)
            ? (double) ((bits + 1 + (bits >> 2 & 1)) & ~3L)
            : (double) bits;
    return finite(Math.scalb(rounded, scale) * x.signum() * y.signum());
  }

  private static double power(double x, double y) {
    return x == 0 && y < 0 ? Double.NaN : StrictMath.pow(x, y);
  }

  private static double integerPart(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  /** ISO's floor(x + 1/2), without the rounding of that sum. */
  private static double roundHalfUp(double x) {
    return Math.abs(x) < 0x1p52 ? (double) Math.round(x) : x;
  }

  private static double asinh(double x) {
    return x > LARGE
        ? StrictMath.log(x) + LN_2
        : StrictMath.log1p(x + x * x / (1 + Math.sqrt(1 + x * x)));
  }

  private static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    return x > LARGE
        ? StrictMath.log(x) + LN_2
        : StrictMath.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
  }

  private static double atanh(double x) {
    return x >= 1 ? Double.NaN : StrictMath.log1p(2 * x / (1 - x)) / 2;
  }

  private static double finite(double x) {
    if (!Double.isFinite(x)) {
      throw Errors.evaluation(Double.isNaN(x) ? "undefined" : "float_overflow");
    }
    return x;
  }
}
