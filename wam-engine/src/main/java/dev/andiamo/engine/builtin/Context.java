package dev.andiamo.engine.builtin;

import dev.andiamo.engine.arith.Calculator;

/** All that a built-in sees of the agent that runs it. */
public interface Context extends Calculator {
  /** Where the machine counts what lives off the stacks. */
  Ledger ledger();

  Attributes attributes();

  /** Starts bindings that {@link #undo} can take back. Trials nest. */
  long trial();

  void undo(long trial);

  void keep(long trial);

  /**
   * Replaces an argument, counted from 0, for good by a copy of a term. The structure has no
   * variables, and the running library goal has made it for itself.
   */
  void overwrite(long struct, int index, long term);
}
