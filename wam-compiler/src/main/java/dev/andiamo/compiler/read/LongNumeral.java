package dev.andiamo.compiler.read;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * The value of very many digits. It works by halves, because BigInteger's own conversion is
 * quadratic, and in pieces that are short enough for a checkpoint to come between them.
 */
final class LongNumeral {
  private static final int DIGITS_CONVERTED_DIRECTLY = 1000;
  private static final int BITS_MULTIPLIED_DIRECTLY = 1 << 20;

  private final char[] digits;
  private final int radix;
  private final Meter meter;
  private final Map<Integer, BigInteger> powers = new HashMap<>();

  LongNumeral(char[] digits, int radix, Meter meter) {
    this.digits = digits;
    this.radix = radix;
    this.meter = meter;
  }

  BigInteger value(int from, int to) {
    if (to - from <= DIGITS_CONVERTED_DIRECTLY) {
      return new BigInteger(new String(digits, from, to - from), radix);
    }
    int middle = (from + to) >>> 1;
    return product(value(from, middle), power(to - middle)).add(value(middle, to));
  }

  private BigInteger power(int exponent) {
    BigInteger power = powers.get(exponent);
    if (power == null) {
      power =
          exponent <= DIGITS_CONVERTED_DIRECTLY
              ? BigInteger.valueOf(radix).pow(exponent)
              : product(power(exponent / 2), power(exponent - exponent / 2));
      powers.put(exponent, power);
    }
    return power;
  }

  /** Karatsuba's method, down to sizes that BigInteger multiplies in a moment. */
  private BigInteger product(BigInteger a, BigInteger b) {
    meter.checkpoint();
    int bits = Math.max(a.bitLength(), b.bitLength());
    if (bits <= BITS_MULTIPLIED_DIRECTLY) {
      return a.multiply(b);
    }
    int half = bits / 2;
    BigInteger highA = a.shiftRight(half);
    BigInteger highB = b.shiftRight(half);
    BigInteger lowA = a.subtract(highA.shiftLeft(half));
    BigInteger lowB = b.subtract(highB.shiftLeft(half));
    BigInteger high = product(highA, highB);
    BigInteger low = product(lowA, lowB);
    BigInteger middle = product(highA.add(lowA), highB.add(lowB)).subtract(high).subtract(low);
    return high.shiftLeft(half).add(middle).shiftLeft(half).add(low);
  }
}
