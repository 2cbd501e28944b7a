package dev.andiamo.lib.atom;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.base.Args;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** What a built-in takes for text, and gives: atom_concat/3 and string_concat/3 differ in this. */
enum TextKind {
  /** Takes an atom or a string, and in the swi dialect a number. */
  ATOM,
  /** Takes anything atomic, and the list that "text" is in the iso dialect. */
  STRING;

  long make(Context w, String text) {
    if (this == STRING) {
      return w.string(text);
    }
    return text.length() == 1 ? Args.characterAtom(w, text.charAt(0)) : w.atom(text);
  }

  /** Dereferences an argument that must be text. */
  long checked(Context w, long cell) {
    long term = Args.nonvar(w, cell);
    boolean isText =
        switch (TermKind.of(term)) {
          case ATOM, STRING -> true;
          case INTEGER, FLOAT -> this == STRING || w.dialect() == Dialect.SWI;
          case COMPOUND -> this == STRING && Cell.isList(term);
          case VARIABLE -> false;
        };
    if (!isText) {
      throw Errors.type(w, this == ATOM ? "atom" : "text", term);
    }
    return term;
  }

  String text(Context w, long cell) {
    return this == STRING ? Args.text(w, cell) : Args.atomicText(w, checked(w, cell));
  }

  /** Null for a variable. */
  @Nullable String optional(Context w, long cell) {
    return Cell.isVar(w.deref(cell)) ? null : text(w, cell);
  }

  Passage passage(Context w, long cell) {
    return this == STRING ? Passage.ofText(w, cell) : Passage.of(w, checked(w, cell));
  }

  /** Binds a variable to the text. Any other term need only have the same text. */
  boolean give(Context w, long cell, String text) {
    long term = w.deref(cell);
    return Cell.isVar(term) ? w.unify(term, make(w, text)) : text(w, term).equals(text);
  }
}
