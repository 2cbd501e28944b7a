package dev.andiamo.engine.bignum;

import static dev.andiamo.engine.bignum.Limbs.SPARE;
import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;
import java.util.Arrays;

/**
 * Greatest common divisors, by Lehmer's method: the leading limbs decide some 58 bits' worth of
 * Euclid's steps, which one pass then applies to the whole numbers. The steps make a matrix of
 * determinant 1 or -1, which keeps the divisors even if a step was misjudged.
 */
public final class Gcd {
  /** Entries stay below this, so that those of a product of two matrices fit a limb. */
  private static final long MAX_ENTRY = 759_250_124;

  /** A pass over so many limbs is worth a checkpoint. */
  private static final int PIECE_LIMBS = 2048;

  /** From this length on, {@link HalfGcd} is faster. */
  static final int HALVING_LIMBS = 2000;

  /** Takes (u, v) to (a u + b v, c u + d v). */
  record Steps(long a, long b, long c, long d) {
    Steps then(Steps next) {
      return new Steps(
          next.a * a + next.b * c,
          next.a * b + next.b * d,
          next.c * a + next.d * c,
          next.c * b + next.d * d);
    }
  }

  private Gcd() {}

  /** Of two natural numbers, by Stein's method. */
  public static long of(long a, long b) {
    if (a == 0 || b == 0) {
      return a | b;
    }
    long u = a >> Long.numberOfTrailingZeros(a);
    long v = b >> Long.numberOfTrailingZeros(b);
    while (u != v) {
      long difference = u - v;
      v += difference & difference >> 63;
      u = Math.abs(difference) >> Long.numberOfTrailingZeros(difference);
    }
    return u << Long.numberOfTrailingZeros(a | b);
  }

  public static Big of(Big x, Big y, Runnable checkpoint) {
    Big u = x.abs();
    Big v = y.abs();
    while (v.sign != 0) {
      if (u.length <= 1 && v.length == 1) {
        return Big.of(of(u.limb(0), v.limb(0)));
      }
      for (int piece = 0; piece < u.length / PIECE_LIMBS; piece++) {
        checkpoint.run();
      }
      Big remainder = Division.remainder(u, v, Arena.NONE, checkpoint);
      int length = v.length;
      if (length < 2 || remainder.length < length - 1) {
        u = v;
        v = remainder;
        continue;
      } else if (length >= HALVING_LIMBS) {
        HalfGcd half = HalfGcd.of(v, remainder, checkpoint);
        u = half.u;
        v = half.v;
        continue;
      }
      long[] first = v.toArray(length);
      long[] second = remainder.toArray(length);
      while (length > 1 && reduce(first, second, length)) {
        for (int piece = length % 64 == 0 ? -1 : 0; piece < length / PIECE_LIMBS; piece++) {
          checkpoint.run();
        }
        while ((first[length - 1] | second[length - 1]) == 0) {
          length--;
        }
      }
      u = Big.of(1, first, length);
      v = Big.of(1, second, length);
    }
    return u;
  }

  /** Takes the steps that the leading limbs decide. False if they decide none. */
  private static boolean reduce(long[] u, long[] v, int length) {
    Steps steps = decideTwice(u, v, length);
    if (steps.b != 0) {
      apply(steps, u, v, length);
    }
    return steps.b != 0;
  }

  /** What the leading 60 bits decide, and then the next. If they decide nothing, b is 0. */
  static Steps decideTwice(long[] u, long[] v, int length) {
    Steps steps = decide(u, v, length);
    if (steps.b == 0) {
      return steps;
    }
    int kept = Math.min(length, 3);
    long[] topOfU = Arrays.copyOfRange(u, length - kept, length);
    long[] topOfV = Arrays.copyOfRange(v, length - kept, length);
    if (apply(steps, topOfU, topOfV, kept)) {
      int top = (topOfU[kept - 1] | topOfV[kept - 1]) == 0 ? kept - 1 : kept;
      steps = top < 2 ? steps : steps.then(decide(topOfU, topOfV, top));
    }
    return steps;
  }

  /** The steps that the leading 60 bits decide, by Jebelean's condition. */
  private static Steps decide(long[] u, long[] v, int length) {
    int shift = Long.numberOfLeadingZeros(u[length - 1] | v[length - 1]) - (Long.SIZE - BITS);
    long x = u[length - 1] << shift | u[length - 2] >>> (BITS - shift);
    long y = v[length - 1] << shift | v[length - 2] >>> (BITS - shift);
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    while (y >= MAX_ENTRY && x >= y) {
      // Doubles divide much faster than longs. A quotient that is off by one fails the test below.
      long quotient = (long) ((double) x / (double) y);
      long nextY = x - quotient * y;
      long nextC = a - quotient * c;
      long nextD = b - quotient * d;
      long size = Math.abs(nextD);
      if (size > MAX_ENTRY || nextY < size || y - nextY < size + Math.abs(d)) {
        break;
      }
      a = c;
      b = d;
      x = y;
      c = nextC;
      d = nextD;
      y = nextY;
    }
    return new Steps(a, b, c, d);
  }

  /** Leaves the magnitudes of the results, and says whether neither was negative. */
  static boolean apply(Steps steps, long[] u, long[] v, int length) {
    long a = steps.a << SPARE;
    long b = steps.b << SPARE;
    long c = steps.c << SPARE;
    long d = steps.d << SPARE;
    long carryOfU = 0;
    long carryOfV = 0;
    for (int i = 0; i < length; i++) {
      long x = u[i];
      long y = v[i];
      long sum = (a * x >>> SPARE) + (b * y >>> SPARE) + carryOfU;
      u[i] = sum & MASK;
      carryOfU = (sum >> BITS) + 2 * (Math.multiplyHigh(a, x) + Math.multiplyHigh(b, y));
      sum = (c * x >>> SPARE) + (d * y >>> SPARE) + carryOfV;
      v[i] = sum & MASK;
      carryOfV = (sum >> BITS) + 2 * (Math.multiplyHigh(c, x) + Math.multiplyHigh(d, y));
    }
    if (carryOfU < 0) {
      Limbs.negate(u, length);
    }
    if (carryOfV < 0) {
      Limbs.negate(v, length);
    }
    return (carryOfU | carryOfV) == 0;
  }
}
