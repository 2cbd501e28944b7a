package dev.andiamo.compiler.term;

/**
 * Where a term was written. It is no part of the term's value. The compiler passes that of a goal
 * on to its instructions, so a pass that makes one goal from another gives it the same origin.
 */
public interface Origin {
  /** The path of the text, or the name that it was loaded under. */
  String file();

  /** From 1. */
  int line();
}
