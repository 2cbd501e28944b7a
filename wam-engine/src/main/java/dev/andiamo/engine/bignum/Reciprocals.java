package dev.andiamo.engine.bignum;

import static dev.andiamo.stacksets.Big.BITS;

import dev.andiamo.stacksets.Big;

/**
 * Division of huge natural numbers at the cost of a few products. Newton's method gives the
 * divisor's reciprocal, and each block of the quotient is estimated from that and then corrected.
 */
final class Reciprocals {
  private static final int NEWTON_LIMBS = 24;

  private Reciprocals() {}

  /** The divisor has at least three limbs, and x has no fewer. */
  static Division divide(Big x, Big y, Runnable checkpoint) {
    int n = y.length;
    int length = x.length - n + 1;
    int block = Math.min((length + 1) / 2, n - 2);
    int precision = block + 2;
    Big reciprocal = of(Bits.slice(y, n - precision, n), checkpoint);
    long[] quotient = new long[length];
    Big remainder = Bits.slice(x, length, x.length);
    for (int end = length; end > 0; end -= block) {
      int start = Math.max(0, end - block);
      Big part = Bits.join(remainder, Bits.slice(x, start, end), end - start);
      Big scaled = Products.multiply(Bits.slice(part, n - 2, part.length), reciprocal, checkpoint);
      Big digits = Bits.slice(scaled, precision + 2, scaled.length);
      remainder = Sums.subtract(part, Products.multiply(digits, y, checkpoint));
      for (; remainder.sign < 0; remainder = Sums.add(remainder, y)) {
        digits = Sums.subtract(digits, Big.ONE);
      }
      for (; remainder.compareTo(y) >= 0; remainder = Sums.subtract(remainder, y)) {
        digits = Sums.add(digits, Big.ONE);
      }
      System.arraycopy(digits.limbs, digits.start, quotient, start, digits.length);
    }
    return new Division(Big.of(1, quotient, length), remainder);
  }

  /** 2^(120 n) / y for a y of n limbs, right in about its first n limbs. */
  private static Big of(Big y, Runnable checkpoint) {
    int n = y.length;
    if (n < NEWTON_LIMBS) {
      return Division.of(Bits.shiftLeft(Big.ONE, 2 * n * BITS), y, checkpoint).quotient();
    }
    int half = n / 2 + 2;
    Big rough = of(Bits.slice(y, n - half, n), checkpoint);
    Big one = Bits.shiftLeft(Big.ONE, (n + half) * BITS);
    Big error = Sums.subtract(one, Products.multiply(y, rough, checkpoint));
    Big step = Products.multiply(rough, Bits.shiftRight(error, (half - 2) * BITS), checkpoint);
    return Sums.add(
        Bits.shiftLeft(rough, (n - half) * BITS), Bits.shiftRight(step, (half + 2) * BITS));
  }
}
