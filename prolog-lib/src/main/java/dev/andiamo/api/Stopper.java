package dev.andiamo.api;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Whether a query is to stop, and how hard. No thread keeps the time: the query looks at its polls,
 * and a wait ends by itself.
 */
final class Stopper implements Turns.Waiter {
  /** What a running query is to be told. */
  enum Blow {
    NONE,
    CANCEL,
    DROP
  }

  /** A stopped query runs its cleanup handlers. One that takes this long is stopped in turn. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** The other handlers then have this long together, since each may set up more. */
  private static final long LAST_NANOS = PATIENCE_NANOS / 4;

  private static final long FOREVER = Long.MAX_VALUE / 4;

  private final Host host;
  private @Nullable Duration limit;
  private long nanosLeft = FOREVER;
  private long deadline;
  private @Nullable Thread caller;
  private boolean wasInterrupted;

  // Written under this object's lock.
  private volatile boolean isStopped;
  private volatile int blows;
  private boolean hasTimedOut;
  private boolean isExhausted;
  private int cancels;
  private int cancelsObeyed;
  private long lastBlow;

  Stopper(Host host) {
    this.host = host;
  }

  void limit(Duration duration) {
    limit = duration;
    nanosLeft = Math.min(FOREVER, TimeUnit.NANOSECONDS.convert(duration));
  }

  /** The calling thread starts to wait for the query. */
  void begin() {
    caller = Thread.currentThread();
    if (limit != null) {
      deadline = System.nanoTime() + nanosLeft;
    }
  }

  void end() {
    caller = null;
    if (limit != null) {
      nanosLeft = deadline - System.nanoTime();
    }
    if (wasInterrupted) {
      wasInterrupted = false;
      Thread.currentThread().interrupt();
    }
  }

  /** Any thread. */
  synchronized void cancel() {
    cancels++;
    isStopped = true;
  }

  /** It has made all the calls that a sandbox allows. */
  synchronized void exhaust() {
    isExhausted |= !isStopped;
    isStopped = true;
  }

  /** The caller's flag has been cleared, and will be set again at the {@link #end}. */
  @Override
  public void interrupted() {
    wasInterrupted = true;
    cancel();
  }

  /** The same, when that may be the interrupt that it has been told of. */
  void recheckInterrupt() {
    if (Thread.interrupted() && !wasInterrupted) {
      interrupted();
    }
  }

  boolean isCaller() {
    return Thread.currentThread().equals(caller);
  }

  boolean isStopped() {
    if (isCaller() && Thread.interrupted()) {
      interrupted();
    }
    if (!isStopped && (host.isClosed() || isOverdue())) {
      synchronized (this) {
        hasTimedOut |= !isStopped && !host.isClosed();
        isStopped = true;
      }
    }
    return isStopped;
  }

  private boolean isOverdue() {
    return limit != null && System.nanoTime() - deadline >= 0;
  }

  @Override
  public boolean givesUp() {
    return isStopped();
  }

  @Override
  public long nanosToWait() {
    return isStopped ? 0 : limit == null ? FOREVER : deadline - System.nanoTime();
  }

  /** The query is about to run its handlers, as after a first blow. */
  void beginCleanup() {
    boolean unused = isStopped();
    synchronized (this) {
      if (blows == 0) {
        strike();
      }
    }
  }

  /**
   * At a poll.
   *
   * @param isHurried whether somebody else who waits for the handlers has been stopped
   */
  Blow nextBlow(boolean isHurried) {
    if (!isStopped() && blows == 0) {
      return Blow.NONE;
    }
    synchronized (this) {
      long since = System.nanoTime() - lastBlow;
      boolean isPressing = isHurried || isExhausted || host.isClosed() || isOverdue();
      if (blows == 0
          || (blows == 1 && (cancels > cancelsObeyed || (isPressing && since > PATIENCE_NANOS)))) {
        strike();
        return Blow.CANCEL;
      }
      return blows > 1 && since > LAST_NANOS ? Blow.DROP : Blow.NONE;
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void strike() {
    blows++;
    cancelsObeyed = cancels;
    lastBlow = System.nanoTime();
  }

  /** Whether some handler may not have run to its end. */
  boolean hasCutHandlers() {
    return blows > 1;
  }

  /** The query is to run again from its start, and was not stopped. */
  synchronized void forgetBlows() {
    blows = 0;
  }

  synchronized RuntimeException exception() {
    if (isExhausted) {
      return new PrologException(
          Conversions.outer(Inquiry.resourceError("inferences")),
          "The query has made more calls than the sandbox allows");
    }
    return hasTimedOut && limit != null
        ? new TimeLimitException(limit)
        : new CancellationException("The query was cancelled");
  }
}
