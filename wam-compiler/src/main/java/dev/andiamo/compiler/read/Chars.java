package dev.andiamo.compiler.read;

/** The classes of characters (ISO 6.5), extended to Unicode by general category. */
public final class Chars {
  private static final String SYMBOLS = "+-*/\\^<>=~:.?@#&$";
  private static final long DIGITS = 0x3FFL << '0';

  /** With the underscore, by their codes less 64. */
  private static final long LETTERS =
      0x3FF_FFFFL << ('A' - 64) | 0x3FF_FFFFL << ('a' - 64) | 1L << ('_' - 64);

  private static final long LOW_SYMBOLS = symbolsFrom(0);
  private static final long HIGH_SYMBOLS = symbolsFrom(Long.SIZE);
  private static final int MARKS =
      1 << Character.NON_SPACING_MARK | 1 << Character.COMBINING_SPACING_MARK;
  private static final int SYMBOL_CATEGORIES =
      1 << Character.MATH_SYMBOL
          | 1 << Character.CURRENCY_SYMBOL
          | 1 << Character.MODIFIER_SYMBOL
          | 1 << Character.OTHER_SYMBOL;
  private static final int NEXT_LINE = 0x85;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private Chars() {}

  /** Which of 64 codes are symbols, a bit for each. */
  private static long symbolsFrom(int first) {
    long bits = 0;
    for (int i = 0; i < Long.SIZE; i++) {
      bits |= SYMBOLS.indexOf(first + i) >= 0 ? 1L << i : 0;
    }
    return bits;
  }

  /** Whether {@code code} is the code of a character: any Unicode scalar value. */
  public static boolean isCode(long code) {
    return code >= 0
        && code <= Character.MAX_CODE_POINT
        && (code < Character.MIN_SURROGATE || code > Character.MAX_SURROGATE);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean startsVariable(int c) {
    if (c < 128) {
      return (c >= 'A' && c <= 'Z') || c == '_';
    }
    return Character.isLetter(c) && (Character.isUpperCase(c) || Character.isTitleCase(c));
  }

  /** Whether {@code c} starts an unquoted name made of letters and digits. */
  public static boolean startsName(int c) {
    return c < 128 ? c >= 'a' && c <= 'z' : Character.isLetter(c) && !startsVariable(c);
  }

  /** By bits, since the branches of a test by ranges could not be predicted. */
  public static boolean isAsciiAlphanumeric(int c) {
    return c >>> 7 == 0 && ((c < Long.SIZE ? DIGITS : LETTERS) >> c & 1) != 0;
  }

  public static boolean isAlphanumeric(int c) {
    if (c < 128) {
      return isAsciiAlphanumeric(c);
    }
    return Character.isLetterOrDigit(c) || (MARKS >> Character.getType(c) & 1) != 0;
  }

  /** Whether {@code c} is one of those that make up names like {@code =..}. */
  public static boolean isSymbol(int c) {
    if (c < 128) {
      return c > 0 && ((c < Long.SIZE ? LOW_SYMBOLS : HIGH_SYMBOLS) >> c & 1) != 0;
    }
    return (SYMBOL_CATEGORIES >> Character.getType(c) & 1) != 0;
  }

  /** Whether {@code c} separates tokens. No-break spaces do. */
  public static boolean isLayout(int c) {
    if (c < 128) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return Character.isSpaceChar(c) || c == NEXT_LINE || c == BYTE_ORDER_MARK;
  }

  /** The value of {@code c} as a digit in {@code radix}, or -1. Only ASCII has digits. */
  static int digit(int c, int radix) {
    if (radix <= 10) {
      return c >= '0' && c < '0' + radix ? c - '0' : -1;
    }
    return c > 0 && c < 128 ? Character.digit(c, radix) : -1;
  }

  /** Why {@code c} cannot start a token. */
  static String complaint(int c) {
    String code = String.format("U+%04X", c);
    if (c >= 0x2018 && c <= 0x201F) {
      String straight = c < 0x201C ? "'" : "\"";
      return "curly quote " + Character.toString(c) + " (" + code + "): use a straight " + straight;
    }
    String name = Character.getName(c);
    return "illegal character " + code + (name == null ? "" : " (" + name + ")");
  }
}
