package dev.andiamo.engine.arith;

import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;
import java.math.BigInteger;

/** Functions from integers to integers: in longs where the result fits, else unbounded. */
final class Integers {
  /**
   * The size of the largest result, 16 MiB. An operation cannot be interrupted, and takes several
   * times the size of its result from the Java heap, so the size is checked before it starts.
   */
  private static final long MAX_BITS = 1L << 27;

  /** Results below this size are not worth checking against the memory limit. */
  private static final long NEGLIGIBLE_BITS = 1L << 16;

  private Integers() {}

  static long apply(Worker w, Evaluable f, long a) {
    if (Cell.isSmallInt(a)) {
      long x = Cell.intValue(a);
      return switch (f) {
        case NEGATE -> w.integer(-x);
        case ABS -> w.integer(Math.abs(x));
        case SIGN -> Cell.smallInt(Long.signum(x));
        case NOT -> Cell.smallInt(~x);
        case SUCC -> w.integer(x + 1);
        default -> applyBig(w, f, a);
      };
    }
    return applyBig(w, f, a);
  }

  static long apply(Worker w, Evaluable f, long a, long b) {
    if (!Cell.isSmallInt(a) || !Cell.isSmallInt(b)) {
      return applyBig(w, f, a, b);
    }
    // Small integers have 61 bits, so only products and shifts can overflow a long.
    long x = Cell.intValue(a);
    long y = Cell.intValue(b);
    return switch (f) {
      case ADD -> w.integer(x + y);
      case SUBTRACT -> w.integer(x - y);
      case MULTIPLY ->
          Math.multiplyHigh(x, y) == (x * y) >> 63 ? w.integer(x * y) : applyBig(w, f, a, b);
      case INT_DIVIDE -> w.integer(x / divisor(y));
      case FLOOR_DIVIDE -> w.integer(Math.floorDiv(x, divisor(y)));
      case MOD -> Cell.smallInt(Math.floorMod(x, divisor(y)));
      case REM -> Cell.smallInt(x % divisor(y));
      case AND -> Cell.smallInt(x & y);
      case OR -> Cell.smallInt(x | y);
      case XOR -> Cell.smallInt(x ^ y);
      case SHIFT_LEFT ->
          y >= 0 && y < Long.SIZE && x << y >> y == x ? w.integer(x << y) : applyBig(w, f, a, b);
      case SHIFT_RIGHT -> y >= 0 ? Cell.smallInt(x >> Math.min(y, 63)) : applyBig(w, f, a, b);
      case GCD -> w.integer(Gcd.of(Math.abs(x), Math.abs(y)));
      case POWER ->
          y >= 0 && y < Long.SIZE && y * bitLength(Math.abs(x)) < Long.SIZE
              ? w.integer(power(x, (int) y))
              : applyBig(w, f, a, b);
      default -> applyBig(w, f, a, b);
    };
  }

  private static long applyBig(Worker w, Evaluable f, long a) {
    BigInteger x = w.bigValue(a);
    return switch (f) {
      case NEGATE -> w.integer(x.negate());
      case ABS -> w.integer(x.abs());
      case SIGN -> Cell.smallInt(x.signum());
      case NOT -> w.integer(x.not());
      case SUCC -> w.integer(x.add(BigInteger.ONE));
      case MSB -> Cell.smallInt(positive(w, a).bitLength() - 1L);
      case LSB -> Cell.smallInt(positive(w, a).getLowestSetBit());
      case POPCOUNT -> Cell.smallInt(natural(w, a).bitCount());
      case RANDOM -> {
        BigInteger bound = positive(w, a);
        w.requireLeftmost();
        yield w.integer(RandomSource.of(w).below(bound));
      }
      default -> throw Arithmetic.wrongArity(f);
    };
  }

