package dev.andiamo.engine.builtin;

/** What a built-in has to do with the world outside its arguments, and so when it may run. */
public enum Effect {
  /** Depends on its arguments alone: runs on any agent at any time. */
  PURE,
  /**
   * Changes a term in place: as {@link #PURE} if that is the task's own, and else as {@link
   * #REWRITES}.
   */
  UPDATES,
  /**
   * Reads flags, operators or declarations: may run speculatively, and is redone if they change.
   */
  READS,
  /** Waits until its task is leftmost, and changes nothing that another query could see. */
  INSPECTS,

  /**
   * Waits until its task is leftmost and its query has the turn, as all that follow do. It changes
   * nothing that a READS built-in reads.
   */
  ORDERED,
  /** Waits until leftmost, and redoes the speculative tasks that have read state. */
  CHANGES,
  /** Waits until leftmost and withdraws all speculative work: it changes code. */
  REWRITES,

  /**
   * Reads a clock or a counter, which is outside the contract: runs at any time, but is not pure.
   */
  CLOCK
}
