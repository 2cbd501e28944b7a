package dev.andiamo.compiler.read;

/** Which texts a reader takes for terms. */
public enum Syntax {
  /** ISO's, and no more. */
  STRICT,
  /** ISO's, and SWI-Prolog's wherever ISO has a syntax error. */
  LENIENT,
  /** The same, but SWI-Prolog decides where both have a term, as for {@code - 1}. */
  SWI
}
