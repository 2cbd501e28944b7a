package dev.andiamo.engine.bignum;

import static dev.andiamo.engine.bignum.Limbs.SPARE;
import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import dev.andiamo.stacksets.Arena;
import dev.andiamo.stacksets.Big;
import org.jspecify.annotations.Nullable;

/**
 * A number of several limbs, prepared for dividing by it a limb at a time (Knuth, volume 2, 4.3.1,
 * algorithm D). Only the leading limbs are normalised, as they are read, which saves shifting all.
 */
final class Divisor {
  final Big value;
  private final int shift;
  private final long first;
  private final long second;
  private final long reciprocal;

  Divisor(Big value) {
    int n = value.length;
    this.value = value;
    shift = n * BITS - value.bitLength();
    first = shifted(value.limb(n - 1), value.limb(n - 2));
    second = shifted(value.limb(n - 2), n > 2 ? value.limb(n - 3) : 0);
    reciprocal = Division.reciprocal(first);
  }

  /** Of a number that is at least as long. The limbs of the quotient go to q, if there is one. */
  Big remainder(Big x, long @Nullable [] q, Arena arena) {
    long[] rest = arena.room(x.length);
    System.arraycopy(x.limbs, x.start, rest, arena.start(rest), x.length);
    divide(q, rest, arena.start(rest), x.length);
    return arena.finish(x.sign, rest, value.length);
  }

  /** Divides {@code count} limbs of u, and leaves the remainder in their place. */
  void divide(long @Nullable [] q, long[] u, int uo, int count) {
    Big y = value;
    int n = y.length;
    long top = 0;
    for (int i = uo + count - n; i >= uo; i--) {
      long digit = digit(shifted(top, u[i + n - 1]), shifted(u[i + n - 1], u[i + n - 2]));
      if (digit != 0) {
        top += Limbs.addProduct(u, i, y.limbs, y.start, n, -digit);
      }
      for (; top < 0; digit--) {
        top += Limbs.add(u, i, u, i, y.limbs, y.start, n);
      }
      if (q != null) {
        q[i - uo] = digit;
      }
      top = u[i + n - 1];
    }
  }

  private long shifted(long limb, long below) {
    return (limb << shift | below >>> (BITS - shift)) & MASK;
  }

  /** A limb of a quotient from the two leading limbs on each side. It is seldom too large. */
  private long digit(long high, long low) {
    long digit =
        high == first ? MASK : Math.min(MASK, Division.estimate(high, low, BITS, reciprocal) + 1);
    long left = (high << BITS) + low - digit * first;
    long needed = Math.multiplyHigh(digit << 1, second << SPARE);
    // Without branches, since none could be predicted.
    long once = (left - needed) >> 63;
    long twice = (left + first - needed + 1) >> 63;
    return digit + once + twice;
  }
}
