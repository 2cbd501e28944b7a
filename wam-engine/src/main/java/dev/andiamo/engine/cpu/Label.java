package dev.andiamo.engine.cpu;

import dev.andiamo.scheduler.FixedLabels;

/**
 * The labels that mean the same in every machine. A label is a number for a place in code; running
 * code returns the label of what runs next.
 */
public final class Label {
  // The trampoline deals with these itself.

  public static final int FAIL = 0;

  /** Leave the trampoline. As a continuation or a place to start again: there is none. */
  public static final int STOP = 1;

  public static final int POLL = 2;
  public static final int INTERRUPTED = 3;

  /** Backtrack out of the running section. */
  public static final int RETREAT = 4;

  /** The ball is in X0. */
  public static final int THROW = 5;

  public static final int GOAL_START = 6;
  public static final int GOAL_END = 7;
  public static final int QUERY_START = 8;
  public static final int QUERY_END = 9;
  public static final int QUERY_NEXT = 10;

  /** Go to {@link Cpu#resume}. */
  public static final int RESUME = 11;

  // From here on each label has code.

  public static final int FIRST_CODE = 12;

  /** Go to the continuation. */
  public static final int PROCEED = 12;

  /** Unify X0 and X1, and proceed. */
  public static final int UNIFY = 13;

  /** The alternative of a choice point that a soft cut has disabled. */
  public static final int DISABLED = 14;

  /** Run the goals that have been woken, and proceed. */
  public static final int WAKE = 15;

  /** call/1; call/N is N - 1 further on. */
  public static final int CALL = 16;

  public static final int MAX_CALL_ARITY = 12;
  public static final int FIRST_FREE = CALL + MAX_CALL_ARITY;

  private Label() {}

  /** Those that the scheduler sends tasks to. */
  public static FixedLabels forScheduler() {
    return new FixedLabels(STOP, FAIL, PROCEED, GOAL_END);
  }

  public static boolean isMetaCall(int label) {
    return label >= CALL && label < FIRST_FREE;
  }
}
