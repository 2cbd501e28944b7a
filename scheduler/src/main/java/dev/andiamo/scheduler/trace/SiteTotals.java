package dev.andiamo.scheduler.trace;

import dev.andiamo.scheduler.Event;

/** Exact totals for one {@code &} of the source. */
final class SiteTotals {
  long forks;
  long steals;
  long joins;
  long joinedTime;
  long suspensions;
  long conflicts;
  long kills;
  long redos;
  long wasted;

  void add(Event kind, long value) {
    switch (kind) {
      case HAND_OVER -> steals++;
      case JOIN -> {
        joins++;
        joinedTime += value;
      }
      case KILL -> kills++;
      case REDO -> redos++;
      case CONFLICT -> conflicts++;
      case WASTED -> wasted += value;
      case SUSPEND_SHARED, SUSPEND_DEPENDENT, SUSPEND_LEFTMOST, SUSPEND_ROLL_BACK -> suspensions++;
    }
  }
}
