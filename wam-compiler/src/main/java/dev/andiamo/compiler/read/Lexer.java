package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Term;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Characters to tokens (ISO 6.4). The fields describe the current token.
 *
 * <p>A malformed token is consumed whole before its error is thrown, so that scanning can go on.
 */
final class Lexer {
  private static final int END = CharSource.END;
  private static final int SHORT_TEXT = 64;
  private static final int LONG_TEXT = 1024;
  private static final int RECENT_NAMES = 256;
  private static final int DIGITS_THAT_FIT_A_LONG = 15;
  private static final int BYTES_A_TOKEN = 32;
  private static final int LONGEST_TOKEN = 1 << 29;

  Token token = Token.END;

  /** The name of a NAME or a VARIABLE, or the text between quotes. */
  Atom name = Atom.NIL;

  Term number = Atom.NIL;
  boolean afterLayout;
  int line;
  int column;

  final Meter meter = new Meter();

  private final CharSource source;
  private @Nullable Map<Integer, Integer> conversion;
  private char[] text = new char[SHORT_TEXT];
  private int length;

  /** The length of the token at which its array and its budget are next looked at. */
  private int room = SHORT_TEXT;

  private boolean skipping;

  /** The quote that the current token has opened and not yet closed, or 0. */
  private int openQuote;

  /** Names by hash, so that a big file's terms share them. */
  private final @Nullable Atom[] recentNames = new Atom[RECENT_NAMES];

  Lexer(CharSource source) {
    this.source = source;
  }

  void setConversion(Map<Integer, Integer> conversion) {
    this.conversion = conversion.isEmpty() ? null : conversion;
  }

  /** Whether an opening bracket directly follows the current token. */
  boolean beforeOpen() {
    return peek(0) == '(';
  }

  SyntaxError error(String message) {
    return new SyntaxError(message, line, column);
  }

  /** Moves to the next token. */
  void advance() {
    token = Token.MALFORMED;
    length = 0;
    room = SHORT_TEXT;
    openQuote = 0;
    meter.step();
    meter.hold(BYTES_A_TOKEN);
    token = scan(skipLayout());
  }

  /** Lets go of what one term has made large. */
  void release() {
    meter.reset();
    if (text.length > LONG_TEXT) {
      text = new char[SHORT_TEXT];
      room = SHORT_TEXT;
      length = 0;
      Arrays.fill(recentNames, null);
    }
  }

  /** Moves to the end of the clause, whatever is in the way. It may start inside quotes. */
  void skipClause() {
    skipping = true;
    try {
      while (!token.endsClause()) {
        skipToken();
      }
    } finally {
      skipping = false;
    }
  }

  private void skipToken() {
    meter.reset();
    try {
      if (openQuote != 0) {
        quoted(openQuote, Token.MALFORMED);
      } else {
        advance();
      }
    } catch (SyntaxError expected) {
      // Only a clause's first error is reported: later ones tend to follow from it.
    }
  }

  /** Consumes a character of a stretch that may be long, and that no token keeps. */
  private int pass() {
    meter.step();
    return source.read();
  }

  private int peek(int ahead) {
    int c = source.peek(ahead);
    return conversion == null ? c : conversion.getOrDefault(c, c);
  }

  /** Gives the first character of the token, not yet consumed. */
  private int skipLayout() {
    for (afterLayout = false; ; afterLayout = true) {
      int c = peek(0);
      if (Chars.isLayout(c)) {
        pass();
        continue;
      }
      line = source.line();
      column = source.column();
      if (c == '%' || (c == '#' && line == 1 && column == 1 && peek(1) == '!')) {
        do {
          c = pass();
        } while (c != '\n' && c != '\r' && c != END);
      } else if (c == '/' && peek(1) == '*') {
        skipBracketedComment();
      } else {
        return c;
      }
    }
  }

  private void skipBracketedComment() {
    pass();
    source.read();
    while (peek(0) != '*' || peek(1) != '/') {
      if (pass() == END) {
        throw error("this /* comment is never closed");
      }
    }
    source.read();
    source.read();
  }

