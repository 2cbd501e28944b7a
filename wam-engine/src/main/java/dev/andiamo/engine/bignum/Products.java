package dev.andiamo.engine.bignum;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;
import java.util.Arrays;

/**
 * Products and powers of big integers: by rows, then by Karatsuba's method, then by a transform.
 * Long ones run {@code checkpoint} now and then.
 */
public final class Products {
  /** The lengths of the shorter factor, in limbs, from which each method is the fastest. */
  static final int KARATSUBA_LIMBS = 40;

  static final int TRANSFORM_LIMBS = 450;

  private Products() {}

  public static Big multiply(Big x, Big y, Runnable checkpoint) {
    return multiply(x, y, Arena.NONE, checkpoint);
  }

  public static Big multiply(Big x, Big y, Arena arena, Runnable checkpoint) {
    Big a = x.length >= y.length ? x : y;
    Big b = x.length >= y.length ? y : x;
    int count = x.length + y.length;
    if (b.length >= KARATSUBA_LIMBS) {
      long[] r = new long[count];
      multiplyLong(r, a, b, checkpoint);
      return Big.of(x.sign * y.sign, r, count);
    }
    long[] r = arena.room(count);
    byRows(r, arena.start(r), a.limbs, a.start, a.length, b.limbs, b.start, b.length);
    return arena.finish(x.sign * y.sign, r, count);
  }

  /** Of a base other than zero. */
  public static Big power(Big base, int exponent, Runnable checkpoint) {
    int twos = Bits.lowestSet(base);
    Big odd = Bits.shiftRight(base, twos);
    Big result = Big.ONE;
    for (int bit = Integer.highestOneBit(exponent); bit != 0; bit >>>= 1) {
      result = multiply(result, result, checkpoint);
      if ((exponent & bit) != 0) {
        result = multiply(result, odd, checkpoint);
      }
    }
    return twos == 0 ? result : Bits.shiftLeft(result, twos * exponent);
  }

  private static void multiplyLong(long[] r, Big longer, Big shorter, Runnable checkpoint) {
    int n = shorter.length;
    boolean transforms = n >= TRANSFORM_LIMBS;
    if (transforms && longer.length <= 8 * n) {
      Transform.multiply(r, longer, shorter, checkpoint);
    } else if (!transforms && longer.length - n <= n / 8) {
      int m = longer.length;
      long[] product = m == n ? r : new long[2 * m];
      long[] scratch = new long[4 * m + 64];
      long[] padded = m == n ? shorter.limbs : shorter.toArray(m);
      int start = m == n ? shorter.start : 0;
      byHalves(product, 0, longer.limbs, longer.start, padded, start, m, scratch, 0);
      System.arraycopy(product, 0, r, 0, r.length);
    } else {
      int step = transforms ? 6 * n : n;
      for (int from = 0; from < longer.length; from += step) {
        checkpoint.run();
        Big part = multiply(Bits.slice(longer, from, from + step), shorter, checkpoint);
        long carry = Limbs.add(r, from, r, from, part.limbs, part.start, part.length);
        Limbs.carry(r, from + part.length, r.length - from - part.length, carry);
      }
    }
  }

  private static void byRows(long[] r, int ro, long[] a, int ao, int an, long[] b, int bo, int bn) {
    if (a == b && ao == bo && an == bn && an >= Squares.MIN_LIMBS) {
      Squares.byRows(r, ro, a, ao, an);
      return;
    }
    int row = 0;
    if (bn % 4 == 0) {
      Arrays.fill(r, ro, ro + an, 0);
    } else {
      r[ro + an] = Limbs.multiply(r, ro, a, ao, an, b[bo]);
      for (row = 1; row < bn % 4; row++) {
        r[ro + row + an] = Limbs.addProduct(r, ro + row, a, ao, an, b[bo + row]);
      }
    }
    for (; row < bn; row += 4) {
      Limbs.addProductByFour(r, ro + row, a, ao, an, b, bo + row);
    }
  }

  /** Karatsuba's method for two factors of n limbs. It works in t, from {@code to} on. */
  private static void byHalves(
      long[] r, int ro, long[] a, int ao, long[] b, int bo, int n, long[] t, int to) {
    boolean isSquare = a == b && ao == bo;
    if (n < (isSquare ? 2 * KARATSUBA_LIMBS : KARATSUBA_LIMBS)) {
      byRows(r, ro, a, ao, n, b, bo, n);
      return;
    }
    // A multiple of four rows is the fastest.
    int low = (n + 7) / 8 * 4;
    int high = n - low;
    int middle = to + 2 * low;
    int rest = middle + 2 * low;
    int sign = difference(t, to, a, ao, low, high);
    sign *= isSquare ? sign : difference(t, to + low, b, bo, low, high);
    byHalves(t, middle, t, to, t, isSquare ? to : to + low, low, t, rest);
    byHalves(r, ro, a, ao, b, bo, low, t, rest);
    byHalves(r, ro + 2 * low, a, ao + low, b, bo + low, high, t, rest);

    // The cross terms are the two outer products, less the product of the differences.
    System.arraycopy(r, ro + 2 * low, t, to, 2 * high);
    Arrays.fill(t, to + 2 * high, middle, 0);
    long carry = crossTerms(t, to, r, ro, middle, sign, 2 * low);
    carry += Limbs.add(r, ro + low, r, ro + low, t, to, 2 * low);
    Limbs.carry(r, ro + 3 * low, 2 * n - 3 * low, carry);
  }

  private static long crossTerms(long[] t, int to, long[] r, int ro, int middle, long sign, int n) {
    long carry = 0;
    for (int i = 0; i < n; i++) {
      long sum = t[to + i] + r[ro + i] - sign * t[middle + i] + carry;
      t[to + i] = sum & Big.MASK;
      carry = sum >> Big.BITS;
    }
    return carry;
  }

  /** Stores the distance between the low and the high part of a, and returns their order. */
  private static int difference(long[] t, int to, long[] a, int ao, int low, int high) {
    System.arraycopy(a, ao + low, t, to, high);
    Arrays.fill(t, to + high, to + low, 0);
    int top = low - 1;
    while (top > 0 && a[ao + top] == t[to + top]) {
      top--;
    }
    if (a[ao + top] >= t[to + top]) {
      Limbs.subtract(t, to, a, ao, t, to, low);
      return 1;
    }
    Limbs.subtract(t, to, t, to, a, ao, low);
    return -1;
  }
}
