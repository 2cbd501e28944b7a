package dev.andiamo.engine.code;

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

  // From here on each label has code.

  public static final int FIRST_CODE = 11;

  /** Go to the continuation. */
  public static final int PROCEED = 11;

  /** Unify X0 and X1, and proceed. */
  public static final int UNIFY = 12;

  /** The alternative of a choice point that a soft cut has disabled. */
  public static final int DISABLED = 13;

  public static final int CATCH = 14;
  public static final int CATCH_EXIT = 15;
  public static final int CATCH_RETRY = 16;
  public static final int FINDALL = 17;
  public static final int FINDALL_WITH_TAIL = 18;
  public static final int FINDALL_ADD = 19;
  public static final int FINDALL_RETRY = 20;
  public static final int CLEANUP = 21;
  public static final int CLEANUP_EXIT = 22;
  public static final int CLEANUP_RETRY = 23;

  /** Go back to the instruction that a cleanup handler has interrupted. */
  public static final int RESUME = 24;

  public static final int CLAUSE = 25;
  public static final int CLAUSE_RETRY = 26;
  public static final int RETRACT = 27;
  public static final int RETRACT_RETRY = 28;
  public static final int COLLECT = 29;

  public static final int CLAUSE_WITH_REFERENCE = 30;

  /** call/1; call/N is N - 1 further on. */
  public static final int CALL = 31;

  public static final int MAX_CALL_ARITY = 12;
  public static final int FIRST_FREE = CALL + MAX_CALL_ARITY;

  private Label() {}

  public static boolean isMetaCall(int label) {
    return label >= CALL && label < FIRST_FREE;
  }
}
