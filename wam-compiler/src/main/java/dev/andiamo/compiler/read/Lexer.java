package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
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
  private static final int BYTES_A_TOKEN = 32;
  private static final int LONGEST_TOKEN = 1 << 29;

  Syntax syntax = Syntax.STRICT;

  /** Null if the text is a number alone. */
  @Nullable Operators operators;

  /** Whether a person is typing: a line that ends in a full stop then ends even quoted text. */
  boolean typed;

  /** Set for a second try at a clause: quotes end with their line. */
  boolean quotesEndWithLine;

  /** Set for a second try at a clause: comments nest if the syntax says not, and vice versa. */
  boolean otherNesting;

  /**
   * Whether this clause has quoted text of several lines, and a comment that holds a slash-star.
   */
  boolean metLongQuote;

  boolean metInnerComment;

  boolean hasReadCodes;

  Token token = Token.END;
  Token previous = Token.END;

  /** Whether the token is, and whether the one before it was, in quotes. */
  boolean isQuoted;

  boolean wasQuoted;

  /** The name of a NAME or a VARIABLE, or the text between quotes. */
  Atom name = Atom.NIL;

  Term number = Atom.NIL;
  boolean afterLayout;
  int line;
  int column;

  final Meter meter = new Meter();

  private final CharSource source;
  private @Nullable Map<Integer, Integer> conversion;
  private final NumberScanner numbers;
  char[] text = new char[SHORT_TEXT];
  int length;

  /** The length of the token at which its array and its budget are next looked at. */
  private int room = SHORT_TEXT;

  boolean skipping;

  /** The start of the next token, a name, if it was consumed as the end of a number. */
  private @Nullable String begun;

  private int begunQuote;

  /** The quote that the current token has opened and not yet closed, or 0. */
  private int openQuote;

  /** Names by hash, so that a big file's terms share them. */
  private final @Nullable Atom[] recentNames = new Atom[RECENT_NAMES];

  private final char[] @Nullable [] recentSpellings = new char[RECENT_NAMES][];

  Lexer(CharSource source) {
    this.source = source;
    this.numbers = new NumberScanner(this, source);
  }

  boolean isLenient() {
    return syntax != Syntax.STRICT;
  }

  boolean quotesSpanLines() {
    return isLenient() && !quotesEndWithLine;
  }

  /** Hands back the start of a name, which follows {@code quote} unless that is 0. */
  void begin(String start, int quote) {
    begun = start;
    begunQuote = quote;
  }

  void setConversion(Map<Integer, Integer> conversion) {
    this.conversion = conversion.isEmpty() ? null : conversion;
  }

  /** Whether an opening bracket directly follows the current token. */
  boolean beforeOpen() {
    return peek(0) == '(';
  }

  /** Whether nothing at all follows the current token. */
  boolean isExhausted() {
    return begun == null && source.peek(0) == END;
  }

  SyntaxError error(String message) {
    return new SyntaxError(message, line, column);
  }

  /** Moves to the next token. */
  void advance() {
    previous = token;
    wasQuoted = isQuoted;
    isQuoted = false;
    token = Token.MALFORMED;
    length = 0;
    room = SHORT_TEXT;
    openQuote = 0;
    meter.step();
    meter.hold(BYTES_A_TOKEN);
    token = begun == null ? scan(skipLayout()) : resume(begun);
  }

  private Token resume(String start) {
    begun = null;
    afterLayout = false;
    for (int i = 0; i < start.length(); i++) {
      append(start.charAt(i));
    }
    return begunQuote == 0 ? word(Token.NAME) : quoted(begunQuote, Token.NAME);
  }

  /** Lets go of what one term has made large. */
  void release() {
    meter.reset();
    begun = null;
    metLongQuote = false;
    metInnerComment = false;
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
  int pass() {
    meter.step();
    return source.read();
  }

  int peek(int ahead) {
    int c = source.peek(ahead);
    return conversion == null ? c : conversion.getOrDefault(c, c);
  }

  /** Gives the first character of the token, not yet consumed. */
  private int skipLayout() {
    for (afterLayout = false; ; afterLayout = true) {
      int c = peek(0);
      if (Chars.isLayout(c)) {
        source.read();
        meter.steps(conversion == null ? 1 + source.passBlanks(LONG_TEXT) : 1);
        continue;
      }
      line = source.line();
      column = source.column();
      if (c == '%' || (c == '#' && line == 1 && column == 1 && peek(1) == '!')) {
        do {
          meter.steps(source.passUpTo(LONG_TEXT, '\n', '\r'));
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
    boolean nests = (syntax == Syntax.SWI) != otherNesting;
    for (int depth = 1; depth > 0; ) {
      if (conversion == null) {
        meter.steps(source.passUpTo(LONG_TEXT, '*', '/'));
      }
      int c = peek(0);
      if (pass() == END) {
        throw error("this /* comment is never closed");
      } else if (c == '*' && peek(0) == '/') {
        source.read();
        depth--;
      } else if (c == '/' && peek(0) == '*') {
        metInnerComment = true;
        depth += nests ? 1 : 0;
      }
    }
  }

  private Token scan(int first) {
    if (Chars.startsName(first)) {
      return word(Token.NAME);
    } else if (Chars.isDigit(first)) {
      number = numbers.scan(first);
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
    isQuoted = true;
    length = source.readPlain(text, length, room, quote);
    while (true) {
      int c = source.peek(0);
      if (c == END || ((c == '\n' || c == '\r') && !goesOnToNextLine())) {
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
        while (syntax == Syntax.SWI && (source.peek(0) == ' ' || source.peek(0) == '\t')) {
          pass();
        }
      } else if (c == '\\' && source.peek(1) == 'c' && isLenient()) {
        source.read();
        do {
          pass();
        } while (Chars.isLayout(source.peek(0)));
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

  private boolean goesOnToNextLine() {
    if (!quotesSpanLines() || (typed && endsInFullStop())) {
      return false;
    }
    metLongQuote = true;
    return true;
  }

  private boolean endsInFullStop() {
    int end = length;
    while (end > 0 && Character.isWhitespace(text[end - 1])) {
      end--;
    }
    return end > 0 && text[end - 1] == '.';
  }

  private SyntaxError unclosed(int quote) {
    // The quote has probably swallowed its clause's full stop: do not lose the next clause too.
    if (endsInFullStop()) {
      token = Token.END;
    }
    return error("no closing " + (char) quote + " on this line");
  }

  /** Consumes a character, a doubled quote or an escape sequence. */
  int quotedCharacter(int quote) {
    int at = source.column();
    int c = source.read();
    if (c == quote) {
      source.read();
    } else if (c == '\\') {
      return Escapes.read(source, meter, isLenient(), at);
    } else if ((c < ' ' || c == 0x7F) && !isLenient()) {
      String what = c == '\t' ? "a tab" : "a control character";
      String escape = c == '\t' ? "\\t" : "\\x" + Integer.toHexString(c) + "\\";
      throw new SyntaxError(what + " in quotes must be written " + escape, source.line(), at);
    }
    return c;
  }

  void take(int c) {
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
    char[] spelling = recentSpellings[slot];
    if (recent == null || spelling == null || !textEquals(spelling)) {
      meter.hold(length);
      recent = new Atom(text());
      recentNames[slot] = recent;
      recentSpellings[slot] = length <= SHORT_TEXT ? Arrays.copyOf(text, length) : null;
    }
    name = recent;
    return kind;
  }

  private boolean textEquals(char[] other) {
    if (other.length != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (text[i] != other[i]) {
        return false;
      }
    }
    return true;
  }
}
