package dev.andiamo.engine.bignum;

import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import dev.andiamo.stacksets.Big;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Products in O(n log n): the digits are convolved by a number-theoretic transform modulo each of
 * two primes, and the Chinese remainder theorem gives the exact sums.
 *
 * <p>Residues are signed and are not kept reduced. The primes are just under 2^59, and a level of
 * the forward transform turns a bound of v into 1.017 v + p/2, so 23 levels stay within a long.
 */
final class Transform {
  private static final int PRIME_BITS = 59;

  /** Both primes have roots of unity of order 2^24. */
  private static final int ORDER_BITS = 24;

  private static final Prime FIRST = Prime.of((1L << PRIME_BITS) - (11L << ORDER_BITS) + 1, 5);
  private static final Prime SECOND = Prime.of((1L << PRIME_BITS) - (16L << ORDER_BITS) + 1, 3);

  private static final long FIRST_INVERTED =
      SECOND.scaled(BigInteger.valueOf(FIRST.p).modInverse(BigInteger.valueOf(SECOND.p)));

  /** No sum of products of digits may reach the product of the primes. */
  private static final int SAFE_BITS = 2 * PRIME_BITS - 1;

  /** A block of this size fits the first cache, so it is done level by level. */
  private static final int BLOCK = 1 << 10;

  private final Prime prime;
  private final Runnable checkpoint;

  /** The powers of a root of unity, scaled, in bit-reversed order: a block reads one a level. */
  private final long[] twiddles;

  /** A modulus, with its inverse modulo 2^64. A scaled number has been multiplied by 2^64. */
  private record Prime(long p, long inverse, long scaledOne, long scaledTwice, long scaledRoot) {
    static Prime of(long p, int nonResidue) {
      BigInteger modulus = BigInteger.valueOf(p);
      BigInteger word = BigInteger.ONE.shiftLeft(Long.SIZE);
      BigInteger root =
          BigInteger.valueOf(nonResidue).modPow(modulus.shiftRight(ORDER_BITS), modulus);
      long inverse = modulus.modInverse(word).longValue();
      return new Prime(p, inverse, scaled(BigInteger.ONE, p), scaled(word, p), scaled(root, p));
    }

    long scaled(BigInteger value) {
      return scaled(value, p);
    }

    private static long scaled(BigInteger value, long p) {
      long residue = value.shiftLeft(Long.SIZE).mod(BigInteger.valueOf(p)).longValue();
      return residue > p / 2 ? residue - p : residue;
    }

    long times(long a, long b) {
      return Transform.times(a, b, p, inverse);
    }
  }

  private Transform(Prime prime, int size, Runnable checkpoint) {
    this.prime = prime;
    this.checkpoint = checkpoint;
    long[] roots = new long[ORDER_BITS + 1];
    roots[ORDER_BITS] = prime.scaledRoot;
    for (int order = ORDER_BITS; order > 0; order--) {
      roots[order - 1] = prime.times(roots[order], roots[order]);
    }
    twiddles = new long[size / 2];
    twiddles[0] = prime.scaledOne;
    for (int done = 1, order = 2; done < twiddles.length; done *= 2, order++) {
      extendTwiddles(done, roots[order]);
    }
  }

  private void extendTwiddles(int done, long step) {
    for (int i = 0; i < done; i++) {
      twiddles[done + i] = prime.times(twiddles[i], step);
    }
  }

  /** Stores the product of two magnitudes, neither of them zero, in r. */
  static void multiply(long[] r, Big x, Big y, Runnable checkpoint) {
    int shorter = Math.min(x.bitLength(), y.bitLength());
    int bits = SAFE_BITS / 2;
    while (shorter / bits >= 1L << (SAFE_BITS - 2 * bits)) {
      bits--;
    }
    long[] a = split(x, bits);
    long[] b = x.equals(y) ? a : split(y, bits);
    int length = a.length + b.length - 1;
    int size = sizeFor(a.length, b.length);
    long[] first = new Transform(FIRST, size, checkpoint).convolve(a, a.length, b, b.length);
    long[] second = new Transform(SECOND, size, checkpoint).convolve(a, a.length, b, b.length);
    join(r, first, second, length, bits);
  }

