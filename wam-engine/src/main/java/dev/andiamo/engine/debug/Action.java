package dev.andiamo.engine.debug;

/** How a run goes on from a port. */
public enum Action {
  /** To the next port. */
  CREEP,
  /** To the next port of the same goal. */
  SKIP,
  /** To the next port of its caller. */
  UP,
  /** To the next spy point. */
  LEAP,
  /** Back to the goal's call. */
  RETRY,
  /** To the goal's failure. */
  FAIL,
  /** Without the debugger. */
  NODEBUG
}
