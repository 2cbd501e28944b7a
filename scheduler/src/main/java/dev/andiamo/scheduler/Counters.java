package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Marker;

/** How often each event of the protocol has happened. Guarded by the scheduler's lock. */
public final class Counters {
  private final long[] markers = new long[Marker.Kind.values().length];
  private long allMarkers;
  public long steals;
  public long kills;
  public long redos;
  public long distributedCuts;
  public long sectionsRolledBack;

  public long markers(Marker.Kind kind) {
    return markers[kind.ordinal()];
  }

  /** Of all kinds. May be read without the lock, as an estimate. */
  public long markers() {
    return allMarkers;
  }

  void laid(Agent agent, Marker marker) {
    markers[marker.kind.ordinal()]++;
    allMarkers++;
    agent.charge(Costs.MARKER);
  }
}
