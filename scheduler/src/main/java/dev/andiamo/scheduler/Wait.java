package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/** Why a task is suspended. */
public enum Wait {
  /** For nothing but an agent. */
  AGENT(null),
  /** For a side effect: until no task is to its left. */
  LEFTMOST(Event.SUSPEND_LEFTMOST),
  /** It has an answer, and waits for one from its left sibling. */
  ANSWERED(null),
  /** It has no answer, which counts only if its left sibling finds one. */
  FAILED(null),
  /** Its exception is for a catch/3 outside the goal. */
  THROWN(Event.SUSPEND_LEFTMOST),
  /** It has run shared alternatives as far as it can on a copy: for those before them to fail. */
  CONFIRMATION(Event.SUSPEND_LEFTMOST),
  /** To read a clock: for the work that it was split from. */
  EARLIER(Event.SUSPEND_LEFTMOST),
  /** For a variable that a goal to its left has claimed. */
  CLAIM(Event.SUSPEND_SHARED),
  /** For a dependent variable to be bound. */
  PRODUCER(Event.SUSPEND_DEPENDENT),
  /** For its consumer to work off a backlog that fills the memory. */
  CONSUMER(Event.SUSPEND_DEPENDENT),
  /** Speculation holds far more memory than the work to its left: until that changes. */
  MEMORY(Event.SUSPEND_LEFTMOST),
  /** For a killed goal to be rolled back. */
  ROLL_BACK(Event.SUSPEND_ROLL_BACK),
  /** For every task that has been sent a signal to stop. */
  QUIET(Event.SUSPEND_ROLL_BACK),
  /** A query, until it is asked for another answer, or its caller has got it a turn or agents. */
  CALLER(null);

  /** What a tracer is told. */
  public final @Nullable Event event;

  Wait(@Nullable Event event) {
    this.event = event;
  }
}
