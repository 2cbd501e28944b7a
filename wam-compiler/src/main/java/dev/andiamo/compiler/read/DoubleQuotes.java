package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;

/** The values of the flag {@code double_quotes}: what "text" stands for. */
public enum DoubleQuotes {
  CODES,
  CHARS,
  ATOM,
  STRING;

  /** The meaning of a value of the flag. */
  public static DoubleQuotes named(String value) {
    return switch (value) {
      case "chars" -> CHARS;
      case "atom" -> ATOM;
      case "string" -> STRING;
      default -> CODES;
    };
  }

  Term term(String text) {
    if (this == ATOM) {
      return new Atom(text);
    } else if (this == STRING) {
      return new Str(text);
    }
    Term list = Atom.NIL;
    for (int end = text.length(); end > 0; ) {
      int c = text.codePointBefore(end);
      end -= Character.charCount(c);
      list = new Struct(".", this == CODES ? Int.of(c) : new Atom(Character.toString(c)), list);
    }
    return list;
  }
}
