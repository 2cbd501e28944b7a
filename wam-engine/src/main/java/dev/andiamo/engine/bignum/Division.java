package dev.andiamo.engine.bignum;

import static dev.andiamo.engine.bignum.Limbs.LOW;
import static dev.andiamo.engine.bignum.Limbs.SPARE;
import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;

/**
 * The quotient of two big integers, rounded towards zero, and its remainder. Short ones go to
 * {@link Divisor}, and long ones by halves of the quotient, which leaves the work to products
 * (after Burnikel and Ziegler). Huge ones go to {@link Reciprocals}.
 */
public record Division(Big quotient, Big remainder) {
  /** Halving pays when the divisor and the quotient both have this many limbs. */
  static final int HALVING_LIMBS = 40;

  private static final int RECIPROCAL_LIMBS = 3_000;
  private static final int FOLDING_LIMBS = 12;

  /** The divisor is not zero. */
  public static Division of(Big x, Big y, Runnable checkpoint) {
    return of(x, y, Arena.NONE, checkpoint);
  }

  public static Division of(Big x, Big y, Arena arena, Runnable checkpoint) {
    int length = x.length - y.length + 1;
    if (length <= 0) {
      return new Division(Big.ZERO, x);
    }
    if (y.length == 1) {
      long[] q = arena.room(length);
      long remainder = byLimb(q, arena.start(q), x.limbs, x.start, length, y.limb(0));
      return new Division(arena.finish(x.sign * y.sign, q, length), Big.of(x.sign * remainder));
    }
    if (Math.min(length, y.length) < HALVING_LIMBS) {
      long[] q = new long[length];
      Big remainder = new Divisor(y).remainder(x, q, arena);
      return new Division(Big.of(x.sign * y.sign, q, length), remainder);
    }
    Division division =
        Math.min(length, y.length) < RECIPROCAL_LIMBS
            ? byHalves(x.abs(), y.abs(), length, checkpoint)
            : Reciprocals.divide(x.abs(), y.abs(), checkpoint);
    return new Division(
        division.quotient.withSign(x.sign * y.sign), division.remainder.withSign(x.sign));
  }

  /** q = a / divisor over n limbs, perhaps in place. Returns the remainder. */
  static long byLimb(long[] q, int qo, long[] a, int ao, int n, long divisor) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(divisor);
    long reciprocal = reciprocal(divisor << (BITS - bits));
    long remainder = 0;
    for (int i = n - 1; i >= 0; i--) {
      long limb = a[ao + i];
      long estimate = estimate(remainder, limb, bits, reciprocal);
      long over = (remainder << BITS) + limb - divisor - estimate * divisor;
      q[qo + i] = estimate + 1 + (over >> 63);
      remainder = over + (over >> 63 & divisor);
    }
    return remainder;
  }

  /** The same as {@code of(x, y).remainder()}. */
  static Big remainder(Big x, Big y, Arena arena, Runnable checkpoint) {
    return y.length == 1 && x.length > FOLDING_LIMBS && y.limb(0) >> (BITS - 2) == 0
        ? Big.of(x.sign * byFolding(x, y.limb(0)))
        : of(x, y, arena, checkpoint).remainder;
  }

  /** Keeps two limbs that are congruent to all that it has read, for a divisor under 2^58. */
  private static long byFolding(Big x, long divisor) {
    long[] pair = {0, (1L << BITS) % divisor};
    long once = pair[1] << LOW;
    long twice = byLimb(pair, 0, pair, 0, 2, divisor) << LOW;
    long low = 0;
    long high = 0;
    for (int i = x.length - 1; i >= 0; i--) {
      long sum = x.limbs[x.start + i] + (low * once >>> LOW) + (high * twice >>> LOW);
      high = Math.multiplyHigh(low, once) + Math.multiplyHigh(high, twice) + (sum >> BITS);
      low = sum & MASK;
    }
    pair[0] = low;
    pair[1] = high;
    return byLimb(pair, 0, pair, 0, 2, divisor);
  }

  /** The quotient of two limbs by a divisor of so many bits that exceeds the first, or one less. */
  static long estimate(long high, long low, int bits, long reciprocal) {
    long leading = high << (Long.SIZE - 1 - bits) | low << SPARE >>> bits;
    return Math.multiplyHigh(leading, reciprocal) >>> 1;
  }

  /** (2^122 - 1) / divisor, for a divisor of exactly 60 bits. */
  static long reciprocal(long divisor) {
    double inverse = 1.0 / (double) divisor;
    // Just too small, and then mended by the top of what it leaves, which is under 2^74.
    long guess = (long) (0x1p122 * inverse) - (1 << 12);
    long leftHigh = (1L << 58) - 1 - Math.multiplyHigh(guess, divisor);
    long left = leftHigh << 48 | ~(guess * divisor) >>> 16;
    guess += (long) ((double) left * 0x1p16 * inverse) - 1;
    for (long rest = ~(guess * divisor); rest >= divisor; rest -= divisor) {
      guess++;
    }
    return guess;
  }

  /** Of natural numbers, whose quotient has at most {@code length} limbs. */
  private static Division byHalves(Big x, Big y, int length, Runnable checkpoint) {
    checkpoint.run();
    int ignored = y.length - length - 1;
    if (ignored <= length / 4) {
      int half = length / 2;
      Division upper = of(Bits.slice(x, half, x.length), y, checkpoint);
      Division lower = of(Bits.join(upper.remainder, x, half), y, checkpoint);
      return new Division(Bits.join(upper.quotient, lower.quotient, half), lower.remainder);
    }
    // The leading limbs give the quotient, or one more.
    Division leading =
        of(Bits.slice(x, ignored, x.length), Bits.slice(y, ignored, y.length), checkpoint);
    Big owed = Products.multiply(leading.quotient, Bits.slice(y, 0, ignored), checkpoint);
    Big remainder = Sums.subtract(Bits.join(leading.remainder, x, ignored), owed);
    return remainder.sign >= 0
        ? new Division(leading.quotient, remainder)
        : new Division(Sums.subtract(leading.quotient, Big.ONE), Sums.add(remainder, y));
  }
}
