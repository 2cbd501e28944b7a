package dev.andiamo.lib.debug;

/** What a predicate does with one of its arguments. */
record Use(Kind kind, int extra) {
  /** The sorts of use that say something of the program's predicates. */
  enum Kind {
    /** Calls it, with so many extra arguments. */
    CALL,
    /** Calls it as a grammar body. */
    GRAMMAR,
    /** Adds it as a clause, or otherwise makes its predicate exist. */
    ASSERT,
    /** Declares the predicates that it names, or asks whether they exist. */
    DECLARE
  }

  static final Use GOAL = closure(0);
  static final Use GRAMMAR = new Use(Kind.GRAMMAR, 0);
  static final Use ASSERT = new Use(Kind.ASSERT, 0);
  static final Use DECLARE = new Use(Kind.DECLARE, 0);

  static Use closure(int extra) {
    return new Use(Kind.CALL, extra);
  }
}
