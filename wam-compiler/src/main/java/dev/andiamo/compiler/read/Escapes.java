package dev.andiamo.compiler.read;

/** The escape sequences of quoted text (ISO 6.4.2.1). */
final class Escapes {
  private Escapes() {}

  /** Consumes what follows a backslash in column {@code at}, and gives its character. */
  static int read(CharSource source, Meter meter, boolean lenient, int at) {
    int c = source.peek(0);
    if (Chars.digit(c, 8) >= 0) {
      return numeric(source, meter, lenient, 8, at);
    }
    source.read();
    int index = "abfnrtv\\'\"`".indexOf(c);
    if (index >= 0) {
      return "\007\b\f\n\r\t\013\\'\"`".charAt(index);
    } else if (c == 'x') {
      return numeric(source, meter, lenient, 16, at);
    } else if (lenient && (c == 'e' || c == 's')) {
      return c == 'e' ? 033 : ' ';
    } else if (lenient && (c == 'u' || c == 'U')) {
      return unicode(source, c == 'u' ? 4 : 8, at);
    }
    String advice =
        switch (c) {
          case 'e' -> "write \\33\\";
          case 's' -> "write a space";
          case 'u', 'U' -> "write \\x, the hexadecimal code, and \\";
          default -> "a backslash is written \\\\";
        };
    String shown = c == CharSource.END ? "" : Character.toString(c);
    throw new SyntaxError("unknown escape sequence \\" + shown + ": " + advice, source.line(), at);
  }

  private static int numeric(CharSource source, Meter meter, boolean lenient, int radix, int at) {
    long code = Chars.digit(source.peek(0), radix) >= 0 ? 0 : -1;
    while (Chars.digit(source.peek(0), radix) >= 0) {
      meter.step();
      code = Math.min(code * radix + Chars.digit(source.read(), radix), Integer.MAX_VALUE);
    }
    if (source.peek(0) == '\\') {
      source.read();
    } else if (!lenient) {
      throw new SyntaxError("a numeric escape sequence must end in \\", source.line(), at);
    }
    return checked(code, source, at);
  }

  private static int unicode(CharSource source, int digits, int at) {
    long code = 0;
    for (int i = 0; i < digits; i++) {
      if (Chars.digit(source.peek(0), 16) < 0) {
        throw new SyntaxError(
            "this escape sequence needs " + digits + " hexadecimal digits", source.line(), at);
      }
      code = code * 16 + Chars.digit(source.read(), 16);
    }
    return checked(code, source, at);
  }

  private static int checked(long code, CharSource source, int at) {
    if (!Chars.isCode(code)) {
      throw new SyntaxError("this escape sequence is not a character code", source.line(), at);
    }
    return (int) code;
  }
}
