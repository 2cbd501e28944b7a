package dev.andiamo.engine.bignum;

import static dev.andiamo.stacksets.Big.BITS;
import static dev.andiamo.stacksets.Big.MASK;

import dev.andiamo.stacksets.Big;
import java.util.Arrays;

/** Shifts and bitwise functions of big integers, which behave as if in two's complement. */
public final class Bits {
  private Bits() {}

  public static Big shiftLeft(Big x, int distance) {
    int whole = distance / BITS;
    long[] r = new long[whole + x.length + 1];
    r[r.length - 1] = Limbs.shiftLeft(r, whole, x.limbs, x.start, x.length, distance % BITS);
    return Big.of(x.sign, r, r.length);
  }

  /** Rounds down. */
  public static Big shiftRight(Big x, int distance) {
    int whole = distance / BITS;
    int length = x.length - whole;
    if (length <= 0) {
      return Big.of(x.sign < 0 ? -1 : 0);
    }
    long[] r = new long[length + 1];
    Limbs.shiftRight(r, x.limbs, x.start + whole, length, distance % BITS);
    if (x.sign < 0 && lowestSet(x) < distance) {
      Limbs.carry(r, 0, r.length, 1);
    }
    return Big.of(x.sign, r, r.length);
  }

  /** The natural number that the limbs from one index up to another make. */
  static Big slice(Big x, int from, int to) {
    int end = Math.min(to, x.length);
    return from >= end
        ? Big.ZERO
        : Big.of(1, Arrays.copyOfRange(x.limbs, x.start + from, x.start + end), end - from);
  }

  /** The natural number with the limbs of {@code high} above the first few of {@code low}. */
  static Big join(Big high, Big low, int count) {
    long[] r = new long[count + high.length];
    System.arraycopy(low.limbs, low.start, r, 0, Math.min(count, low.length));
    System.arraycopy(high.limbs, high.start, r, count, high.length);
    return Big.of(1, r, r.length);
  }

  /** Of a number other than zero. */
  public static int lowestSet(Big x) {
    int index = 0;
    while (x.limb(index) == 0) {
      index++;
    }
    return index * BITS + Long.numberOfTrailingZeros(x.limb(index));
  }

  /** The ones in the magnitude. */
  public static int count(Big x) {
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      count += Long.bitCount(x.limb(i));
    }
    return count;
  }

  public enum Logic {
    AND,
    OR,
    XOR
  }

  public static Big combine(Logic f, Big x, Big y) {
    int length = Math.max(x.length, y.length);
    if (f == Logic.AND) {
      length = Math.min(x.sign < 0 ? length : x.length, y.sign < 0 ? length : y.length);
    }
    long[] r = new long[length + 1];
    long borrowOfX = 0;
    long borrowOfY = 0;
    for (int i = 0; i <= length; i++) {
      long a = x.sign * x.limb(i) + borrowOfX;
      long b = y.sign * y.limb(i) + borrowOfY;
      borrowOfX = a >> BITS;
      borrowOfY = b >> BITS;
      r[i] = (f == Logic.AND ? a & b : f == Logic.OR ? a | b : a ^ b) & MASK;
    }
    // The last limb is past the end of the result, so it holds only the sign.
    boolean isNegative = r[length] != 0;
    if (isNegative) {
      Limbs.negate(r, r.length);
    }
    return Big.of(isNegative ? -1 : 1, r, r.length);
  }
}
