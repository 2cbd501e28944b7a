package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Term;

/** The part of the lexer that reads numbers (ISO 6.4.4, 6.4.5). */
final class NumberScanner {
  private static final int DIGITS_THAT_FIT_A_LONG = 12;
  private static final int DIGITS_THAT_FIT_A_DOUBLE = 15;
  private static final int DIGITS_A_GROUP = 3;

  private final Lexer lexer;
  private final CharSource source;

  NumberScanner(Lexer lexer, CharSource source) {
    this.lexer = lexer;
    this.source = source;
  }

  private int peek(int ahead) {
    return lexer.peek(ahead);
  }

  Term scan(int first) {
    if (first == '0') {
      int marker = peek(1);
      int radix = marker == 'x' ? 16 : marker == 'o' ? 8 : marker == 'b' ? 2 : 0;
      if (marker == '\'' && atCharacterCode()) {
        source.read();
        source.read();
        boolean loneQuote = source.peek(0) == '\'' && source.peek(1) != '\'';
        return Int.of(loneQuote ? source.read() : lexer.quotedCharacter('\''));
      } else if (radix != 0 && Chars.digit(peek(2), radix) >= 0) {
        source.read();
        source.read();
        takeGroups(radix);
        return integer(radix);
      }
    }
    int next = first;
    long value = 0;
    for (; Chars.isDigit(next) && lexer.length < DIGITS_THAT_FIT_A_LONG; next = peek(0)) {
      value = 10 * value + (next - '0');
      lexer.text[lexer.length++] = (char) next;
      source.read();
    }
    if (next == ',' || next == ')' || next == ']') {
      return Int.of(value);
    }
    next = takeDigits(10);
    if (next == '.' && Chars.isDigit(peek(1))) {
      return fraction();
    } else if (!lexer.isLenient()) {
      return integer(10);
    }
    return beyondIso(next);
  }

  /** Tells {@code 0'c} from a zero that a quoted name follows. */
  private boolean atCharacterCode() {
    int c = source.peek(2);
    if (c == '\'') {
      return source.peek(3) == '\'' || (lexer.isLenient() && !isOperator(""));
    } else if (c == '\n') {
      return lexer.quotesSpanLines();
    }
    return c != CharSource.END && (c != '\\' || source.peek(3) != '\n');
  }

  /** In ISO an operator may directly follow a number, even one named e10 or written in quotes. */
  private boolean isOperator(String name) {
    Operators operators = lexer.operators;
    return lexer.syntax != Syntax.SWI && operators != null && operators.afterOperand(name) != null;
  }

  /** What SWI-Prolog lets follow the first digits: an exponent, a radix's digits, more groups. */
  private Term beyondIso(int next) {
    if (atExponent()) {
      return exponent();
    } else if (next == '\'' && lexer.length <= 2) {
      Int radix = integer(10);
      int value = radix.value().intValue();
      boolean isRadix = value >= Character.MIN_RADIX && value <= Character.MAX_RADIX;
      return isRadix && Chars.digit(peek(1), value) >= 0 ? inRadix(radix) : radix;
    }
    takeGroups(10);
    while (peek(0) == ' '
        && Chars.isDigit(peek(1))
        && Chars.isDigit(peek(2))
        && Chars.isDigit(peek(3))) {
      source.read();
      int before = lexer.length;
      takeDigits(10);
      if (lexer.length > before + DIGITS_A_GROUP) {
        throw lexer.error("a comma or an operator is expected between these numbers");
      }
    }
    return integer(10);
  }

  private Term exponent() {
    if (!Chars.isDigit(peek(1)) && isOperator(Character.toString(peek(0)))) {
      return integer(10);
    }
    int mantissa = lexer.length;
    takeExponent();
    String name = lexer.text().substring(mantissa);
    if (Chars.isAlphanumeric(peek(0)) ? Chars.isDigit(name.charAt(1)) : isOperator(name)) {
      lexer.length = mantissa;
      lexer.begin(name, 0);
      return integer(10);
    }
    return real();
  }

