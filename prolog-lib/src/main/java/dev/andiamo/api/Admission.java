package dev.andiamo.api;

import dev.andiamo.engine.Machine;
import dev.andiamo.scheduler.CallerLane;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where one query stands in its machine's {@link Turns}. A wait returns false if the query gives
 * up.
 */
final class Admission implements Turns.Waiter {
  private enum Standing {
    OUTSIDE,
    READING,
    QUEUED,
    WRITING
  }

  private final Turns turns;
  private final Stopper stopper;
  private Standing standing = Standing.OUTSIDE;
  private @Nullable Seat seat;

  private volatile long yieldsTo = -1;

  /** Until then it waits even if it has been stopped. */
  private boolean isPatient;

  private long patientUntil;

  Admission(Turns turns, Stopper stopper) {
    this.turns = turns;
    this.stopper = stopper;
  }

  boolean isOutside() {
    return standing == Standing.OUTSIDE;
  }

  boolean isReading() {
    return standing == Standing.READING;
  }

  boolean isWriting() {
    return standing == Standing.WRITING;
  }

  /** Says whether there was one. Without a seat it cannot read beside others. */
  boolean takeSeat(Caller caller) {
    seat = turns.takeSeat(caller);
    return seat != null;
  }

  /** It is reading. Null if the memory is full. */
  @Nullable CallerLane lane(Machine machine) {
    Seat own = Objects.requireNonNull(seat);
    if (own.lane == null) {
      own.lane = machine.newLane();
    }
    return own.lane;
  }

  /** It is outside, and its lane is empty. */
  void vacate() {
    if (seat != null) {
      seat.vacate();
      seat = null;
    }
  }

  boolean beginReading() {
    boolean isIn = turns.beginReading(Objects.requireNonNull(seat), this);
    standing = isIn ? Standing.READING : standing;
    return isIn;
  }

  /**
   * Whether a writer has asked it to start again. It does so for one writer only, and so cannot
   * starve.
   */
  boolean yields() {
    Seat own = seat;
    if (!isReading() || own == null || own.evicted != own.visit) {
      return false;
    }
    yieldsTo = yieldsTo < 0 ? turns.served() : yieldsTo;
    return yieldsTo == turns.served();
  }

  /**
   * Joins the writers' queue, and only then stops reading.
   *
   * @param ifOvertaken runs in between if another writer is ahead
   */
  void joinQueue(Runnable ifOvertaken) {
    boolean wasReading = isReading();
    standing = Standing.QUEUED;
    try {
      if (!turns.joinQueue(this) && wasReading) {
        ifOvertaken.run();
      }
    } finally {
      if (wasReading) {
        turns.endReading(Objects.requireNonNull(seat));
      }
    }
  }

  /** From then on nothing changes but by it. */
  boolean awaitFirst() {
    return turns.awaitFirst(this);
  }

  boolean beginWriting() {
    boolean isAlone = turns.awaitFirst(this) && turns.exclude(this);
    standing = isAlone ? Standing.WRITING : standing;
    return isAlone;
  }

  /** It runs in another's turn, which that one ends. */
  void shareTurn() {
    standing = Standing.WRITING;
  }

  /** Holds until it leaves. */
  void waitAtLeast(long nanos) {
    isPatient = true;
    patientUntil = System.nanoTime() + nanos;
  }

  void leave() {
    if (isReading()) {
      turns.endReading(Objects.requireNonNull(seat));
    } else if (!isOutside()) {
      turns.leaveQueue(this);
    }
    standing = Standing.OUTSIDE;
    isPatient = false;
  }

  @Override
  public boolean givesUp() {
    return stopper.isStopped() && patienceLeft() <= 0;
  }

  @Override
  public long nanosToWait() {
    return Math.max(patienceLeft(), stopper.nanosToWait());
  }

  @Override
  public void interrupted() {
    stopper.interrupted();
  }

  private long patienceLeft() {
    return isPatient ? patientUntil - System.nanoTime() : 0;
  }
}
