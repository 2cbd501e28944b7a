package dev.andiamo.scheduler;

/** What an agent is doing, for a {@link Tracer}. */
public enum AgentState {
  WORKING,
  IDLE,
  COLLECTING,
  /** A tracer is told of this only when it is over. */
  WAITING_FOR_LOCK
}
