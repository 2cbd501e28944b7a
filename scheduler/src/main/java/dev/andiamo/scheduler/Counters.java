package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Padded;

/** How often each event of the protocol has happened. Guarded by the scheduler's lock. */
public final class Counters extends Padded {
  /** Unused entries, which keep the next agent's array off this one's cache line. */
  private static final int PADDING = 8;

  private final long[] markers = new long[Marker.Kind.values().length + PADDING];
  long steals;
  long automaticSteals;
  long searchSteals;
  long kills;
  long redos;
  long distributedCuts;
  long sectionsRolledBack;

  public long steals() {
    return steals;
  }

  public long automaticSteals() {
    return automaticSteals;
  }

  public long searchSteals() {
    return searchSteals;
  }

  public long kills() {
    return kills;
  }

  public long redos() {
    return redos;
  }

  public long distributedCuts() {
    return distributedCuts;
  }

  public long sectionsRolledBack() {
    return sectionsRolledBack;
  }

  public long markers(Marker.Kind kind) {
    return markers[kind.ordinal()];
  }

  void laid(Marker marker) {
    markers[marker.kind.ordinal()]++;
  }

  void add(Counters other) {
    for (int kind = 0; kind < markers.length; kind++) {
      markers[kind] += other.markers[kind];
    }
    steals += other.steals;
    automaticSteals += other.automaticSteals;
    searchSteals += other.searchSteals;
    kills += other.kills;
    redos += other.redos;
    distributedCuts += other.distributedCuts;
    sectionsRolledBack += other.sectionsRolledBack;
  }
}
