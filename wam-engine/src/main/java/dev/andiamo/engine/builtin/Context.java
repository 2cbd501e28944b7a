package dev.andiamo.engine.builtin;

import dev.andiamo.engine.arith.Calculator;

/** All that a built-in sees of the agent that runs it. */
public interface Context extends Calculator {
  /** Where the machine counts what lives off the stacks. */
  Ledger ledger();

  Attributes attributes();

  /**
   * For a {@link Builtin.Blocking} that has made and bound nothing yet: runs code that does not
   * touch the machine, while other queries may collect.
   */
  void outside(Runnable code);

  /**
   * Whether one has in the last {@link #outside}. The arguments have then moved, and no other cell
   * is valid.
   */
  boolean hasMoved();

  /** Starts bindings that {@link #undo} can take back. Trials nest. */
  long trial();

  void undo(long trial);

  void keep(long trial);

  /**
   * Replaces an argument, counted from 0, for good by a copy of a term. The structure has no
   * variables, and the running library goal has made it for itself.
   */
  void overwrite(long struct, int index, long term);

  /**
   * The same in a structure that no choice point since its making can reach, and so no shared
   * search.
   */
  void overwriteOwn(long struct, int index, long term);
}
