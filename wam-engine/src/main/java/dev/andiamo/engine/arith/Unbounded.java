package dev.andiamo.engine.arith;

import dev.andiamo.engine.bignum.Bits;
import dev.andiamo.engine.bignum.DecimalValue;
import dev.andiamo.engine.bignum.Digits;
import dev.andiamo.engine.bignum.Division;
import dev.andiamo.engine.bignum.Gcd;
import dev.andiamo.engine.bignum.Products;
import dev.andiamo.engine.bignum.Sums;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.stacksets.Big;
import dev.andiamo.stacksets.Cell;

/**
 * Functions of integers of any size, with their errors. HotSpot compiles a switch again for each
 * new case that it meets, so those here do nothing but call.
 */
final class Unbounded {
  /**
   * The size of the largest result, 16 MiB. An operation takes several times the size of its result
   * from the Java heap, so the size is checked before it starts.
   */
  private static final long MAX_BITS = 1L << 27;

  /** Results below this size are not worth checking against the memory limit. */
  private static final long NEGLIGIBLE_BITS = 1L << 16;

  private Unbounded() {}

  /** The digits of any integer, in lower case. */
  static String text(Calculator w, long integer, int radix) {
    return Cell.isSmallInt(integer)
        ? Long.toString(Cell.intValue(integer), radix)
        : Digits.of(value(w, integer), radix, w.workbench());
  }

  static long parse(Calculator w, String text) {
    int sign = text.startsWith("-") ? 1 : 0;
    int first = sign;
    while (first < text.length() - 1 && text.charAt(first) == '0') {
      first++;
    }
    requireBits(w, (long) ((text.length() - first - 1) * Math.log(10) / Math.log(2)));
    Big value = new DecimalValue(text, w.workbench()).between(first, text.length());
    return cell(w, sign == 0 ? value : value.negate());
  }

  static long apply(Calculator w, Evaluable f, long a) {
    Big x = value(w, a);
    return switch (f) {
      case NEGATE -> cell(w, x.negate());
      case ABS -> x.sign < 0 ? cell(w, x.negate()) : a;
      case SIGN -> Cell.smallInt(x.sign);
      case NOT -> cell(w, Sums.subtract(x.negate(), Big.ONE));
      case SUCC -> cell(w, Sums.add(x, Big.ONE));
      case MSB -> Cell.smallInt(positive(w, a).bitLength() - 1L);
      case LSB -> Cell.smallInt(Bits.lowestSet(positive(w, a)));
      case POPCOUNT -> Cell.smallInt(Bits.count(natural(w, a)));
      case RANDOM -> {
        positive(w, a);
        w.requireOrder();
        yield w.integer(RandomSource.of(w).below(w.bigValue(a)));
      }
      default -> throw Arithmetic.wrongArity(f);
    };
  }

  static long apply(Calculator w, Evaluable f, long a, long b) {
    Big x = value(w, a);
    Big y = value(w, b);
    return cell(
        w,
        switch (f) {
          case ADD -> Sums.combine(x, y, y.sign, w.workbench().arena);
          case SUBTRACT -> Sums.combine(x, y, -y.sign, w.workbench().arena);
          case MULTIPLY -> multiply(w, x, y);
          case INT_DIVIDE, FLOOR_DIVIDE -> quotient(w, x, y, f == Evaluable.FLOOR_DIVIDE);
          case MOD, REM -> remainder(w, x, y, f == Evaluable.MOD);
          case AND -> Bits.combine(Bits.Logic.AND, x, y);
          case OR -> Bits.combine(Bits.Logic.OR, x, y);
          case XOR -> Bits.combine(Bits.Logic.XOR, x, y);
          case SHIFT_LEFT -> shift(w, x, distance(y));
          case SHIFT_RIGHT -> shift(w, x, -distance(y));
          case GETBIT -> bit(natural(w, a), distance(natural(w, b)));
          case GCD -> Gcd.of(x, y, w.workbench());
          case LCM -> leastCommonMultiple(w, x, y);
          case POWER -> power(w, a, y);
          default -> throw Arithmetic.wrongArity(f);
        });
  }

  private static Big multiply(Calculator w, Big x, Big y) {
    if (x.length + y.length > NEGLIGIBLE_BITS / Big.BITS) {
      requireBits(w, (long) x.bitLength() + y.bitLength());
    }
    return Products.multiply(x, y, w.workbench().arena, w.workbench());
  }

  private static Big quotient(Calculator w, Big x, Big y, boolean floors) {
    Integers.divisor(y.sign);
    Division division = Division.of(x, y, w.workbench().arena, w.workbench());
    return floors && division.remainder().sign == -y.sign
        ? Sums.subtract(division.quotient(), Big.ONE)
        : division.quotient();
  }

  private static Big remainder(Calculator w, Big x, Big y, boolean floors) {
    Integers.divisor(y.sign);
    Big remainder = w.workbench().remainders.of(x, y, w.workbench().arena, w.workbench());
    return floors && remainder.sign == -y.sign ? Sums.add(remainder, y) : remainder;
  }

  private static Big leastCommonMultiple(Calculator w, Big x, Big y) {
    if (x.sign == 0) {
      return x;
    }
    Big common = Gcd.of(x, y, w.workbench());
    return multiply(w, quotient(w, x, common, false), y).abs();
  }

  /** A number of bits, where all that are beyond any integer's length are alike. */
  private static int distance(Big bits) {
    return bits.bitLength() < Integer.SIZE ? (int) bits.longValue() : bits.sign * Integer.MAX_VALUE;
  }

  private static Big shift(Calculator w, Big x, int left) {
    if (x.sign == 0) {
      return x;
    }
    requireBits(w, (long) x.bitLength() + left);
    return left < 0 ? Bits.shiftRight(x, -left) : Bits.shiftLeft(x, left);
  }

  private static Big bit(Big x, int index) {
    return (x.bitsFrom(index) & 1) == 0 ? Big.ZERO : Big.ONE;
  }

  private static Big power(Calculator w, long baseCell, Big exponent) {
    Big base = value(w, baseCell);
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
    return Products.power(base, times, w.workbench());
  }

  private static void requireBits(Calculator w, long bits) {
    if (bits > MAX_BITS) {
      throw Errors.resource("memory");
    }
    if (bits > NEGLIGIBLE_BITS) {
      w.requireRoom(bits / Long.SIZE);
    }
  }

  private static Big positive(Calculator w, long integer) {
    Big value = value(w, integer);
    if (value.sign <= 0) {
      throw Errors.domain(w, "not_less_than_one", integer);
    }
    return value;
  }

  private static Big natural(Calculator w, long integer) {
    Big value = value(w, integer);
    if (value.sign < 0) {
      throw Errors.domain(w, "not_less_than_zero", integer);
    }
    return value;
  }

  private static Big value(Calculator w, long integer) {
    Big value = w.big(integer);
    // One expression may have any number of operations, each too quick for checkpoints of its own.
    if (value.length > NEGLIGIBLE_BITS / Big.BITS) {
      w.checkpoint(Math.min(4096, Integer.highestOneBit(value.length / 16)));
    }
    return value;
  }

  private static long cell(Calculator w, Big value) {
    return w.integer(value);
  }
}
