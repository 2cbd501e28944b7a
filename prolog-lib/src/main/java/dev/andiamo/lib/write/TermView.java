package dev.andiamo.lib.write;

import dev.andiamo.engine.terms.TermKind;

/** Terms named by handles, so that one writer serves those on the heap and those off it. */
interface TermView {
  TermKind kind(long term);

  /** The name of an atom, a variable or a compound term, or the text of a number or a string. */
  String text(long term);

  /** Whether any term is a list cell. */
  default boolean isList(long term) {
    return kind(term) == TermKind.COMPOUND && arity(term) == 2 && text(term).equals(".");
  }

  int arity(long compound);

  long argument(long compound, int index);

  /** Whether a text that may be abridged is long enough. */
  default boolean hasShownEnough() {
    return false;
  }

  /** Called once a step, to let an interrupt in. */
  default void checkpoint() {}
}
