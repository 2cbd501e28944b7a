package dev.andiamo.stacksets;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A monitor for agents that expect each other within a moment. They spin before they sleep, since
 * the system may take milliseconds to give a woken thread a core of its own.
 */
public final class Rendezvous {
  private static final long BUSY_NANOS = 20_000;
  private static final long AWAKE_NANOS = 3_000_000;
  private static final int LOCK_ATTEMPTS = 200;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();

  /** Written under the lock. */
  private volatile int changes;

  public void enter() {
    for (int attempts = 0; attempts < LOCK_ATTEMPTS; attempts++) {
      if (lock.tryLock()) {
        return;
      }
      Thread.onSpinWait();
    }
    lock.lock();
  }

  public void exit() {
    lock.unlock();
  }

  /** Ends every {@link #await}. The caller has entered. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  public void signal() {
    changes = changes + 1;
    changed.signalAll();
  }

  /** Exits, waits for a signal, and enters again. The caller has entered once. */
  @SuppressWarnings("ThreadPriorityCheck") // It yields to whatever shares its core, not to wait.
  public void await() {
    int seen = changes;
    exit();
    long start = System.nanoTime();
    for (long spun = 0; changes == seen && spun < AWAKE_NANOS; spun = System.nanoTime() - start) {
      if (spun < BUSY_NANOS) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
    enter();
    while (changes == seen) {
      changed.awaitUninterruptibly();
    }
  }
}
