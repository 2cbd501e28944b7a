package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;

/** The values of the flag {@code double_quotes}: what "text" stands for. */
public enum DoubleQuotes {
  CODES,
  CHARS,
  ATOM;

  /** The meaning of a value of the flag. */
  public static DoubleQuotes named(String value) {
    return value.equals("chars") ? CHARS : value.equals("atom") ? ATOM : CODES;
  }

  Term term(String text) {
    if (this == ATOM) {
      return new Atom(text);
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
