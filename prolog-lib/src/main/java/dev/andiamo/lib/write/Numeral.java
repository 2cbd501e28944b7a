package dev.andiamo.lib.write;

import java.math.BigDecimal;

/**
 * An unsigned number in decimal, worked on as text so that any length takes linear time.
 *
 * @param digits start with no zero; there are none for zero, and zeros follow them for ever
 * @param point how many of the digits come before the decimal point, which may be anywhere
 */
public record Numeral(String digits, int point) {
  private static final int LOWEST_PLAIN_EXPONENT = -4;
  private static final Numeral ZERO = new Numeral("", 1);

  public static Numeral of(BigDecimal value) {
    return of(value.unscaledValue().toString(), value.scale());
  }

  /** A natural number over a power of ten. */
  public static Numeral of(String natural, int scale) {
    return natural.equals("0") ? ZERO : new Numeral(natural, natural.length() - scale);
  }

  /** As C's {@code %.Nf}. */
  public String fixed(int decimals) {
    return rounded(point + decimals).plain(decimals);
  }

  /** As C's {@code %.Ne}. */
  public String scientific(int decimals) {
    Numeral rounded = rounded(decimals + 1);
    return new Numeral(rounded.digits, 1).plain(decimals)
        + FloatText.exponentSuffix(rounded.point - 1);
  }

  /** As C's {@code %.Ng}. */
  public String general(int count) {
    Numeral rounded = rounded(count);
    int exponent = rounded.point - 1;
    return exponent >= LOWEST_PLAIN_EXPONENT && exponent < count
        ? rounded.plain(Math.max(0, rounded.significant() - rounded.point))
        : rounded.scientific(rounded.significant() - 1);
  }

  private int significant() {
    int count = digits.length();
    while (count > 0 && digits.charAt(count - 1) == '0') {
      count--;
    }
    return count;
  }

  /** To so many leading digits; a tie goes to the even one. */
  private Numeral rounded(int count) {
    if (count >= digits.length()) {
      return this;
    } else if (count < 0) {
      return ZERO;
    }
    char next = digits.charAt(count);
    boolean isOdd = count > 0 && digits.charAt(count - 1) % 2 == 1;
    if (next < '5' || (next == '5' && !isOdd && significant() == count + 1)) {
      return count == 0 ? ZERO : new Numeral(digits.substring(0, count), point);
    }
    int last = count - 1;
    while (last >= 0 && digits.charAt(last) == '9') {
      last--;
    }
    return last < 0
        ? new Numeral("1", point + 1)
        : new Numeral(digits.substring(0, last) + (char) (digits.charAt(last) + 1), point);
  }

  private String plain(int decimals) {
    String whole = point <= 0 ? "0" : between(0, point);
    return decimals == 0 ? whole : whole + "." + between(point, point + decimals);
  }

  private String between(int from, int to) {
    int before = Math.max(0, Math.min(to, 0) - from);
    String own = digits.substring(within(from), within(to));
    return "0".repeat(before) + own + "0".repeat(to - from - before - own.length());
  }

  private int within(int place) {
    return Math.max(0, Math.min(place, digits.length()));
  }
}
