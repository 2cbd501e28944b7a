package dev.andiamo.scheduler;

import dev.andiamo.stacksets.Padded;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock that notes what it is held for, and how long agents wait for it. In the
 * simulator it is a serial resource, held for all that is charged between enter and exit.
 */
class MeteredLock extends Padded {
  /** About what it costs to be woken. */
  static final long SPIN_NANOS = 50_000;

  private static final int SPINS_BETWEEN_LOOKS = 32;

  /** A VarHandle would add to start-up. */
  private static final AtomicLongFieldUpdater<MeteredLock> OWNER =
      AtomicLongFieldUpdater.newUpdater(MeteredLock.class, "owner");

  private final CostMeter meter;
  private final @Nullable Bookings bookings;

  /** The id of the thread that holds it, or 0. */
  private volatile long owner;

  private volatile int sleepers;

  // These belong to the thread that holds it.
  private int depth;
  private int holder;
  private long since;
  private long waited;

  MeteredLock(CostMeter meter) {
    this.meter = meter;
    this.bookings = meter.isSimulated ? new Bookings() : null;
  }

  final boolean isHeld() {
    return owner == Thread.currentThread().getId();
  }

  /** Inside another hold this is part of that one. */
  final void enter(Holder purpose) {
    long self = Thread.currentThread().getId();
    if (owner == self) {
      depth++;
      return;
    }
    long nanos = OWNER.compareAndSet(this, 0, self) ? 0 : contend(self);
    depth = 1;
    holder = purpose.ordinal();
    Agent agent = meter.agent();
    if (agent != null && bookings != null) {
      waited = meter.queue(agent, bookings);
      since = agent.charged;
      meter.charge(Costs.LOCK + (bookings.passesTo(agent.number) ? Costs.LOCK_PASSES : 0));
    } else if (agent != null) {
      waited = nanos;
      since = meter.timesLocks ? agent.now() : 0;
      meter.traceWait(agent, nanos);
    }
  }

  /** The hold has turned out to be for this. */
  final void countAs(Holder purpose) {
    assert isHeld();
    holder = purpose.ordinal();
  }

  final void exit() {
    assert isHeld();
    if (--depth == 0) {
      releaseLast();
    }
  }

  /** The outermost hold ends. */
  void releaseLast() {
    Agent agent = meter.agent();
    if (agent != null && bookings != null) {
      long held = agent.charged - since;
      agent.lockUses.add(holder, 1, held, waited + meter.book(agent, bookings, held));
    } else if (agent != null) {
      agent.lockUses.add(holder, 1, meter.timesLocks ? agent.now() - since : 0, waited);
    }
    owner = 0;
    if (sleepers > 0) {
      synchronized (this) {
        notifyAll();
      }
    }
  }

  /** Takes the lock, and returns the nanoseconds that that took. */
  private long contend(long self) {
    long start = System.nanoTime();
    for (int spins = 1; owner != 0 || !OWNER.compareAndSet(this, 0, self); spins++) {
      Thread.onSpinWait();
      if (spins % SPINS_BETWEEN_LOOKS == 0 && System.nanoTime() - start > SPIN_NANOS) {
        sleepFor(self);
        break;
      }
    }
    return System.nanoTime() - start;
  }

  /** A sleeper counts itself before it tries, and the holder lets go before it looks. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the monitor.
  private synchronized void sleepFor(long self) {
    boolean interrupted = false;
    sleepers = sleepers + 1;
    while (!OWNER.compareAndSet(this, 0, self)) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    sleepers = sleepers - 1;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
