package dev.andiamo.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Who may run: any number of readers, or one writer. Writers queue in the order of arrival, and
 * only the first closes the gate that readers come in by.
 *
 * <p>It closes the gate only for as long as readers keep leaving. While it waits for a long one the
 * gate is open, and those who come in then and outstay it are asked to start again after its turn.
 * So no reader waits for another, and no writer for readers that came after it.
 */
final class Turns {
  /** Someone who waits. */
  interface Waiter {
    boolean givesUp();

    /** For how long {@link #givesUp} cannot come true without a {@link #wake}. */
    long nanosToWait();

    /** Its thread was interrupted, and the flag is clear again. */
    void interrupted();
  }

  /** For how long the gate stays closed while no reader leaves. */
  private static final long GRACE_NANOS = 2_000_000;

  private final int mostSeats;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition opened = lock.newCondition();
  private final Condition moved = lock.newCondition();
  private final Condition left = lock.newCondition();

  private final Deque<Waiter> writers = new ArrayDeque<>();
  private final List<Seat> atGate = new ArrayList<>();
  private volatile Seat[] seats = {};
  private volatile boolean isClosed;
  private volatile long served;

  Turns(int mostSeats) {
    this.mostSeats = mostSeats;
  }

  // Readers.

  /** Null if open queries hold all that the machine can have. */
  @Nullable Seat takeSeat(Caller caller) {
    Seat[] all = seats;
    for (int i = 0, at = caller.seat; i < all.length; i++, at++) {
      Seat seat = all[at < all.length ? at : at - all.length];
      if (seat.take()) {
        if (i > 0) {
          caller.seat = seat.number;
        }
        return seat;
      }
    }
    lock.lock();
    try {
      if (seats.length == mostSeats) {
        return null;
      }
      Seat[] more = Arrays.copyOf(seats, seats.length + 1);
      caller.seat = seats.length;
      more[caller.seat] = new Seat(caller.seat);
      seats = more;
      return more[caller.seat];
    } finally {
      lock.unlock();
    }
  }

  /**
   * A reader says that it is in before it looks at the gate; a writer closes that before it looks
   * at the seats.
   */
  boolean beginReading(Seat seat, Waiter waiter) {
    seat.step();
    if (!isClosed) {
      return true;
    }
    endReading(seat);
    lock.lock();
    try {
      if (!isClosed) {
        seat.step();
        return true;
      }
      atGate.add(seat);
      while (!seat.isReading()) {
        if (waiter.givesUp()) {
          atGate.remove(seat);
          return false;
        }
        await(opened, waiter, waiter.nanosToWait());
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  void endReading(Seat seat) {
    if (seat.step() == seat.awaited) {
      lock.lock();
      try {
        left.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }

  // Writers.

  /** Joins the queue, and says whether it is first. It must {@link #leaveQueue} in the end. */
  boolean joinQueue(Waiter waiter) {
    lock.lock();
    try {
      writers.add(waiter);
      return writers.size() == 1;
    } finally {
      lock.unlock();
    }
  }

  /** Once it is first, nothing changes but by it. */
  boolean awaitFirst(Waiter waiter) {
    lock.lock();
    try {
      while (!waiter.equals(writers.peek())) {
        if (waiter.givesUp()) {
          return false;
        }
        await(moved, waiter, waiter.nanosToWait());
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** For the first in the queue: waits until the gate is closed with no reader inside. */
  boolean exclude(Waiter waiter) {
    lock.lock();
    try {
      boolean isAlone = !hasLongReader() && close(waiter, GRACE_NANOS);
      // Some cannot start again. If ever more of those come, it is their turn to wait.
      for (long grace = GRACE_NANOS; !isAlone; grace *= 2) {
        long[] inside = visits();
        open();
        if (!awaitEnds(inside, waiter)) {
          return false;
        }
        isAlone = close(waiter, GRACE_NANOS);
        if (!isAlone) {
          for (Seat seat : seats) {
            seat.evicted = seat.visit;
          }
          isAlone = close(waiter, grace);
        }
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** Takes the turn if that needs no wait for a writer or a long reader. */
  boolean tryToWrite(Waiter waiter) {
    lock.lock();
    try {
      if (!writers.isEmpty() || hasLongReader()) {
        return false;
      }
      writers.add(waiter);
      boolean isAlone = close(waiter, GRACE_NANOS);
      if (!isAlone) {
        leaveQueue(waiter);
      }
      return isAlone;
    } finally {
      lock.unlock();
    }
  }

  /** How many writers have been first in the queue, and have left it. */
  long served() {
    return served;
  }

  /** Ends a turn, or the wait for one. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  void leaveQueue(Waiter waiter) {
    lock.lock();
    try {
      if (waiter.equals(writers.peek())) {
        served++;
        open();
      }
      writers.remove(waiter);
      moved.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Waits until the visits that are under way have ended. Others may begin. */
  boolean awaitPresentReaders(Waiter waiter) {
    lock.lock();
    try {
      return awaitEnds(visits(), waiter);
    } finally {
      lock.unlock();
    }
  }

  private long[] visits() {
    return Arrays.stream(seats).mapToLong(seat -> seat.visit).toArray();
  }

  private boolean awaitEnds(long[] visits, Waiter waiter) {
    for (int i = 0; i < visits.length; i++) {
      while ((visits[i] & 1) != 0 && isStillIn(seats[i], visits[i])) {
        if (waiter.givesUp()) {
          return false;
        }
        await(left, waiter, waiter.nanosToWait());
      }
    }
    return true;
  }

  /** Has those who wait ask again whether they give up. */
  void wake() {
    lock.lock();
    try {
      opened.signalAll();
      moved.signalAll();
      left.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Closes the gate, and says whether all readers have left with no longer a pause than this. */
  private boolean close(Waiter waiter, long grace) {
    isClosed = true;
    int fewest = Integer.MAX_VALUE;
    long deadline = 0;
    for (int inside = readers(); inside > 0; inside = readers()) {
      long now = System.nanoTime();
      if (inside < fewest) {
        fewest = inside;
        deadline = now + grace;
      } else if (now - deadline >= 0 || (grace > GRACE_NANOS && waiter.givesUp())) {
        return false;
      }
      await(left, waiter, Math.min(deadline - now, GRACE_NANOS));
    }
    return true;
  }

  /** Those at the gate are let in here, so that they come before the next writer. */
  private void open() {
    isClosed = false;
    if (!atGate.isEmpty()) {
      atGate.forEach(Seat::step);
      atGate.clear();
      opened.signalAll();
    }
  }

  private int readers() {
    int count = 0;
    for (Seat seat : seats) {
      long visit = seat.visit;
      count += (visit & 1) != 0 && isStillIn(seat, visit) ? 1 : 0;
    }
    return count;
  }

  /** If so, its reader will say when it leaves. */
  private static boolean isStillIn(Seat seat, long visit) {
    seat.awaited = Math.max(seat.awaited, visit);
    return seat.visit == visit;
  }

  /** Whether an earlier writer has waited in vain for a reader that is still in. */
  private boolean hasLongReader() {
    for (Seat seat : seats) {
      if (seat.isReading() && seat.awaited == seat.visit) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("WaitNotInLoop") // Every caller loops.
  private static void await(Condition condition, Waiter waiter, long nanos) {
    try {
      long unused = condition.awaitNanos(nanos);
    } catch (InterruptedException e) {
      waiter.interrupted();
    }
  }
}
