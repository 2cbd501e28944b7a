package dev.andiamo.lib.fd;

import dev.andiamo.engine.terms.Heap;
import dev.andiamo.stacksets.Cell;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An integer of any size, or an infinity: the arithmetic of bounds where longs may not do. */
final class Num implements Comparable<Num> {
  /** Magnitudes from here on are big, so the sum of two others fits a long. */
  private static final long BIG = 1L << 62;

  static final Num INF = new Num(Long.MAX_VALUE, null);
  static final Num MINUS_INF = new Num(-Long.MAX_VALUE, null);
  static final Num ZERO = new Num(0, null);
  static final Num ONE = new Num(1, null);
  static final Num MINUS_ONE = new Num(-1, null);

  /** The number if it is small. Otherwise it has the right sign, and orders it among small ones. */
  final long value;

  private final @Nullable BigInteger big;

  private Num(long value, @Nullable BigInteger big) {
    this.value = value;
    this.big = big;
  }

  static Num of(long value) {
    return value > -BIG && value < BIG ? new Num(value, null) : of(BigInteger.valueOf(value));
  }

  static Num of(BigInteger value) {
    return value.abs().bitLength() <= 62
        ? new Num(value.longValue(), null)
        : new Num(value.signum() * BIG, value);
  }

  static Num of(Heap w, long integer) {
    return Cell.isSmallInt(integer)
        ? new Num(Cell.intValue(integer), null)
        : of(w.bigValue(integer));
  }

  long toCell(Heap w) {
    return big == null ? w.integer(value) : w.integer(big);
  }

  /** As a program writes a bound. */
  long toBound(Heap w) {
    return isFinite() ? toCell(w) : w.atom(value < 0 ? "inf" : "sup");
  }

  BigInteger toBig() {
    return big == null ? BigInteger.valueOf(value) : big;
  }

  boolean isFinite() {
    return Math.abs(value) != Long.MAX_VALUE;
  }

  private boolean isSmall() {
    return Math.abs(value) < BIG;
  }

  /** Whether the long operations of {@link Store} can hold it. */
  boolean fits() {
    return Store.fits(value);
  }

  boolean isOdd() {
    return big == null ? (value & 1) != 0 : big.testBit(0);
  }

  int sign() {
    return Long.signum(value);
  }

  int bits() {
    return big == null
        ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(value))
        : big.abs().bitLength();
  }

  Num negate() {
    return new Num(-value, big == null ? null : big.negate());
  }

  Num abs() {
    return value < 0 ? negate() : this;
  }

  /** Of two infinities, the first. */
  Num plus(Num other) {
    if (isSmall() && other.isSmall()) {
      return of(value + other.value);
    }
    return !isFinite() ? this : !other.isFinite() ? other : of(toBig().add(other.toBig()));
  }

  Num plus(long other) {
    return plus(of(other));
  }

  Num minus(Num other) {
    return plus(other.negate());
  }

  /** Zero times an infinity is zero. */
  Num times(Num other) {
    long product = value * other.value;
    if (isSmall() && other.isSmall() && Math.multiplyHigh(value, other.value) == product >> 63) {
      return of(product);
    } else if (value == 0 || other.value == 0) {
      return ZERO;
    }
    return isFinite() && other.isFinite()
        ? of(toBig().multiply(other.toBig()))
        : infinity(sign() * other.sign());
  }

  private static Num infinity(int sign) {
    return sign < 0 ? MINUS_INF : INF;
  }

  /** Dividing by an infinity gives the limit, which is -1 or 0. */
  Num floorDiv(Num divisor) {
    if (isSmall() && divisor.isSmall()) {
      return of(Math.floorDiv(value, divisor.value));
    } else if (!isFinite()) {
      return infinity(sign() * divisor.sign());
    } else if (!divisor.isFinite()) {
      return sign() * divisor.sign() < 0 ? MINUS_ONE : ZERO;
    }
    BigInteger[] parts = toBig().divideAndRemainder(divisor.toBig());
    return of(parts[0]).plus(parts[1].signum() * divisor.sign() < 0 ? -1 : 0);
  }

  Num ceilDiv(Num divisor) {
    return negate().floorDiv(divisor).negate();
  }

  Num truncDiv(Num divisor) {
    return sign() * divisor.sign() < 0 ? ceilDiv(divisor) : floorDiv(divisor);
  }

  /** With the sign of the divisor. */
  Num mod(Num divisor) {
    return isSmall() && divisor.isSmall()
        ? of(Math.floorMod(value, divisor.value))
        : minus(floorDiv(divisor).times(divisor));
  }

  Num gcd(Num other) {
    if (!isSmall() || !other.isSmall()) {
      return of(toBig().gcd(other.toBig()));
    }
    long a = Math.abs(value);
    long b = Math.abs(other.value);
    while (b != 0) {
      long rest = a % b;
      a = b;
      b = rest;
    }
    return of(a);
  }

  Num min(Num other) {
    return isBelow(other) ? this : other;
  }

  Num max(Num other) {
    return isBelow(other) ? other : this;
  }

  boolean isBelow(Num other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Num other) {
    return big != null && other.big != null
        ? big.compareTo(other.big)
        : Long.compare(value, other.value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Num number && compareTo(number) == 0;
  }

  @Override
  public int hashCode() {
    return big == null ? Long.hashCode(value) : big.hashCode();
  }
}
