package dev.andiamo.api;

import dev.andiamo.scheduler.CallerLane;
import dev.andiamo.stacksets.Padded;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A reader's place: its lane, and whether it is reading. A query keeps one from its start to its
 * end. Readers write to nothing but their own.
 */
final class Seat extends Padded {
  private static final AtomicIntegerFieldUpdater<Seat> TAKEN =
      AtomicIntegerFieldUpdater.newUpdater(Seat.class, "taken");

  final int number;

  /** Made by its first reader, since that may have to wait for whoever is running. */
  @Nullable CallerLane lane;

  /** Odd while it is reading. Written by its reader, or by whoever lets that in while it waits. */
  volatile long visit;

  /** A visit whose end a writer has waited for, and one that it has asked to start again. */
  volatile long awaited;

  volatile long evicted;

  private volatile int taken = 1;

  @SuppressWarnings({"unused", "MultiVariableDeclaration"})
  private long after0, after1, after2, after3, after4, after5, after6, after7;

  /** It is made taken. */
  Seat(int number) {
    this.number = number;
  }

  boolean take() {
    return taken == 0 && TAKEN.compareAndSet(this, 0, 1);
  }

  void vacate() {
    TAKEN.lazySet(this, 0);
  }

  boolean isReading() {
    return (visit & 1) != 0;
  }

  /** Begins or ends a visit, and returns the number from before. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // It has one writer at a time.
  long step() {
    return visit++;
  }
}