  /** A power of two. It may be a little less than the length of the convolution. */
  private static int sizeFor(int an, int bn) {
    int length = an + bn - 1;
    int size = Math.max(4, Integer.highestOneBit(length));
    return length - size <= size / 4 && Math.max(an, bn) <= size ? size : 2 * size;
  }

  private static long[] split(Big x, int bits) {
    long[] digits = new long[(x.bitLength() + bits - 1) / bits];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = x.bitsFrom(i * bits) & ((1L << bits) - 1);
    }
    return digits;
  }

  private static void join(long[] r, long[] first, long[] second, int length, int bits) {
    // The carry is high * 2^60 + low.
    long low = 0;
    long high = 0;
    long limb = 0;
    int filled = 0;
    for (int i = 0, count = 0; count < r.length; i++) {
      if (i < length) {
        long multiple = SECOND.times(second[i] - first[i], FIRST_INVERTED);
        multiple += multiple >> 63 & SECOND.p;
        low += first[i] + (multiple * FIRST.p & MASK);
        high += Math.multiplyHigh(multiple << (Long.SIZE - BITS), FIRST.p);
      }
      long digit = low & ((1L << bits) - 1);
      low = (low >>> bits) + (high << (BITS - bits) & MASK);
      high >>>= bits;
      limb |= digit << filled;
      filled += bits;
      if (filled >= BITS) {
        filled -= BITS;
        r[count++] = limb & MASK;
        limb = digit >>> (bits - filled);
      }
    }
  }

  /** The convolution of the first digits of a and b, as residues from 0 up to the prime. */
  private long[] convolve(long[] a, int an, long[] b, int bn) {
    int length = an + bn - 1;
    int size = sizeFor(an, bn);
    long[] values = transformed(a, an, size, Math.max(size, length));
    multiplyEach(values, a == b ? values : transformed(b, bn, size, size), size);
    backward(values, 0, size, 0);
    reverseAndScale(values, size);
    if (length > size) {
      // The last sums have wrapped round onto the first, which a short convolution gives alone.
      int excess = length - size;
      long[] first = convolve(a, excess, b, excess);
      for (int i = 0; i < excess; i++) {
        long last = values[i] - first[i];
        values[size + i] = last + (last >> 63 & prime.p);
        values[i] = first[i];
      }
    }
    return values;
  }

  private long[] transformed(long[] digits, int count, int size, int room) {
    long[] values = Arrays.copyOf(digits, room);
    Arrays.fill(values, count, Math.min(digits.length, room), 0);
    forward(values, 0, size, 0);
    return values;
  }

  private void multiplyEach(long[] values, long[] others, int size) {
    long p = prime.p;
    long inverse = prime.inverse;
    for (int i = 0; i < size; i++) {
      values[i] = times(reduce(values[i], p), others[i], p, inverse);
    }
  }

  /** Going back with the same roots gives the sums in reverse, and times the size. */
  private void reverseAndScale(long[] values, int size) {
    long p = prime.p;
    long inverse = prime.inverse;
    long inverseOfSize = -((p - 1) / size);
    long scale = prime.times(prime.times(inverseOfSize, prime.scaledTwice), prime.scaledTwice);
    for (int i = 0; i <= size / 2; i++) {
      int mirror = -i & (size - 1);
      long one = times(values[i], scale, p, inverse);
      long other = times(values[mirror], scale, p, inverse);
      values[i] = other + (other >> 63 & p);
      values[mirror] = one + (one >> 63 & p);
    }
  }

  private void forward(long[] values, int from, int size, int block) {
    int levels = Integer.numberOfTrailingZeros(size);
    if (levels % 2 == 1) {
      // Only the whole can have an odd number of levels, and its twiddle is 1.
      addAndSubtractHalves(values, size / 2);
      forward(values, 0, size / 2, 0);
      forward(values, size / 2, size / 2, 1);
    } else if (size > BLOCK) {
      checkpoint.run();
      for (int start = 0; start < size / 4; start += BLOCK / 4) {
        forwardPass(values, from + start, BLOCK / 4, levels - 2, block);
      }
      for (int part = 0; part < 4; part++) {
        forward(values, from + part * (size / 4), size / 4, 4 * block + part);
      }
    } else {
      for (int shift = levels - 2; shift >= 0; shift -= 2) {
        forwardPass(values, from, size / 4, shift, block << (levels - 2 - shift));
      }
    }
  }

  private void backward(long[] values, int from, int size, int block) {
    int levels = Integer.numberOfTrailingZeros(size);
    if (levels % 2 == 1) {
      backward(values, 0, size / 2, 0);
      backward(values, size / 2, size / 2, 1);
      addAndSubtractHalves(values, size / 2);
    } else if (size > BLOCK) {
      for (int part = 0; part < 4; part++) {
        backward(values, from + part * (size / 4), size / 4, 4 * block + part);
      }
      checkpoint.run();
      for (int start = 0; start < size / 4; start += BLOCK / 4) {
        backwardPass(values, from + start, BLOCK / 4, levels - 2, block);
      }
    } else {
      for (int shift = 0; shift < levels; shift += 2) {
        backwardPass(values, from, size / 4, shift, block << (levels - 2 - shift));
      }
    }
  }

  private static void addAndSubtractHalves(long[] values, int half) {
    for (int i = 0; i < half; i++) {
      long low = values[i];
      long high = values[half + i];
      values[i] = low + high;
      values[half + i] = low - high;
    }
  }

  /** Two levels of {@code count} butterflies, in blocks whose quarters have 2^shift values. */
  private void forwardPass(long[] values, int from, int count, int shift, int firstBlock) {
    long p = prime.p;
    long inverse = prime.inverse;
    long[] roots = twiddles;
    int quarter = 1 << shift;
    for (int n = 0; n < count; n++) {
      int block = firstBlock + (n >> shift);
      int i = from + n + 3 * (n & -quarter);
      long root = roots[block];
      long c = times(values[i + 2 * quarter], root, p, inverse);
      long d = times(values[i + 3 * quarter], root, p, inverse);
      long b = values[i + quarter];
      long upper = times(b + d, roots[2 * block], p, inverse);
      long lower = times(b - d, roots[2 * block + 1], p, inverse);
      long a = values[i];
      values[i] = a + c + upper;
      values[i + quarter] = a + c - upper;
      values[i + 2 * quarter] = a - c + lower;
      values[i + 3 * quarter] = a - c - lower;
    }
  }

  /** The transpose of {@link #forwardPass}. Its values stay under twice the prime. */
  private void backwardPass(long[] values, int from, int count, int shift, int firstBlock) {
    long p = prime.p;
    long inverse = prime.inverse;
    long[] roots = twiddles;
    int quarter = 1 << shift;
    for (int n = 0; n < count; n++) {
      int block = firstBlock + (n >> shift);
      int i = from + n + 3 * (n & -quarter);
      long a = values[i];
      long b = values[i + quarter];
      long c = values[i + 2 * quarter];
      long d = values[i + 3 * quarter];
      long upper = times(a - b, roots[2 * block], p, inverse);
      long lower = times(c - d, roots[2 * block + 1], p, inverse);
      long root = roots[block];
      values[i] = reduce(a + b + (c + d), p);
      values[i + quarter] = upper + lower;
      values[i + 2 * quarter] = times(a + b - (c + d), root, p, inverse);
      values[i + 3 * quarter] = times(upper - lower, root, p, inverse);
    }
  }

  /** Montgomery's product, a * b / 2^64. Its size is at most p/2 more than that quotient's. */
  private static long times(long a, long b, long p, long inverse) {
    return Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, p);
  }

  /** A residue that is hardly outside the range from 0 to the prime. */
  private static long reduce(long value, long p) {
    return value - (value >> PRIME_BITS) * p;
  }
}
