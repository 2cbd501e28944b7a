package dev.andiamo.scheduler;

import java.util.ArrayDeque;

/**
 * A flag as simulated agents see it without the lock. A transition runs at once, even if its agent
 * had to queue; but until the time at which it is booked, the others still see the old value.
 */
final class Lagging {
  private record Change(long time, boolean value) {}

  private final ArrayDeque<Change> changes = new ArrayDeque<>();
  private boolean settled;

  /** No question will be about a time before the floor. */
  void set(long time, boolean value, long floor) {
    while (!changes.isEmpty() && changes.getFirst().time <= floor) {
      settled = changes.removeFirst().value;
    }
    changes.addLast(new Change(time, value));
  }

  boolean at(long time) {
    boolean value = settled;
    for (Change change : changes) {
      if (change.time > time) {
        break;
      }
      value = change.value;
    }
    return value;
  }
}
