package dev.andiamo.scheduler;

import java.util.List;

/**
 * Hears what the agents do, on their threads. Time is in nanoseconds since the machine started, or
 * in simulated ticks. A site is a {@code &} in the source; -1 is none.
 */
public interface Tracer {
  void state(long time, int agent, AgentState state);

  void event(long time, int agent, Event kind, int site, long value);

  /** The agent has waited so long for a lock, up to this time. */
  default void waitedForLock(long time, int agent, long duration) {}

  /** A task suspends, for a cause that is put in the program's words. */
  default void waits(Event kind, String cause) {}

  /** It goes on. One that is killed meanwhile never does. */
  default void waited(Event kind, String cause, long duration) {}

  /** At the end of each query: all use of locks so far. */
  default void locks(List<LockUse> uses) {}

  /** Names a site. */
  void site(int site, String text);

  /** Adds to the number of times that a site forked. */
  void forks(int site, long count);

  boolean wantsSnapshot(long time);

  /** All sections, oldest first within each stack set. */
  void snapshot(long time, List<SectionView> sections);

  /** A section has been rolled back; {@code position} counts from the bottom of its stack set. */
  default void rolledBack(long time, int agent, int stackSet, int position) {}
}
