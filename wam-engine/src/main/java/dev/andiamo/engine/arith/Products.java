package dev.andiamo.engine.arith;

import java.math.BigInteger;

/**
 * Products and powers of large integers. BigInteger's own method takes minutes on the largest that
 * the machine allows, so those are multiplied by a number-theoretic transform in O(n log n).
 */
final class Products {
  /** With both factors at least this long, the transform is the faster. */
  static final int TRANSFORM_BITS = 200_000;

  /** 29 * 2^57 + 1, a prime with roots of unity of any order we need. */
  private static final long PRIME = 4_179_340_454_199_820_289L;

  private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);
  private static final BigInteger GENERATOR = BigInteger.valueOf(3);

  /** The inverse of the prime modulo 2^64: (1 + k)(1 - k) is 1 there, as 2^57 divides k. */
  private static final long PRIME_INVERSE = 2 - PRIME;

  /** No sum of products of digits may reach the prime. */
  private static final int SAFE_BITS = 61;

  private Products() {}

  static BigInteger multiply(BigInteger x, BigInteger y) {
    if (Math.min(x.bitLength(), y.bitLength()) < TRANSFORM_BITS) {
      return x.multiply(y);
    }
    BigInteger product = byTransform(x.abs(), y.abs());
    return x.signum() == y.signum() ? product : product.negate();
  }

  static BigInteger power(BigInteger base, int exponent) {
    if (exponent < 2 || (long) base.bitLength() * exponent < 2L * TRANSFORM_BITS) {
      return base.pow(exponent);
    }
    int twos = base.getLowestSetBit();
    if (twos > 0) {
      return power(base.shiftRight(twos), exponent).shiftLeft(twos * exponent);
    }
    BigInteger root = power(base, exponent / 2);
    BigInteger square = multiply(root, root);
    return exponent % 2 == 0 ? square : multiply(square, base);
  }

  /** The product of two positive integers. */
  static BigInteger byTransform(BigInteger x, BigInteger y) {
    int bits = SAFE_BITS / 2;
    while (Math.min(Digits.count(x, bits), Digits.count(y, bits)) > 1L << (SAFE_BITS - 2 * bits)) {
      bits--;
    }
    int length = Digits.count(x, bits) + Digits.count(y, bits);
    int size = 2 * Integer.highestOneBit(length - 1);
    BigInteger order = BigInteger.valueOf(size);
    BigInteger root = GENERATOR.modPow(BigInteger.valueOf((PRIME - 1) / size), BIG_PRIME);

    long[] twiddles = twiddles(root, size / 2);
    long[] product = Digits.split(x, bits, size);
    forward(product, 0, size, twiddles, 0);
    long[] other = product;
    if (!x.equals(y)) {
      other = Digits.split(y, bits, size);
      forward(other, 0, size, twiddles, 0);
    }
    long scale = order.modInverse(BIG_PRIME).shiftLeft(2 * Long.SIZE).mod(BIG_PRIME).longValue();
    for (int i = 0; i < size; i++) {
      product[i] = times(times(product[i], other[i]), scale);
    }
    inverse(product, 0, size, twiddles(root.modInverse(BIG_PRIME), size / 2), 0);

    long carry = 0;
    for (int i = 0; i < length; i++) {
      carry += product[i];
      product[i] = carry & ((1L << bits) - 1);
      carry >>>= bits;
    }
    return Digits.join(product, bits, length);
  }

  /** The powers of {@code root} times 2^64, in bit-reversed order: each block reads just one. */
  private static long[] twiddles(BigInteger root, int count) {
    long[] twiddles = new long[count];
    twiddles[0] = scaled(BigInteger.ONE);
    for (int done = 1; done < count; done *= 2) {
      long step = scaled(root.modPow(BigInteger.valueOf(count / done / 2), BIG_PRIME));
      for (int i = 0; i < done; i++) {
        twiddles[done + i] = times(twiddles[i], step);
      }
    }
    return twiddles;
  }

  private static void forward(long[] values, int from, int size, long[] twiddles, int block) {
    int half = size / 2;
    long twiddle = twiddles[block];
    for (int i = from; i < from + half; i++) {
      long low = values[i];
      long high = times(values[i + half], twiddle);
      values[i] = wrap(low + high - PRIME);
      values[i + half] = wrap(low - high);
    }
    if (half > 1) {
      forward(values, from, half, twiddles, 2 * block);
      forward(values, from + half, half, twiddles, 2 * block + 1);
    }
  }

  private static void inverse(long[] values, int from, int size, long[] twiddles, int block) {
    int half = size / 2;
    if (half > 1) {
      inverse(values, from, half, twiddles, 2 * block);
      inverse(values, from + half, half, twiddles, 2 * block + 1);
    }
    long twiddle = twiddles[block];
    for (int i = from; i < from + half; i++) {
      long low = values[i];
      long high = values[i + half];
      values[i] = wrap(low + high - PRIME);
      values[i + half] = times(low - high, twiddle);
    }
  }

  private static long scaled(BigInteger value) {
    return value.shiftLeft(Long.SIZE).mod(BIG_PRIME).longValue();
  }

  /** Montgomery's product: a * b / 2^64 modulo the prime. */
  private static long times(long a, long b) {
    return wrap(Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * PRIME_INVERSE, PRIME));
  }

  /** Brings a value above minus the prime into the range from 0. */
  private static long wrap(long value) {
    return value + ((value >> 63) & PRIME);
  }
}