  private static long applyBig(Worker w, Evaluable f, long a, long b) {
    BigInteger x = w.bigValue(a);
    BigInteger y = w.bigValue(b);
    return w.integer(
        switch (f) {
          case ADD -> x.add(y);
          case SUBTRACT -> x.subtract(y);
          case MULTIPLY -> multiply(w, x, y);
          case INT_DIVIDE -> x.divide(divisor(y));
          case FLOOR_DIVIDE -> floorDivide(x, divisor(y));
          case MOD -> floorModulo(w, x, y);
          case REM -> remainder(w, x, y);
          case AND -> x.and(y);
          case OR -> x.or(y);
          case XOR -> x.xor(y);
          case SHIFT_LEFT -> shiftLeft(w, x, y);
          case SHIFT_RIGHT -> shiftLeft(w, x, y.negate());
          case GETBIT -> bit(natural(w, a), natural(w, b));
          case GCD -> gcd(w, x, y);
          case LCM -> x.signum() == 0 ? x : multiply(w, x.divide(gcd(w, x, y)), y).abs();
          case POWER -> power(w, a, y);
          default -> throw Arithmetic.wrongArity(f);
        });
  }

  private static BigInteger multiply(Worker w, BigInteger x, BigInteger y) {
    requireBits(w, (double) x.bitLength() + y.bitLength());
    return Products.multiply(x, y);
  }

  private static BigInteger gcd(Worker w, BigInteger x, BigInteger y) {
    return Gcd.of(x, y, w::checkpoint);
  }

  private static BigInteger remainder(Worker w, BigInteger x, BigInteger y) {
    return y.bitLength() < Remainders.MIN_BITS
        ? x.remainder(divisor(y))
        : w.machine().service(Remainders.class).remainder(x, y);
  }

  private static BigInteger floorDivide(BigInteger x, BigInteger y) {
    if (x.signum() == y.signum()) {
      return x.divide(y);
    }
    BigInteger[] division = x.divideAndRemainder(y);
    return division[1].signum() == 0 ? division[0] : division[0].subtract(BigInteger.ONE);
  }

  private static BigInteger floorModulo(Worker w, BigInteger x, BigInteger y) {
    BigInteger remainder = remainder(w, x, y);
    return remainder.signum() * y.signum() < 0 ? remainder.add(y) : remainder;
  }

  private static BigInteger shiftLeft(Worker w, BigInteger x, BigInteger distance) {
    double bits = x.bitLength() + distance.doubleValue();
    if (x.signum() == 0 || bits < 0) {
      return BigInteger.valueOf(x.signum() < 0 ? -1 : 0);
    }
    requireBits(w, bits);
    return x.shiftLeft(distance.intValue());
  }

  private static BigInteger bit(BigInteger x, BigInteger index) {
    boolean isSet = index.bitLength() < Integer.SIZE && x.testBit(index.intValue());
    return isSet ? BigInteger.ONE : BigInteger.ZERO;
  }

  private static BigInteger power(Worker w, long baseCell, BigInteger exponent) {
    BigInteger base = w.bigValue(baseCell);
    if (exponent.signum() == 0) {
      return BigInteger.ONE;
    }
    if (base.abs().equals(BigInteger.ONE)) {
      return exponent.testBit(0) ? base : BigInteger.ONE;
    }
    if (exponent.signum() < 0) {
      throw base.signum() == 0 ? Errors.evaluation("undefined") : Errors.type(w, "float", baseCell);
    }
    if (base.signum() == 0) {
      return base;
    }
    requireBits(w, Floats.log(base.abs()) / Math.log(2) * exponent.doubleValue());
    return Products.power(base, exponent.intValue());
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

  private static void requireBits(Worker w, double bits) {
    if (bits > MAX_BITS) {
      throw Errors.resource("memory");
    }
    if (bits > NEGLIGIBLE_BITS) {
      w.requireRoom((long) bits / Long.SIZE);
    }
  }

  private static long divisor(long y) {
    if (y == 0) {
      throw Errors.evaluation("zero_divisor");
    }
    return y;
  }

  private static BigInteger divisor(BigInteger y) {
    if (y.signum() == 0) {
      throw Errors.evaluation("zero_divisor");
    }
    return y;
  }

  private static BigInteger positive(Worker w, long integer) {
    BigInteger value = w.bigValue(integer);
    if (value.signum() <= 0) {
      throw Errors.domain(w, "not_less_than_one", integer);
    }
    return value;
  }

  private static BigInteger natural(Worker w, long integer) {
    BigInteger value = w.bigValue(integer);
    if (value.signum() < 0) {
      throw Errors.domain(w, "not_less_than_zero", integer);
    }
    return value;
  }
}
