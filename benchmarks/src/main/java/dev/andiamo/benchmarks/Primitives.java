package dev.andiamo.benchmarks;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;

/**
 * What the hardware and the system take for the simplest dealings of two threads, in nanoseconds.
 */
final class Primitives {
  /** The middle of the array, which has a cache line to itself. */
  private static final int FLAG = 16;

  private static final int EXCHANGES = 500;
  private static final int NODES = 4096;

  /** Long enough for a parked thread's core to fall asleep. */
  private static final long SLEEP_NANOS = 200_000;

  private final AtomicLongArray line = new AtomicLongArray(2 * FLAG);
  private final int batches;
  final Sample unparks = new Sample();
  final Sample wakings = new Sample();

  Primitives(int batches) {
    this.batches = batches;
  }

  /** Two threads take turns at one counter: from one's write until the other has read it. */
  Sample lineTransfers() {
    line.set(FLAG, 0);
    long end = 2L * EXCHANGES * batches;
    Thread partner = start(() -> takeTurns(1, end));
    Sample sample = new Sample();
    for (long from = 0; from < end; from += 2 * EXCHANGES) {
      long start = System.nanoTime();
      takeTurns(from, from + 2 * EXCHANGES);
      sample.add((System.nanoTime() - start) / (2.0 * EXCHANGES));
    }
    await(partner);
    return sample;
  }

  private void takeTurns(long first, long end) {
    for (long turn = first; turn < end; turn += 2) {
      while (line.get(FLAG) != turn) {
        Thread.onSpinWait();
      }
      line.set(FLAG, turn + 1);
    }
  }

  /** A compare-and-set and a volatile store, on one thread. */
  Sample freeLocks() {
    line.set(FLAG, 0);
    Sample sample = new Sample();
    for (int batch = 0; batch < batches; batch++) {
      long start = System.nanoTime();
      for (int i = 0; i < EXCHANGES && line.compareAndSet(FLAG, 0, 1); i++) {
        line.set(FLAG, 0);
      }
      sample.add((System.nanoTime() - start) / (double) EXCHANGES);
    }
    return sample;
  }

  /** Each read depends on the one before, and is of another line of the core's own second cache. */
  Sample nodes() {
    int stride = 16;
    int[] next = new int[NODES * stride];
    for (int node = 0; node < NODES; node++) {
      next[node * stride] = (node * 1237 + 1) % NODES * stride;
    }
    Sample sample = new Sample();
    for (int batch = 0; batch < batches; batch++) {
      long start = System.nanoTime();
      int steps = 1;
      for (int at = next[0]; at != 0; at = next[at]) {
        steps++;
      }
      sample.add((System.nanoTime() - start) / (double) steps);
    }
    return sample;
  }

  /** Fills {@link #unparks} and {@link #wakings}. The waker stays busy, as an agent does. */
  void wakeSleeper() {
    line.set(FLAG, 0);
    Thread sleeper =
        start(
            () -> {
              for (long turn = 1; turn < 2L * batches; turn += 2) {
                while (line.get(FLAG) != turn) {
                  LockSupport.park();
                }
                line.set(FLAG, turn + 1);
              }
            });
    for (long turn = 1; turn < 2L * batches; turn += 2) {
      long start = System.nanoTime() + SLEEP_NANOS;
      while (System.nanoTime() < start) {
        Thread.onSpinWait();
      }
      line.set(FLAG, turn);
      LockSupport.unpark(sleeper);
      unparks.add((double) (System.nanoTime() - start));
      while (line.get(FLAG) == turn) {
        Thread.onSpinWait();
      }
      wakings.add((double) (System.nanoTime() - start));
    }
    await(sleeper);
  }

  private static Thread start(Runnable body) {
    Thread thread = new Thread(body);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void await(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      throw new Failure("the second thread", e);
    }
  }
}
