package dev.andiamo.lib.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Floats as text. */
public final class FloatText {
  /** No two decimals of this many digits are the same normal double. */
  private static final int UNAMBIGUOUS_DIGITS = 15;

  private static final int LOWEST_PLAIN_EXPONENT = -4;

  private FloatText() {}

  /** The shortest text that reads back as {@code value}. */
  public static String shortest(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "1.5NaN" : value < 0 ? "-1.0Inf" : "1.0Inf";
    }
    String quick = Decimals.shortest(Math.abs(value));
    if (quick != null) {
      return value < 0 ? "-".concat(quick) : quick;
    }
    return shortestOfAny(value);
  }

  static String shortestOfAny(double value) {
    String java = Double.toString(value);
    if (java.length() <= UNAMBIGUOUS_DIGITS + 1 && java.indexOf('E') < 0) {
      return java;
    }
    BigDecimal decimal = fewestDigits(Math.abs(value)).stripTrailingZeros();
    int exponent = exponent(decimal);
    String sign = value < 0 ? "-" : "";
    if (exponent >= LOWEST_PLAIN_EXPONENT && exponent < UNAMBIGUOUS_DIGITS) {
      return sign + withFraction(decimal);
    }
    return sign
        + withFraction(decimal.movePointLeft(exponent))
        + (exponent < 0 ? "e" : "e+")
        + exponent;
  }

  /** Before Java 19, Double.toString may give more digits than are needed. */
  private static BigDecimal fewestDigits(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = value < Double.MIN_NORMAL ? 1 : UNAMBIGUOUS_DIGITS; ; digits++) {
      BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (nearest.doubleValue() == value) {
        return nearest;
      }
      // A power of two stands for twice as much above it as below.
      if (value == Math.scalb(1.0, Math.getExponent(value))) {
        BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
        if (above.doubleValue() == value) {
          return above;
        }
      }
    }
  }

  private static String withFraction(BigDecimal decimal) {
    return decimal.scale() > 0 ? decimal.toPlainString() : decimal.toPlainString() + ".0";
  }

  private static int exponent(BigDecimal decimal) {
    return decimal.signum() == 0 ? 0 : decimal.precision() - decimal.scale() - 1;
  }

  public static String exponentSuffix(int exponent) {
    int size = Math.abs(exponent);
    return (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
  }
}
