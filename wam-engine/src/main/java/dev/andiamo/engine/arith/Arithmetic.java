package dev.andiamo.engine.arith;

import dev.andiamo.engine.bignum.Digits;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.Cell;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Evaluation and comparison of numbers, for both tiers. Operands and results are number cells.
 * Where IEEE 754 computes an infinity or a NaN, Prolog gets an error; only the SWI dialect has
 * them, as constants.
 */
public final class Arithmetic {
  /** Integers up to this size convert to a double exactly. */
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  private Arithmetic() {}

  /** The value of any term. */
  public static long eval(Calculator w, long term) {
    return Expressions.evaluate(w, term);
  }

  public static long apply(Calculator w, Evaluable f) {
    if (f == Evaluable.RANDOM_FLOAT) {
      w.requireOrder();
    }
    if (f == Evaluable.CPUTIME || f == Evaluable.REALTIME) {
      w.willReadClock();
    }
    return switch (f) {
      case PI -> w.real(Math.PI);
      case E -> w.real(Math.E);
      case EPSILON -> w.real(Math.ulp(1.0));
      case INFINITY -> w.real(Double.POSITIVE_INFINITY);
      case NOT_A_NUMBER -> w.real(Double.NaN);
      case MAX_TAGGED_INTEGER -> Cell.smallInt(Cell.MAX_INT);
      case MIN_TAGGED_INTEGER -> Cell.smallInt(Cell.MIN_INT);
      case MAX_INTEGER -> w.integer(Long.MAX_VALUE);
      case MIN_INTEGER -> w.integer(Long.MIN_VALUE);
      case RANDOM_FLOAT -> RandomSource.of(w).nextFloat(w);
      case CPUTIME -> w.real(w.service(ProcessorClock.class).nanos() / 1e9);
      case REALTIME -> w.integer(System.currentTimeMillis() / 1000);
      default -> throw wrongArity(f);
    };
  }

  public static long apply(Calculator w, Evaluable f, long a) {
    return switch (f) {
      case PLUS, EVAL -> a;
      case NEGATE, ABS, SIGN ->
          Cell.isFloat(a) ? w.real(Floats.of(f, w.floatValue(a))) : Integers.apply(w, f, a);
      case NOT, SUCC, MSB, LSB, POPCOUNT, RANDOM -> Integers.apply(w, f, requireInteger(w, a));
      case INTEGER, FLOOR, CEILING, ROUND, TRUNCATE ->
          Cell.isFloat(a)
              ? Floats.toInteger(
                  w, f == Evaluable.ROUND && isSwi(w) ? Evaluable.INTEGER : f, w.floatValue(a))
              : a;
      case FLOAT -> Cell.isFloat(a) ? a : w.real(Floats.value(w, a));
      case FLOAT_INTEGER_PART, FLOAT_FRACTIONAL_PART ->
          Cell.isInteger(a) && isSwi(w)
              ? (f == Evaluable.FLOAT_INTEGER_PART ? a : Cell.smallInt(0))
              : Floats.apply(w, f, Floats.value(w, a));
      case LOG, LOG2, LOG10 -> w.real(Floats.logarithm(w, f, a));
      default -> Floats.apply(w, f, Floats.value(w, a));
    };
  }

  public static long apply(Calculator w, Evaluable f, long a, long b) {
    return switch (f) {
      case ADD, SUBTRACT, MULTIPLY -> onEither(w, f, a, b);
      case POWER -> isSwi(w) ? SwiArithmetic.power(w, a, b) : onEither(w, f, a, b);
      case FLOAT_POWER -> isSwi(w) ? SwiArithmetic.power(w, a, b) : onFloats(w, f, a, b);
      case ATAN2, ATAN_OF_TWO -> isSwi(w) ? SwiArithmetic.angle(w, a, b) : onFloats(w, f, a, b);
      case INT_DIVIDE,
          FLOOR_DIVIDE,
          MOD,
          REM,
          GCD,
          LCM,
          AND,
          OR,
          XOR,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          GETBIT ->
          Integers.apply(w, f, requireInteger(w, a), requireInteger(w, b));
      case MIN -> isSwi(w) ? SwiArithmetic.extreme(w, -1, a, b) : compare(w, a, b) <= 0 ? a : b;
      case MAX -> isSwi(w) ? SwiArithmetic.extreme(w, 1, a, b) : compare(w, a, b) >= 0 ? a : b;
      case DIVIDE -> isSwi(w) ? SwiArithmetic.divide(w, a, b) : Floats.divide(w, a, b);
      case LOG_BASE -> Floats.logarithmToBase(w, a, b);
      default -> onFloats(w, f, a, b);
    };
  }