  private Token scan(int first) {
    if (Chars.startsName(first)) {
      return word(Token.NAME);
    } else if (Chars.isDigit(first)) {
      number = scanNumber();
      return Token.NUMBER;
    } else if (Chars.startsVariable(first)) {
      return word(Token.VARIABLE);
    } else if (first == END) {
      return Token.END_OF_TEXT;
    }
    source.read();
    return switch (first) {
      case '(' -> Token.OPEN;
      case ')' -> Token.CLOSE;
      case '[' -> Token.OPEN_LIST;
      case ']' -> Token.CLOSE_LIST;
      case '{' -> Token.OPEN_CURLY;
      case '}' -> Token.CLOSE_CURLY;
      case ',' -> Token.COMMA;
      case '|' -> Token.BAR;
      case '\'' -> quoted(first, Token.NAME);
      case '"' -> quoted(first, Token.DOUBLE_QUOTED);
      case '`' -> quoted(first, Token.BACK_QUOTED);
      case '!', ';' -> {
        append(first);
        yield named(Token.NAME);
      }
      default -> symbols(first);
    };
  }

  private Token word(Token kind) {
    if (conversion == null) {
      length = source.readWord(text, length);
    }
    for (int c = peek(0); Chars.isAlphanumeric(c); c = peek(0)) {
      take(c);
    }
    return named(kind);
  }

  private Token symbols(int first) {
    if (!Chars.isSymbol(first)) {
      // Naming a character is slow, and a binary file read by mistake has millions.
      if (skipping) {
        return Token.MALFORMED;
      }
      throw error(Chars.complaint(first));
    }
    int c = peek(0);
    if (first == '.' && (Chars.isLayout(c) || c == '%' || c == END)) {
      return Token.END;
    }
    append(first);
    for (; Chars.isSymbol(c); c = peek(0)) {
      take(c);
    }
    return named(Token.NAME);
  }

  private Token quoted(int quote, Token kind) {
    SyntaxError firstError = null;
    openQuote = quote;
    while (true) {
      int c = source.peek(0);
      if (c == '\n' || c == '\r' || c == END) {
        openQuote = 0;
        throw unclosed(quote);
      } else if (c == quote && source.peek(1) != quote) {
        source.read();
        openQuote = 0;
        if (firstError != null) {
          throw firstError;
        }
        return named(kind);
      } else if (c == '\\' && (source.peek(1) == '\n' || source.peek(1) == '\r')) {
        source.read();
        if (pass() == '\r' && source.peek(0) == '\n') {
          source.read();
        }
      } else {
        try {
          append(quotedCharacter(quote));
        } catch (SyntaxError e) {
          meter.step();
          firstError = firstError == null ? e : firstError;
        }
      }
    }
  }

  private SyntaxError unclosed(int quote) {
    // The quote has probably swallowed its clause's full stop: do not lose the next clause too.
    if (text().stripTrailing().endsWith(".")) {
      token = Token.END;
    }
    return error("no closing " + (char) quote + " on this line");
  }

  /** Consumes a character, a doubled quote or an escape sequence. */
  private int quotedCharacter(int quote) {
    int at = source.column();
    int c = source.read();
    if (c == quote) {
      source.read();
    } else if (c == '\\') {
      return escape(at);
    } else if (c < ' ' || c == 0x7F) {
      String what = c == '\t' ? "a tab" : "a control character";
      String escape = c == '\t' ? "\\t" : "\\x" + Integer.toHexString(c) + "\\";
      throw new SyntaxError(what + " in quotes must be written " + escape, source.line(), at);
    }
    return c;
  }

  private int escape(int at) {
    int c = source.peek(0);
    if (Chars.digit(c, 8) >= 0) {
      return numericEscape(8, at);
    }
    source.read();
    int index = "abfnrtv\\'\"`".indexOf(c);
    if (index >= 0) {
      return "\007\b\f\n\r\t\013\\'\"`".charAt(index);
    } else if (c == 'x') {
      return numericEscape(16, at);
    }
    String advice =
        switch (c) {
          case 'e' -> "write \\33\\";
          case 's' -> "write a space";
          case 'u', 'U' -> "write \\x, the hexadecimal code, and \\";
          default -> "a backslash is written \\\\";
        };
    String shown = c == END ? "" : Character.toString(c);
    throw new SyntaxError("unknown escape sequence \\" + shown + ": " + advice, source.line(), at);
  }

  private int numericEscape(int radix, int at) {
    boolean hasDigits = Chars.digit(source.peek(0), radix) >= 0;
    long code = 0;
    while (Chars.digit(source.peek(0), radix) >= 0) {
      code = Math.min(code * radix + Chars.digit(pass(), radix), Integer.MAX_VALUE);
    }
    if (source.peek(0) != '\\') {
      throw new SyntaxError("a numeric escape sequence must end in \\", source.line(), at);
    }
    source.read();
    if (!hasDigits || !Chars.isCode(code)) {
      throw new SyntaxError("this escape sequence is not a character code", source.line(), at);
    }
    return (int) code;
  }

