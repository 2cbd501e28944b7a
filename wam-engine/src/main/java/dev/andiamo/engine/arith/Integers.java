package dev.andiamo.engine.arith;

import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.Cell;

/** Functions from integers to integers: in longs where the result fits, else unbounded. */
final class Integers {
  /**
   * The size of the largest result, 16 MiB. An operation takes several times the size of its result
   * from the Java heap, so the size is checked before it starts.
   */
  private static final long MAX_BITS = 1L << 27;

  /** Results below this size are not worth checking against the memory limit. */
  private static final long NEGLIGIBLE_BITS = 1L << 16;

  /** Lets a long operation be interrupted. It is run between pieces of some microseconds. */
  private record Checkpoint(Worker w) implements Runnable {
    @Override
    public void run() {
      w.checkpoint(64);
    }
  }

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

  /** The digits of any integer, in lower case. */
  static String text(Worker w, long integer, int radix) {
    return Cell.isSmallInt(integer)
        ? Long.toString(Cell.intValue(integer), radix)
        : Digits.of(w.big(integer), radix, new Checkpoint(w));
  }

  private static long applyBig(Worker w, Evaluable f, long a) {
    Big x = w.big(a);
    return switch (f) {
      case NEGATE -> w.integer(x.negate());
      case ABS -> x.sign < 0 ? w.integer(x.negate()) : a;
      case SIGN -> Cell.smallInt(x.sign);
      case NOT -> w.integer(Sums.subtract(x.negate(), Big.ONE));
      case SUCC -> w.integer(Sums.add(x, Big.ONE));
      case MSB -> Cell.smallInt(positive(w, a).bitLength() - 1L);
      case LSB -> Cell.smallInt(Bits.lowestSet(positive(w, a)));
      case POPCOUNT -> Cell.smallInt(Bits.count(natural(w, a)));
      case RANDOM -> {
        positive(w, a);
        w.requireLeftmost();
        yield w.integer(RandomSource.of(w).below(w.bigValue(a)));
      }
      default -> throw Arithmetic.wrongArity(f);
    };
  }

  private static long applyBig(Worker w, Evaluable f, long a, long b) {
    Big x = w.big(a);
    Big y = w.big(b);
    return w.integer(
        switch (f) {
          case ADD -> Sums.add(x, y);
          case SUBTRACT -> Sums.subtract(x, y);
          case MULTIPLY -> multiply(w, x, y);
          case INT_DIVIDE, FLOOR_DIVIDE -> quotient(w, x, y, f == Evaluable.FLOOR_DIVIDE);
          case MOD, REM -> remainder(w, x, y, f == Evaluable.MOD);
          case AND, OR, XOR -> Bits.combine(f, x, y);
          case SHIFT_LEFT -> shift(w, x, distance(y));
          case SHIFT_RIGHT -> shift(w, x, -distance(y));
          case GETBIT -> bit(natural(w, a), distance(natural(w, b)));
          case GCD -> Gcd.of(x, y, new Checkpoint(w));
          case LCM -> leastCommonMultiple(w, x, y);
          case POWER -> power(w, a, y);
          default -> throw Arithmetic.wrongArity(f);
        });
  }

  private static Big multiply(Worker w, Big x, Big y) {
    requireBits(w, (long) x.bitLength() + y.bitLength());
    return Products.multiply(x, y, new Checkpoint(w));
  }

  private static Big quotient(Worker w, Big x, Big y, boolean floors) {
    divisor(y.sign);
    Division division = Division.of(x, y, new Checkpoint(w));
    return floors && division.remainder().sign == -y.sign
        ? Sums.subtract(division.quotient(), Big.ONE)
        : division.quotient();
  }

  private static Big remainder(Worker w, Big x, Big y, boolean floors) {
    divisor(y.sign);
    Big remainder = Division.remainder(x, y, new Checkpoint(w));
    return floors && remainder.sign == -y.sign ? Sums.add(remainder, y) : remainder;
  }

  private static Big leastCommonMultiple(Worker w, Big x, Big y) {
    if (x.sign == 0) {
      return x;
    }
    Big common = Gcd.of(x, y, new Checkpoint(w));
    return multiply(w, quotient(w, x, common, false), y).abs();
  }

  /** A number of bits, where all that are beyond any integer's length are alike. */
  private static int distance(Big bits) {
    return bits.bitLength() < Integer.SIZE ? (int) bits.longValue() : bits.sign * Integer.MAX_VALUE;
  }

  private static Big shift(Worker w, Big x, int left) {
    if (x.sign == 0) {
      return x;
    }
    requireBits(w, (long) x.bitLength() + left);
    return left < 0 ? Bits.shiftRight(x, -left) : Bits.shiftLeft(x, left);
  }

  private static Big bit(Big x, int index) {
    return (x.bitsFrom(index) & 1) == 0 ? Big.ZERO : Big.ONE;
  }

  private static Big power(Worker w, long baseCell, Big exponent) {
    Big base = w.big(baseCell);
    if (exponent.sign == 0) {
      return Big.ONE;
    }
    if (base.bitLength() == 1) {
      return exponent.limb(0) % 2 == 1 ? base : Big.ONE;
    }
    if (exponent.sign < 0) {
      throw base.sign == 0 ? Errors.evaluation("undefined") : Errors.type(w, "float", baseCell);
    }
    if (base.sign == 0) {
      return base;
    }
    int times = distance(exponent);
    int excess = Math.max(0, base.bitLength() - Big.BITS);
    double bitsEach = excess + Math.log((double) base.bitsFrom(excess)) / Math.log(2);
    requireBits(w, (long) Math.ceil(bitsEach * times));
    return Products.power(base, times, new Checkpoint(w));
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

  private static void requireBits(Worker w, long bits) {
    if (bits > MAX_BITS) {
      throw Errors.resource("memory");
    }
    if (bits > NEGLIGIBLE_BITS) {
      w.requireRoom(bits / Long.SIZE);
    }
  }

  private static long divisor(long y) {
    if (y == 0) {
      throw Errors.evaluation("zero_divisor");
    }
    return y;
  }

  private static Big positive(Worker w, long integer) {
    Big value = w.big(integer);
    if (value.sign <= 0) {
      throw Errors.domain(w, "not_less_than_one", integer);
    }
    return value;
  }

  private static Big natural(Worker w, long integer) {
    Big value = w.big(integer);
    if (value.sign < 0) {
      throw Errors.domain(w, "not_less_than_zero", integer);
    }
    return value;
  }
}
