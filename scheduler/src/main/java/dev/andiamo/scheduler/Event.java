package dev.andiamo.scheduler;

/** What a {@link Tracer} is told of, with the meaning of its value. */
public enum Event {
  /** The agent starts a goal; the value is the agent that handed it over. */
  HAND_OVER,
  /** The value is the time that the handed-over goal ran. */
  JOIN,
  KILL,
  REDO,
  /** Two goals touched the same unbound variable. */
  CONFLICT,
  /** The value is the time that was rolled back. */
  WASTED,
  SUSPEND_SHARED,
  SUSPEND_DEPENDENT,
  SUSPEND_LEFTMOST,
  SUSPEND_ROLL_BACK
}
