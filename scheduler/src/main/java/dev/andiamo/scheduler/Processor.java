package dev.andiamo.scheduler;

import dev.andiamo.stacksets.SuspendMarker;
import org.jspecify.annotations.Nullable;

/**
 * What runs instructions for an agent. The scheduler's transitions call {@link #seal} before they
 * look at the running section, and {@link #adopt} once they have changed it.
 */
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

  /** Calls, and steps of built-ins, so far. For its own agent. */
  long work();

  /**
   * Writes the tops of its running section, if it has one. It is stopped, or this is its thread.
   */
  void seal();

  /** Takes the tops from its task's last section. */
  void adopt();

  /** It has no running section until the next {@link #adopt}. */
  void detach();

  /**
   * It has a new task, and an empty section for it.
   *
   * @param origin the parcall whose right goal that is; null for a query
   */
  void start(@Nullable Parcall origin);

  /** The site that a tracer is to count this hand-over of its own under. */
  default int tracedSite(Offer offer) {
    return offer.site().number;
  }

  /** It should offer its next fork unasked. */
  void lookAhead();

  /** It has a task that goes on from these registers: a new one, or the same after a collection. */
  void resume(SuspendMarker state, boolean isNew);

  /** Its registers, for a collection. It is stopped at a poll. */
  SuspendMarker freeze();
}
