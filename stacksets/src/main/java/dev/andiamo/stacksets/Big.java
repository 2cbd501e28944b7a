package dev.andiamo.stacksets;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable integer of any size: a sign, and limbs of 60 bits with the least significant first.
 * Java has no add-with-carry, so the four spare bits of each limb are where carries go.
 */
public final class Big implements Comparable<Big> {
  public static final int BITS = 60;
  public static final long MASK = (1L << BITS) - 1;

  public static final Big ZERO = of(0);
  public static final Big ONE = of(1);

  /** -1, 0 or 1. */
  public final int sign;

  /** How many limbs count. The last of them is not zero. */
  public final int length;

  /** The limbs are here from {@link #start} on. Other numbers may share the array. */
  public final long[] limbs;

  public final int start;

  /** Whether the array belongs to an {@link Arena}. */
  final boolean isBorrowed;

  private Big(int sign, long[] limbs, int start, int length, boolean isBorrowed) {
    this.sign = length == 0 ? 0 : sign;
    this.limbs = limbs;
    this.start = start;
    this.length = length;
    this.isBorrowed = isBorrowed;
  }

  /** Takes over the array, whose first {@code count} limbs may end in zeros. */
  public static Big of(int sign, long[] limbs, int count) {
    int length = significant(limbs, 0, count);
    boolean isWasteful = limbs.length > length + length / 8 + 4;
    return new Big(sign, isWasteful ? Arrays.copyOf(limbs, length) : limbs, 0, length, false);
  }

  static Big borrowing(int sign, long[] limbs, int start, int count) {
    return new Big(sign, limbs, start, significant(limbs, start, count), true);
  }

  private static int significant(long[] limbs, int start, int count) {
    int length = count;
    while (length > 0 && limbs[start + length - 1] == 0) {
      length--;
    }
    return length;
  }

  public static Big of(long value) {
    long magnitude = Math.abs(value);
    long high = magnitude >>> BITS;
    int length = high != 0 ? 2 : value != 0 ? 1 : 0;
    return new Big(Long.signum(value), new long[] {magnitude & MASK, high}, 0, length, false);
  }

  public static Big of(BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    long[] limbs = new long[(int) ((long) bytes.length * Byte.SIZE / BITS) + 1];
    int count = 0;
    int filled = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      long next = bytes[i] & 0xFF;
      limbs[count] |= next << filled & MASK;
      filled += Byte.SIZE;
      if (filled >= BITS) {
        filled -= BITS;
        limbs[++count] = next >>> (Byte.SIZE - filled);
      }
    }
    return of(value.signum(), limbs, limbs.length);
  }

  public BigInteger toBigInteger() {
    byte[] bytes = new byte[(bitLength() + Byte.SIZE - 1) / Byte.SIZE];
    int place = bytes.length;
    for (int from = 0; place > 0; from += 7 * Byte.SIZE) {
      long bits = bitsFrom(from);
      for (int end = Math.max(0, place - 7); place > end; bits >>>= Byte.SIZE) {
        bytes[--place] = (byte) bits;
      }
    }
    return new BigInteger(sign, bytes);
  }

  /** A limb of the magnitude, which is zero past its end. */
  public long limb(int index) {
    return index < length ? limbs[start + index] : 0;
  }

  /** The 60 bits of the magnitude from a place upwards. */
  public long bitsFrom(int place) {
    int index = place / BITS;
    int offset = place - index * BITS;
    return (limb(index) >>> offset | limb(index + 1) << (BITS - offset)) & MASK;
  }

  /** Of the magnitude. */
  public int bitLength() {
    return length == 0
        ? 0
        : (length - 1) * BITS + Long.SIZE - Long.numberOfLeadingZeros(limb(length - 1));
  }

  public boolean fitsSmallInt() {
    return length < 2 || (length == 2 && sign < 0 && limb(1) == 1 && limb(0) == 0);
  }

  /** The low 64 bits, in two's complement. */
  public long longValue() {
    return sign * (limb(0) | limb(1) << BITS);
  }

  /** The same magnitude, made negative or positive. */
  public Big withSign(int newSign) {
    return sign == newSign || sign == 0 ? this : new Big(newSign, limbs, start, length, isBorrowed);
  }

  public Big negate() {
    return withSign(-sign);
  }

  public Big abs() {
    return withSign(1);
  }

  /** The same number with limbs of its own. */
  public Big copy() {
    return new Big(sign, toArray(length), 0, length, false);
  }

  /** A new array of the limbs, padded with zeros to a count that is at least their own. */
  public long[] toArray(int count) {
    long[] array = new long[count];
    System.arraycopy(limbs, start, array, 0, length);
    return array;
  }

  public int compareMagnitude(Big other) {
    if (length != other.length) {
      return length < other.length ? -1 : 1;
    }
    int i = length - 1;
    while (i >= 0 && limbs[start + i] == other.limbs[other.start + i]) {
      i--;
    }
    return i < 0 ? 0 : Long.compare(limbs[start + i], other.limbs[other.start + i]);
  }

  @Override
  public int compareTo(Big other) {
    return sign != other.sign ? Integer.compare(sign, other.sign) : sign * compareMagnitude(other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Big big && compareTo(big) == 0;
  }

  @Override
  public int hashCode() {
    long hash = sign;
    for (int i = 0; i < length; i++) {
      hash = (Long.rotateLeft(hash, 23) ^ limbs[start + i]) * 0x9E37_79B9_7F4A_7C15L;
    }
    return (int) (hash >>> Integer.SIZE);
  }

  @Override
  public String toString() {
    return toBigInteger().toString();
  }
}