  private Term inRadix(Int radix) {
    int value = radix.value().intValue();
    source.read();
    lexer.length = 0;
    takeGroups(value);
    Operators operators = lexer.operators;
    if (operators != null && lexer.syntax != Syntax.SWI && peek(0) != CharSource.END) {
      String start = lexer.text() + Character.toString(peek(0));
      for (Operator operator : operators.all()) {
        if (!operator.type().isPrefix() && (operator.name() + "'").startsWith(start)) {
          lexer.begin(lexer.text(), '\'');
          return radix;
        }
      }
    }
    return integer(value);
  }

  private Term fraction() {
    int point = lexer.length;
    lexer.take('.');
    int next = takeDigits(10);
    if (atExponent()) {
      takeExponent();
      return real();
    } else if (lexer.syntax == Syntax.SWI && (next == 'I' || next == 'N') && takeSpecial()) {
      return new Real(next == 'I' ? Double.POSITIVE_INFINITY : Double.NaN);
    } else if (lexer.length - 1 > DIGITS_THAT_FIT_A_DOUBLE) {
      return real();
    }
    // Both are exact as doubles, so their quotient is rounded once.
    long digits = 0;
    long scale = 1;
    for (int i = 0; i < lexer.length; i++) {
      digits = i == point ? digits : 10 * digits + (lexer.text[i] - '0');
      scale *= i > point ? 10 : 1;
    }
    return new Real((double) digits / (double) scale);
  }

  /** The end of {@code 1.0Inf} or {@code 1.5NaN}. */
  private boolean takeSpecial() {
    String ending = peek(0) == 'I' ? "Inf" : "NaN";
    if (peek(1) != ending.charAt(1) || peek(2) != ending.charAt(2)) {
      return false;
    }
    for (int i = 0; i < ending.length(); i++) {
      lexer.take(peek(0));
    }
    return true;
  }

  private boolean atExponent() {
    return (peek(0) == 'e' || peek(0) == 'E')
        && Chars.isDigit(peek(peek(1) == '+' || peek(1) == '-' ? 2 : 1));
  }

  private void takeExponent() {
    lexer.take(peek(0));
    lexer.take(peek(0));
    takeDigits(10);
  }

  private Term real() {
    double value = Double.parseDouble(lexer.text());
    if (Double.isInfinite(value)) {
      throw lexer.error("this number is too large for a float");
    }
    return new Real(value);
  }

  /** Gives the character after the digits. */
  private int takeDigits(int radix) {
    int c = peek(0);
    for (; Chars.digit(c, radix) >= 0; c = peek(0)) {
      lexer.take(c);
    }
    return c;
  }

  /** Digits, in groups if the syntax allows: layout may follow an underscore. */
  private void takeGroups(int radix) {
    while (takeDigits(radix) == '_'
        && lexer.isLenient()
        && (Chars.digit(peek(1), radix) >= 0 || Chars.isLayout(peek(1)))) {
      do {
        lexer.pass();
      } while (Chars.isLayout(peek(0)));
      if (Chars.digit(peek(0), radix) < 0) {
        throw lexer.error("digits are expected after the _ in this number");
      }
    }
  }

  private Int integer(int radix) {
    int length = lexer.length;
    if (length <= (radix <= 16 ? DIGITS_THAT_FIT_A_DOUBLE : DIGITS_THAT_FIT_A_LONG)) {
      long value = 0;
      for (int i = 0; i < length; i++) {
        value = value * radix + Chars.digit(lexer.text[i], radix);
      }
      return Int.of(value);
    }
    lexer.meter.hold(length);
    return lexer.skipping
        ? Int.of(0)
        : new Int(new LongNumeral(lexer.text, radix, lexer.meter).value(0, length));
  }
}