  private Term scanNumber() {
    if (peek(0) == '0') {
      int marker = peek(1);
      int radix = marker == 'x' ? 16 : marker == 'o' ? 8 : marker == 'b' ? 2 : 0;
      if (marker == '\'' && atCharacterCode()) {
        source.read();
        source.read();
        return Int.of(quotedCharacter('\''));
      } else if (radix != 0 && Chars.digit(peek(2), radix) >= 0) {
        source.read();
        source.read();
        takeDigits(radix);
        return new Int(integer(radix));
      }
    }
    takeDigits(10);
    return peek(0) == '.' && Chars.isDigit(peek(1)) ? fraction() : new Int(integer(10));
  }

  /** Tells {@code 0'c} from a zero that a quoted name follows. */
  private boolean atCharacterCode() {
    int c = source.peek(2);
    if (c == '\'') {
      return source.peek(3) == '\'';
    }
    return c != END && c != '\n' && (c != '\\' || source.peek(3) != '\n');
  }

  private Term fraction() {
    int point = length;
    take('.');
    takeDigits(10);
    if (peek(0) == 'e' || peek(0) == 'E') {
      boolean signed = peek(1) == '+' || peek(1) == '-';
      if (Chars.isDigit(peek(signed ? 2 : 1))) {
        take('e');
        take(peek(0));
        takeDigits(10);
        return real();
      }
    }
    if (length - 1 > DIGITS_THAT_FIT_A_LONG) {
      return real();
    }
    // Both are exact as doubles, so their quotient is rounded once.
    long digits = 0;
    long scale = 1;
    for (int i = 0; i < length; i++) {
      digits = i == point ? digits : 10 * digits + (text[i] - '0');
      scale *= i > point ? 10 : 1;
    }
    return new Real((double) digits / (double) scale);
  }

  private Term real() {
    double value = Double.parseDouble(text());
    if (Double.isInfinite(value)) {
      throw error("this number is too large for a float");
    }
    return new Real(value);
  }

  private void takeDigits(int radix) {
    for (int c = peek(0); Chars.digit(c, radix) >= 0; c = peek(0)) {
      take(c);
    }
  }

  private BigInteger integer(int radix) {
    if (length <= DIGITS_THAT_FIT_A_LONG) {
      long value = 0;
      for (int i = 0; i < length; i++) {
        value = value * radix + Chars.digit(text[i], radix);
      }
      return BigInteger.valueOf(value);
    }
    meter.hold(length);
    return skipping ? BigInteger.ZERO : new LongNumeral(text, radix, meter).value(0, length);
  }

  private void take(int c) {
    source.read();
    append(c);
  }

  private void append(int c) {
    if (length + 2 > room) {
      makeRoom();
    }
    if (Character.isBmpCodePoint(c)) {
      text[length++] = (char) c;
    } else {
      length += Character.toChars(c, text, length);
    }
  }

  private void makeRoom() {
    meter.steps(SHORT_TEXT);
    if (skipping) {
      // Only its end matters, where an unclosed quote may hide the full stop.
      System.arraycopy(text, length - SHORT_TEXT / 2, text, 0, SHORT_TEXT / 2);
      length = SHORT_TEXT / 2;
    } else if (length + SHORT_TEXT > text.length) {
      meter.require(
          text.length > LONGEST_TOKEN ? Long.MAX_VALUE / 2 : 2L * Character.BYTES * text.length);
      text = Arrays.copyOf(text, text.length * 2);
    }
    room = Math.min(text.length, length + SHORT_TEXT);
  }

  String text() {
    return new String(text, 0, length);
  }

  private Token named(Token kind) {
    int hash = 0;
    for (int i = 0; i < length; i++) {
      hash = hash * 31 + text[i];
    }
    int slot = (hash ^ hash >>> 8) & (RECENT_NAMES - 1);
    Atom recent = recentNames[slot];
    if (recent == null || !textEquals(recent.name())) {
      meter.hold(length);
      recent = new Atom(text());
      recentNames[slot] = recent;
    }
    name = recent;
    return kind;
  }

  private boolean textEquals(String other) {
    if (other.length() != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (text[i] != other.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
