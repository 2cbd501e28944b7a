package dev.andiamo.engine.arith;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Remainders of large integers, a service of the machine. Modular arithmetic divides by the same
 * number again and again, so its reciprocal is kept and a division becomes two products (Barrett).
 */
public final class Remainders {
  /** Below this size a division costs no more than the products. */
  static final int MIN_BITS = 384;

  private static final int USES_BEFORE_RECIPROCAL = 3;

  private record Divisor(BigInteger value, int uses, @Nullable BigInteger reciprocal) {}

  /** Any agent writes it. A lost update only costs time. */
  private volatile Divisor latest = new Divisor(BigInteger.ZERO, 0, null);

  /** The same as {@code x.remainder(y)}. */
  BigInteger remainder(BigInteger x, BigInteger y) {
    int bits = y.bitLength();
    int excess = x.bitLength() - bits;
    if (x.signum() < 0 || y.signum() < 0 || excess < bits / 4 || excess > bits) {
      return x.remainder(y);
    }
    BigInteger reciprocal = reciprocalIfFrequent(y);
    if (reciprocal == null) {
      return x.remainder(y);
    }
    // The estimate is at most two below the quotient.
    BigInteger estimate =
        Products.multiply(x.shiftRight(bits - 1), reciprocal).shiftRight(bits + 1);
    BigInteger remainder = x.subtract(Products.multiply(estimate, y));
    while (remainder.compareTo(y) >= 0) {
      remainder = remainder.subtract(y);
    }
    return remainder;
  }

  private @Nullable BigInteger reciprocalIfFrequent(BigInteger y) {
    Divisor known = latest;
    if (!known.value.equals(y)) {
      latest = new Divisor(y, 1, null);
      return null;
    }
    if (known.reciprocal == null) {
      boolean isFrequent = known.uses == USES_BEFORE_RECIPROCAL;
      BigInteger reciprocal =
          isFrequent ? BigInteger.ONE.shiftLeft(2 * y.bitLength()).divide(y) : null;
      latest = new Divisor(y, known.uses + 1, reciprocal);
      return reciprocal;
    }
    return known.reciprocal;
  }
}
