package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;

/** A Prolog exception that no catch/3 of its query has caught. */
public final class Uncaught extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Term ball;

  public Uncaught(Term ball) {
    super(null, null, false, false);
    this.ball = ball;
  }

  public Term ball() {
    return ball;
  }
}
