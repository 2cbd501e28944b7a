package dev.andiamo.engine.bignum;

import static dev.andiamo.engine.bignum.Limbs.LOW;
import static dev.andiamo.engine.bignum.Limbs.SPARE;
import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import java.util.Arrays;

/** Squares by rows. A product of two different limbs occurs twice, and is made once. */
final class Squares {
  /** A shorter number has too few such products to pay for doubling them. */
  static final int MIN_LIMBS = 8;

  private Squares() {}

  /** Sets 2n limbs of r to the square of n limbs of a. */
  static void byRows(long[] r, int ro, long[] a, int ao, int n) {
    Arrays.fill(r, ro, ro + 2 * n, 0);
    for (int i = 0; i + 4 < n; i += 4) {
      Limbs.addProductByFour(r, ro + 2 * i + 4, a, ao + i + 4, n - i - 4, a, ao + i);
    }
    addDiagonal(r, ro, a, ao, n);
  }

  /** Doubles r, and adds the square of each group of four limbs in its place. */
  private static void addDiagonal(long[] r, int ro, long[] a, int ao, int n) {
    long carry = 0;
    for (int i = 0; i < n; i += 4) {
      int at = ro + 2 * i;
      long p = a[ao + i];
      carry = put(r, at, carry + low(p, p), 0);
      if (i + 1 == n) {
        put(r, at + 1, carry + high(p, p), 0);
        return;
      }
      long q = a[ao + i + 1];
      long s = i + 2 < n ? a[ao + i + 2] : 0;
      long t = i + 3 < n ? a[ao + i + 3] : 0;
      carry = put(r, at + 1, carry + high(p, p), low(p, q));
      carry = put(r, at + 2, carry + low(q, q), high(p, q) + low(p, s));
      carry = put(r, at + 3, carry + high(q, q), high(p, s) + low(p, t) + low(q, s));
      if (i + 2 < n) {
        carry = put(r, at + 4, carry + low(s, s), high(p, t) + high(q, s) + low(q, t));
        carry = put(r, at + 5, carry + high(s, s), high(q, t) + low(s, t));
      }
      if (i + 3 < n) {
        carry = put(r, at + 6, carry + low(t, t), high(s, t));
        carry = put(r, at + 7, carry + high(t, t), 0);
      }
    }
  }

  /** Returns the carry. The sum is of nine limbs at most, which fit an unsigned word. */
  private static long put(long[] r, int at, long once, long twice) {
    long sum = once + 2 * (r[at] + twice);
    r[at] = sum & MASK;
    return sum >>> BITS;
  }

  private static long low(long x, long y) {
    return (x << 1) * (y << SPARE) >>> LOW;
  }

  private static long high(long x, long y) {
    return Math.multiplyHigh(x << 1, y << SPARE);
  }
}
