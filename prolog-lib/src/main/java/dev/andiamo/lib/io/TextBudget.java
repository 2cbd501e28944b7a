package dev.andiamo.lib.io;

import dev.andiamo.compiler.read.Budget;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Terms;

/** Lets a context be stopped while it reads, and counts what it reads against the memory limit. */
public record TextBudget(Context w) implements Budget {
  /** Less than this is not counted, so that a program can still read when its memory is full. */
  static final int SMALL_BYTES = 1 << 17;

  /** As many steps as lie between two looks at the task's state. */
  static final int AT_ONCE = 4096;

  @Override
  public void checkpoint() {
    w.checkpoint(AT_ONCE);
  }

  @Override
  public void require(long bytes) {
    if (bytes > SMALL_BYTES) {
      w.ledger().require(Account.TEXT, bytes);
    }
  }

  /** Tells a text that was too large from a read that was stopped. */
  public static boolean isExhaustion(Context w, PrologError error) {
    Term ball = error.toTerm(w);
    return ball.is("error", 2) && Terms.arg(ball, 0).is("resource_error", 1);
  }
}
