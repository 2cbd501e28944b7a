package dev.andiamo.engine.terms;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.stacksets.Cell;

/**
 * The kinds of term, in their standard order. A walk that treats them differently switches over
 * these with no default, so that a new kind cannot be forgotten.
 */
public enum TermKind {
  VARIABLE,
  FLOAT,
  INTEGER,
  STRING,
  ATOM,
  COMPOUND;

  /** Of a dereferenced cell. */
  public static TermKind of(long cell) {
    return switch (Cell.tag(cell)) {
      case Cell.REF -> VARIABLE;
      case Cell.FLOAT -> FLOAT;
      case Cell.INT, Cell.BIG -> INTEGER;
      case Cell.ATOM -> ATOM;
      case Cell.STRING -> STRING;
      case Cell.STRUCT, Cell.LIST -> COMPOUND;
      default -> throw new IllegalArgumentException("no kind has the tag " + Cell.tag(cell));
    };
  }

  public static TermKind of(Term term) {
    if (term instanceof Struct) {
      return COMPOUND;
    } else if (term instanceof Atom) {
      return ATOM;
    } else if (term instanceof Var) {
      return VARIABLE;
    } else if (term instanceof Int) {
      return INTEGER;
    } else if (term instanceof Real) {
      return FLOAT;
    } else if (term instanceof Str) {
      return STRING;
    }
    throw new IllegalArgumentException("no kind has " + term.getClass());
  }
}