  private static boolean isSwi(Calculator w) {
    return w.dialect() == Dialect.SWI;
  }

  private static long onEither(Calculator w, Evaluable f, long a, long b) {
    return Cell.isFloat(a) || Cell.isFloat(b) ? onFloats(w, f, a, b) : Integers.apply(w, f, a, b);
  }

  private static long onFloats(Calculator w, Evaluable f, long a, long b) {
    return Floats.apply(w, f, Floats.value(w, a), Floats.value(w, b));
  }

  /** Compares by exact value, so that the order is transitive across integers and floats. */
  public static int compare(Calculator w, long a, long b) {
    return compare(w, a, b, 1);
  }

  /**
   * The same for a comparison.
   *
   * @param unordered the result if either is a NaN
   */
  public static int compare(Calculator w, long a, long b, int unordered) {
    if (Cell.isSmallInt(a) && Cell.isSmallInt(b)) {
      return Long.compare(a, b);
    }
    if (Cell.isInteger(a) && Cell.isInteger(b)) {
      return w.big(a).compareTo(w.big(b));
    }
    if (isExactDouble(a) && isExactDouble(b)) {
      double x = Floats.value(w, a);
      double y = Floats.value(w, b);
      return x < y ? -1 : x > y ? 1 : x == y ? 0 : unordered;
    }
    double x = w.floatValue(Cell.isFloat(a) ? a : b);
    if (!Double.isFinite(x)) {
      return Double.isNaN(x) ? unordered : x > 0 == Cell.isFloat(a) ? 1 : -1;
    }
    if (isBeyondFloats(w, a) || isBeyondFloats(w, b)) {
      return Cell.isFloat(a) ? -w.big(b).sign : w.big(a).sign;
    }
    return exact(w, a).compareTo(exact(w, b));
  }

  /**
   * The standard order of the SWI dialect: by value, with a NaN first and a float before its equal.
   */
  public static int orderByValue(Calculator w, long a, long b) {
    if (isNaN(w, a) || isNaN(w, b)) {
      return Boolean.compare(isNaN(w, b), isNaN(w, a));
    } else if (Cell.isFloat(a) && Cell.isFloat(b)) {
      return Double.compare(w.floatValue(a), w.floatValue(b));
    }
    int order = compare(w, a, b);
    return order != 0 ? order : Boolean.compare(Cell.isFloat(b), Cell.isFloat(a));
  }

  static boolean isNaN(Calculator w, long number) {
    return Cell.isFloat(number) && Double.isNaN(w.floatValue(number));
  }

  /** The digits of an integer in a radix from 2 to 36, in lower case. */
  public static String text(Calculator w, long integer, int radix) {
    return Unbounded.text(w, integer, radix);
  }

  /** The decimal digits of an integer, where there is no agent to interrupt. */
  public static String text(BigInteger integer) {
    return integer.bitLength() < Long.SIZE
        ? integer.toString()
        : Digits.of(Big.of(integer), 10, () -> {});
  }

  /** The integer of some decimal digits, perhaps after a minus sign. */
  public static long parse(Calculator w, String text) {
    return Unbounded.parse(w, text);
  }

  private static boolean isBeyondFloats(Calculator w, long number) {
    return Cell.isInteger(number) && w.big(number).bitLength() > Double.MAX_EXPONENT + 1;
  }

  static boolean isExactDouble(long number) {
    return Cell.isFloat(number)
        || (Cell.isSmallInt(number) && Math.abs(Cell.intValue(number)) <= EXACT_IN_DOUBLE);
  }

  static IllegalArgumentException wrongArity(Evaluable f) {
    return new IllegalArgumentException(f + " does not take these operands");
  }

  private static BigDecimal exact(Calculator w, long number) {
    return Cell.isFloat(number)
        ? new BigDecimal(w.floatValue(number))
        : new BigDecimal(w.bigValue(number));
  }

  private static long requireInteger(Calculator w, long number) {
    if (Cell.isFloat(number)) {
      throw Errors.type(w, "integer", number);
    }
    return number;
  }
}
