package dev.andiamo.engine.program;

import dev.andiamo.compiler.term.Term;

/**
 * Names the goals of one procedure that become procedures of their own. Equal goals at two places
 * need two procedures, for the sake of their lines. The names hold no line, so that loading a text
 * again makes no more procedures: it only {@linkplain Procedure#moveTo moves} them.
 */
final class Parts {
  private int count;

  /** What tells the next such goal from its variants elsewhere; nothing if it is in no text. */
  String next(Term goal) {
    return goal.origin() instanceof SourcePlace place
        ? " in " + place.predicate() + " " + ++count
        : "";
  }
}
