package dev.andiamo.scheduler;

/** What runs instructions for an agent. */
public interface Processor {
  /**
   * Runs the agent's task, or takes one. Returns true when it has given the task up or its slice of
   * simulated time is over, and false when there was nothing to take.
   */
  boolean step();

  /** Asks it to poll at its next call. Any thread. */
  void interrupt();

  /** The instructions that it has run; counted only in the simulator. */
  long ticks();

  /**
   * Writes the tops of its running section, if it has one. It is stopped, or this is its thread.
   */
  void seal();

  /** Calls, and steps of built-ins, so far. For its own agent. */
  long work();
}
