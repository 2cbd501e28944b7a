package dev.andiamo.scheduler;

/** Which goals an agent may take. */
public enum Policy {
  /** Any goal, on any stack set. */
  FLEXIBLE,
  /** Only a goal that keeps the sections of a stack set in sequential order. */
  RESTRICTED
}
