package dev.andiamo.lib.text;

import dev.andiamo.compiler.read.Chars;

/**
 * Writes tokens, with a space between two only where they would otherwise read as something else.
 */
final class Tokens {
  private final TextSink sink;
  private int last = ' ';
  private boolean afterPrefixOperator;

  Tokens(TextSink sink) {
    this.sink = sink;
  }

  void write(String token) {
    if (token.isEmpty()) {
      return;
    }
    if (wouldJoin(token.codePointAt(0))) {
      sink.write(" ");
    }
    sink.write(token);
    last = token.codePointBefore(token.length());
    afterPrefixOperator = false;
  }

  void writePrefixOperator(String token) {
    write(token);
    afterPrefixOperator = true;
  }

  private boolean wouldJoin(int next) {
    return switch (next) {
      case ',', ')', ']' -> false;
      case '(' -> afterPrefixOperator;
      case '\'' -> last == '\'' || Chars.isDigit(last);
      case '!' -> last == '#';
      default ->
          Chars.isAlphanumeric(next)
              ? Chars.isAlphanumeric(last)
              : Chars.isSymbol(next) && Chars.isSymbol(last);
    };
  }
}
