package dev.andiamo.lib.write;

import dev.andiamo.compiler.read.Chars;
import dev.andiamo.engine.terms.PrologError;
import java.util.Arrays;

/**
 * Writes tokens, with a space between two only where they would otherwise read as something else.
 */
final class Tokens {
  /** The sink gets the text in pieces of about this length. */
  private static final int PIECE = 1024;

  private final TextSink sink;
  private final boolean swi;
  private char[] text = new char[64];
  private int length;
  private int last = ' ';
  private boolean afterPrefixOperator;

  Tokens(TextSink sink, boolean swi) {
    this.swi = swi;
    this.sink = sink;
  }

  void write(String token) {
    int count = token.length();
    if (count == 0) {
      return;
    }
    if (count >= text.length - length) {
      makeRoom(count + 1);
    }
    char[] chars = text;
    int start = length;
    if (wouldJoin(token.codePointAt(0))) {
      chars[start++] = ' ';
    }
    for (int i = 0; i < count; i++) {
      chars[start + i] = token.charAt(i);
    }
    length = start + count;
    last = Character.codePointBefore(chars, length, start);
    afterPrefixOperator = false;
  }

  /** Writes a character that needs no space before it. */
  void punctuate(char c) {
    if (length == text.length) {
      makeRoom(1);
    }
    text[length++] = c;
    last = c;
    afterPrefixOperator = false;
  }

  /** Opens a bracket that groups. */
  void open() {
    write("(");
  }

  /** Writes a name and the bracket before its arguments. */
  void writeFunctor(String name) {
    write(name);
    if (afterPrefixOperator) {
      open();
    } else {
      punctuate('(');
    }
  }

  /** A piece is offered once, even if the sink refuses a part of it. */
  void flush() {
    String piece = new String(text, 0, length);
    length = 0;
    sink.write(piece);
  }

  /** Flushes what was written before an interrupt. */
  void salvage() {
    try {
      flush();
    } catch (PrologError refused) {
      // It must not take the place of the interrupt, which catch/3 might then stop.
    }
  }

  private void makeRoom(int count) {
    if (length >= PIECE) {
      flush();
    }
    if (count > text.length - length) {
      text = Arrays.copyOf(text, Math.max(length + count, 4 * Math.min(PIECE / 2, text.length)));
    }
  }

  /** As SWI-Prolog does: an operator that needs a space before it gets one after it too. */
  void writeInfix(String token) {
    boolean isSpaced = !token.isEmpty() && wouldJoin(token.codePointAt(0));
    write(token);
    if (isSpaced) {
      punctuate(' ');
    }
  }

  void writePrefixOperator(String token) {
    write(token);
    afterPrefixOperator = true;
  }

  private boolean wouldJoin(int next) {
    return switch (next) {
      case ',', ')', ']' -> false;
      case '(' -> afterPrefixOperator;
      case '{' -> afterPrefixOperator && swi;
      case '\'' -> last == '\'' || Chars.isDigit(last);
      case '"' -> last == '"';
      case '!' -> last == '#';
      default ->
          Chars.isAlphanumeric(next)
              ? Chars.isAlphanumeric(last)
              : Chars.isSymbol(next) && Chars.isSymbol(last);
    };
  }
}
