package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.backtrace.Backtrace;

/** A Prolog exception that no catch/3 of its query has caught. */
public final class Uncaught extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Term ball;

  private final transient Backtrace backtrace;

  public Uncaught(Term ball) {
    this(ball, Backtrace.NONE);
  }

  Uncaught(Term ball, Backtrace backtrace) {
    super(null, null, false, false);
    this.ball = ball;
    this.backtrace = backtrace;
  }

  public Term ball() {
    return ball;
  }

  public Backtrace backtrace() {
    return backtrace;
  }
}
