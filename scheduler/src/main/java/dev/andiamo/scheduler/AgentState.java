package dev.andiamo.scheduler;

/** What an agent is doing, for a {@link Tracer}. */
public enum AgentState {
  WORKING,
  IDLE,
  COLLECTING
}
