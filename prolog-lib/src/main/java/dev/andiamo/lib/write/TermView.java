package dev.andiamo.lib.write;

/** Terms named by handles, so that one writer serves those on the heap and those off it. */
interface TermView {
  enum Kind {
    VARIABLE,
    INTEGER,
    FLOAT,
    ATOM,
    COMPOUND
  }

  Kind kind(long term);

  /** The name of an atom, a variable or a compound term, or the text of a number. */
  String text(long term);

  /** Whether any term is a list cell. */
  default boolean isList(long term) {
    return kind(term) == Kind.COMPOUND && arity(term) == 2 && text(term).equals(".");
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
