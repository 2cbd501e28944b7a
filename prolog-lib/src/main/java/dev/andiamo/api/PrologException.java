package dev.andiamo.api;

import org.jspecify.annotations.Nullable;

/**
 * A Prolog exception that nothing caught. Its message is what the top level would print. If it
 * began as an exception in a {@link JavaPredicate}, that one is its cause.
 */
public final class PrologException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Term term;

  /**
   * Makes an exception for a {@link JavaPredicate} to throw, as {@code throw/1} would.
   *
   * @param term the ball. If it is {@code error(Formal, Variable)}, the predicate's indicator is
   *     filled in as the context
   */
  public PrologException(Term term) {
    this(term, Conversions.brief(term));
  }

  PrologException(Term term, String message) {
    super(message);
    this.term = term;
  }

  /**
   * Gives the ball.
   *
   * @return the term that was thrown; after serialization, the message as an atom
   */
  public Term term() {
    return term != null ? term : new Term.Atom(String.valueOf(getMessage()));
  }
}
