package dev.andiamo.engine.bignum;

import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

/**
 * The inner loops of big arithmetic, on runs of limbs given as an array and an offset. Each is a
 * small method of its own, so that HotSpot optimises it early.
 *
 * <p>A product of limbs is split by shifting its factors left by four bits between them: the high
 * word is then the upper limb, and the low word shifted back is the lower.
 */
final class Limbs {
  /** The bits between a limb and the sign. */
  static final int SPARE = Long.SIZE - 1 - BITS;

  /** The bits of a word that a limb leaves. */
  static final int LOW = Long.SIZE - BITS;

  private Limbs() {}

  /** r = a + b, over n limbs, eight a turn since it is the commonest loop. Returns the carry. */
  static long add(long[] r, int ro, long[] a, int ao, long[] b, int bo, int n) {
    long sum = 0;
    int x = ao;
    int y = bo;
    int z = ro;
    for (; z < ro + n - 7; x += 8, y += 8, z += 8) {
      // With the last and the first index checked, HotSpot drops the checks between them.
      long last = a[x + 7] + b[y + 7];
      long s0 = a[x] + b[y] + (sum >> BITS);
      long s1 = a[x + 1] + b[y + 1] + (s0 >> BITS);
      long s2 = a[x + 2] + b[y + 2] + (s1 >> BITS);
      long s3 = a[x + 3] + b[y + 3] + (s2 >> BITS);
      long s4 = a[x + 4] + b[y + 4] + (s3 >> BITS);
      long s5 = a[x + 5] + b[y + 5] + (s4 >> BITS);
      long s6 = a[x + 6] + b[y + 6] + (s5 >> BITS);
      sum = last + (s6 >> BITS);
      r[z + 7] = sum & MASK;
      r[z] = s0 & MASK;
      r[z + 1] = s1 & MASK;
      r[z + 2] = s2 & MASK;
      r[z + 3] = s3 & MASK;
      r[z + 4] = s4 & MASK;
      r[z + 5] = s5 & MASK;
      r[z + 6] = s6 & MASK;
    }
    for (int i = z - ro; i < n; i++) {
      sum = a[ao + i] + b[bo + i] + (sum >> BITS);
      r[ro + i] = sum & MASK;
    }
    return sum >> BITS;
  }

  /** r = a - b, over n limbs. Returns the carry, 0 or -1. */
  static long subtract(long[] r, int ro, long[] a, int ao, long[] b, int bo, int n) {
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long sum = a[ao + i] - b[bo + i] + carry;
      r[ro + i] = sum & MASK;
      carry = sum >> BITS;
    }
    return carry;
  }

  /** Adds a signed amount to n limbs in place. Returns the carry. */
  static long carry(long[] r, int ro, int n, long amount) {
    long carry = amount;
    for (int i = 0; i < n && carry != 0; i++) {
      long sum = r[ro + i] + carry;
      r[ro + i] = sum & MASK;
      carry = sum >> BITS;
    }
    return carry;
  }

  /** Replaces the first n limbs by their two's complement. */
  static void negate(long[] r, int n) {
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long sum = carry - r[i];
      r[i] = sum & MASK;
      carry = sum >> BITS;
    }
  }

  /** r = a shifted left by less than a limb, over n limbs. Returns what is shifted out. */
  static long shiftLeft(long[] r, int ro, long[] a, int ao, int n, int distance) {
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long limb = a[ao + i];
      r[ro + i] = (limb << distance & MASK) | carry;
      carry = limb >>> (BITS - distance);
    }
    return carry;
  }

  /** r = a shifted right by less than a limb, over n limbs, n > 0. */
  static void shiftRight(long[] r, long[] a, int ao, int n, int distance) {
    long low = a[ao] >>> distance;
    for (int i = 1; i < n; i++) {
      long limb = a[ao + i];
      r[i - 1] = (limb << (BITS - distance) & MASK) | low;
      low = limb >>> distance;
    }
    r[n - 1] = low;
  }

  /** r = a * factor, over n limbs. Returns the carry. */
  static long multiply(long[] r, int ro, long[] a, int ao, int n, long factor) {
    long f = factor << SPARE;
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long limb = a[ao + i] << 1;
      long sum = (limb * f >>> LOW) + carry;
      r[ro + i] = sum & MASK;
      carry = (sum >> BITS) + Math.multiplyHigh(limb, f);
    }
    return carry;
  }

  /** r += a * factor, over n limbs, for a factor of either sign. Returns the signed carry. */
  static long addProduct(long[] r, int ro, long[] a, int ao, int n, long factor) {
    long f = factor << SPARE;
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long limb = a[ao + i] << 1;
      long sum = r[ro + i] + (limb * f >>> LOW) + carry;
      r[ro + i] = sum & MASK;
      carry = (sum >> BITS) + Math.multiplyHigh(limb, f);
    }
    return carry;
  }

  /** Adds n limbs of a times four limbs of b to n limbs of r, and sets the next four of r. */
  static void addProductByFour(long[] r, int ro, long[] a, int ao, int n, long[] b, int bo) {
    long f0 = b[bo] << SPARE;
    long f1 = b[bo + 1] << SPARE;
    long f2 = b[bo + 2] << SPARE;
    long f3 = b[bo + 3] << SPARE;
    // What is owed to the next four places.
    long owed0 = 0;
    long owed1 = 0;
    long owed2 = 0;
    long owed3 = 0;
    for (int i = 0; i < n; i++) {
      long limb = a[ao + i] << 1;
      long sum = r[ro + i] + owed0 + (limb * f0 >>> LOW);
      r[ro + i] = sum & MASK;
      owed0 = owed1 + (limb * f1 >>> LOW) + Math.multiplyHigh(limb, f0) + (sum >>> BITS);
      owed1 = owed2 + (limb * f2 >>> LOW) + Math.multiplyHigh(limb, f1);
      owed2 = owed3 + (limb * f3 >>> LOW) + Math.multiplyHigh(limb, f2);
      owed3 = Math.multiplyHigh(limb, f3);
    }
    owed1 += owed0 >>> BITS;
    owed2 += owed1 >>> BITS;
    r[ro + n] = owed0 & MASK;
    r[ro + n + 1] = owed1 & MASK;
    r[ro + n + 2] = owed2 & MASK;
    r[ro + n + 3] = owed3 + (owed2 >>> BITS);
  }
}
