package dev.andiamo.scheduler;

/** What an agent holds a lock for. */
public enum Holder {
  /** Looking for a waiting goal, and handing none over. */
  SEARCH,
  HAND_OVER,
  /** Taking a ready task. */
  TAKE,
  /** Finding that none is ready, and asking for a goal. */
  REST,
  BEGIN_GOAL,
  LEFT_ANSWER,
  RIGHT_ANSWER,
  SUSPEND,
  /** Backtracking out of a section. */
  RETREAT,
  /** A cut, an exception or a question that reaches into an earlier section. */
  FAR_CHOICE,
  /** Meeting the claim of another goal. */
  CLAIM,
  PUBLISH,
  SIGNAL,
  ROLL_BACK,
  /** Noting a speculative read, or changing what may have been read. */
  STATE,
  GROW_STACK,
  COLLECTION,
  OTHER,

  // These have locks of their own, which only the simulator meters.
  SEGMENT_POOL,
  CLAIM_NUMBERS,
  ATOM_TABLE,
  PROGRAM
}
