package dev.andiamo.engine.arith;

import java.math.BigInteger;

/**
 * Greatest common divisors, by Lehmer's method (Knuth, volume 2, 4.5.2, algorithm L). It gains some
 * 30 bits in each pass over the numbers, where BigInteger's method gains one or two.
 */
final class Gcd {
  private static final int BITS = 30;
  private static final long MASK = (1L << BITS) - 1;

  private Gcd() {}

  /** Of two natural numbers. */
  static long of(long a, long b) {
    long larger = a;
    long smaller = b;
    while (smaller != 0) {
      long remainder = larger % smaller;
      larger = smaller;
      smaller = remainder;
    }
    return larger;
  }

  /** Runs {@code checkpoint} at each pass, since the time is quadratic. */
  static BigInteger of(BigInteger x, BigInteger y, Runnable checkpoint) {
    BigInteger larger = x.abs().max(y.abs());
    BigInteger smaller = x.abs().min(y.abs());
    while (smaller.signum() != 0) {
      if (larger.bitLength() < Long.SIZE) {
        return BigInteger.valueOf(of(larger.longValue(), smaller.longValue()));
      }
      BigInteger remainder = larger.remainder(smaller);
      int length = Digits.count(smaller, BITS);
      long[] u = Digits.split(smaller, BITS, length);
      long[] v = Digits.split(remainder, BITS, length);
      while (length > 2 && reduce(u, v, length)) {
        checkpoint.run();
        while (u[length - 1] == 0) {
          length--;
        }
      }
      larger = Digits.join(u, BITS, length);
      smaller = Digits.join(v, BITS, length);
    }
    return larger;
  }

  /** Takes all the steps of Euclid that the leading 60 bits decide. False if they decide none. */
  private static boolean reduce(long[] u, long[] v, int length) {
    int spare = Long.numberOfLeadingZeros(u[length - 1]) - (Long.SIZE - BITS);
    long x = leading(u, length, spare);
    long y = leading(v, length, spare);
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    while (y + c > 0 && y + d > 0) {
      long quotient = (x + a) / (y + c);
      if (quotient > MASK || quotient != (x + b) / (y + d) || Math.abs(b - quotient * d) > MASK) {
        break;
      }
      long nextC = a - quotient * c;
      long nextD = b - quotient * d;
      long nextY = x - quotient * y;
      a = c;
      b = d;
      x = y;
      c = nextC;
      d = nextD;
      y = nextY;
    }
    if (b == 0) {
      return false;
    }
    long carryU = 0;
    long carryV = 0;
    for (int i = 0; i < length; i++) {
      carryU += a * u[i] + b * v[i];
      carryV += c * u[i] + d * v[i];
      u[i] = carryU & MASK;
      v[i] = carryV & MASK;
      carryU >>= BITS;
      carryV >>= BITS;
    }
    return true;
  }

  private static long leading(long[] digits, int length, int spare) {
    long top = (digits[length - 1] << BITS) | digits[length - 2];
    return (top << spare) | (digits[length - 3] >> (BITS - spare));
  }
}
