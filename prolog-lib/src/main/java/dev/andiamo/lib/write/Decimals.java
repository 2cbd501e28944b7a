package dev.andiamo.lib.write;

import org.jspecify.annotations.Nullable;

/**
 * Floats of ordinary size as text, in exact arithmetic on two words. Each method takes a positive
 * float, and gives null if that is not enough; {@link FloatText} then uses BigDecimal.
 */
public final class Decimals {
  private static final int FRACTION_BITS = 52;
  private static final long HIDDEN_BIT = 1L << FRACTION_BITS;

  /** The highest powers of five and ten that fit a long. */
  private static final int MAX_SCALE = 27;

  private static final int MAX_DIGITS = 18;

  private static final long[] FIVES = powersOfFive();

  /**
   * A float times a power of ten: the integer below, the nearest, and how far off that is, in units
   * of which the gap between floats is the same power of five.
   */
  private record Scaled(long floor, long nearest, long error) {}

  private Decimals() {}

  /** As {@link FloatText#shortest}, where that has no exponent. */
  static @Nullable String shortest(double value) {
    if (value < 1e-4 || value >= 1e14) {
      return null;
    }
    int exponent = (int) Math.floor(Math.log10(value));
    // A power of two has a nearer neighbour below it.
    boolean isLopsided = significand(value) == HIDDEN_BIT;
    for (int digits = 15; digits <= 17; digits++) {
      int scale = digits - 1 - exponent;
      Scaled scaled = scaled(value, scale);
      if (scaled == null || !hasDigits(scaled.floor, digits) || (isLopsided && scaled.error != 0)) {
        return null;
      }
      if (2 * scaled.error < FIVES[scale]) {
        long rest = scaled.nearest;
        for (; scale > 4 && rest % 10_000 == 0; scale -= 4) {
          rest /= 10_000;
        }
        for (; scale > 1 && rest % 10 == 0; scale--) {
          rest /= 10;
        }
        return withPoint(rest, scale);
      }
    }
    return null;
  }

  /** As C's {@code %.Nf}. */
  public static @Nullable String fixed(double value, int decimals) {
    Scaled scaled = scaled(value, decimals);
    return scaled == null ? null : withPoint(scaled.nearest, decimals);
  }

  /** As C's {@code %.Ne}. */
  public static @Nullable String scientific(double value, int decimals) {
    if (value == 0 || decimals >= MAX_DIGITS) {
      return null;
    }
    int exponent = (int) Math.floor(Math.log10(value));
    Scaled scaled = scaled(value, decimals - exponent);
    if (scaled == null
        || !hasDigits(scaled.floor, decimals + 1)
        || !hasDigits(scaled.nearest, decimals + 1)) {
      return null;
    }
    return withPoint(scaled.nearest, decimals).concat(FloatText.exponentSuffix(exponent));
  }

  private static @Nullable Scaled scaled(double value, int scale) {
    int shift = FRACTION_BITS - Math.getExponent(value) - scale;
    if (scale < 0 || scale > MAX_SCALE || shift < 1 || shift > Long.SIZE - 2) {
      return null;
    }
    long high = Math.multiplyHigh(significand(value), FIVES[scale]);
    long low = significand(value) * FIVES[scale];
    if (high >>> Math.max(0, shift - 2) != 0) {
      return null;
    }
    long floor = high << (Long.SIZE - shift) | low >>> shift;
    long below = low & ((1L << shift) - 1);
    long above = (1L << shift) - below;
    return floor >>> (Long.SIZE - 2) != 0
        ? null
        : below < above || (below == above && floor % 2 == 0)
            ? new Scaled(floor, floor, below)
            : new Scaled(floor, floor + 1, above);
  }

  private static long significand(double value) {
    return (Double.doubleToRawLongBits(value) & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  }

  private static boolean hasDigits(long number, int digits) {
    return number >= FIVES[digits - 1] << (digits - 1) && number < FIVES[digits] << digits;
  }

  private static String withPoint(long number, int decimals) {
    char[] text = new char[MAX_SCALE + 2];
    int start = text.length;
    int point = decimals == 0 ? text.length : text.length - 1 - decimals;
    for (long rest = number; rest != 0 || start >= point; ) {
      if (--start == point) {
        text[start] = '.';
      } else {
        text[start] = (char) ('0' + rest % 10);
        rest /= 10;
      }
    }
    return new String(text, start, text.length - start);
  }

  private static long[] powersOfFive() {
    long[] powers = new long[MAX_SCALE + 1];
    powers[0] = 1;
    for (int i = 1; i < powers.length; i++) {
      powers[i] = 5 * powers[i - 1];
    }
    return powers;
  }
}
