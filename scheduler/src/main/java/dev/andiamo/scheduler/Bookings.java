package dev.andiamo.scheduler;

import java.util.Arrays;

/**
 * When a serial resource is in use, in simulated time. Agents run a slice each, so their requests
 * come a little out of order; one that comes late may still use a gap that the others have left.
 */
final class Bookings {
  /** Starts and ends in turn, strictly ascending. */
  private long[] bounds = new long[16];

  private int size;
  private int lastUser = -1;

  /** Whether the resource's cache lines have to come from another core for this agent. */
  boolean passesTo(int agent) {
    boolean passes = lastUser >= 0 && lastUser != agent;
    lastUser = agent;
    return passes;
  }

  /** The first moment from this one on at which it is free. */
  long freeFrom(long time) {
    int at = boundsUpTo(time);
    return at % 2 == 1 ? bounds[at] : time;
  }

  /** Takes the first free time from a moment on, in pieces if need be, and returns its end. */
  long book(long from, long length) {
    if (length == 0) {
      return from;
    }
    int first = boundsUpTo(from - 1) & ~1;
    long start = first < size ? Math.min(from, bounds[first]) : from;
    long end = from + length;
    int next = first;
    for (; next < size && bounds[next] < end; next += 2) {
      end += bounds[next + 1] - Math.max(from, bounds[next]);
    }
    long joined = end;
    if (next < size && bounds[next] == end) {
      joined = bounds[next + 1];
      next += 2;
    }
    bounds = size + 2 > bounds.length ? Arrays.copyOf(bounds, 2 * bounds.length) : bounds;
    System.arraycopy(bounds, next, bounds, first + 2, size - next);
    size += first + 2 - next;
    bounds[first] = start;
    bounds[first + 1] = joined;
    return end;
  }

  /** No request will come from before this time. */
  void forgetBefore(long time) {
    int gone = boundsUpTo(time) & ~1;
    size -= gone;
    System.arraycopy(bounds, gone, bounds, 0, size);
  }

  private int boundsUpTo(long time) {
    int found = Arrays.binarySearch(bounds, 0, size, time);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
