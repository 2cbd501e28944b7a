package dev.andiamo.lib.system;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Query;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** The time limits that are running on one machine, in any of its queries. */
final class Alarms {
  /** A thread that interrupts a query at a deadline, unless it is stopped first. */
  private static final class Alarm implements Runnable {
    private final Term ball = new Atom("time_limit_exceeded");
    private final Thread thread = new Thread(this, "andiamo-alarm");
    private final Query query;
    private final long deadline;
    private volatile boolean stopped;

    Alarm(Query query, long nanos) {
      this.query = query;
      this.deadline = System.nanoTime() + nanos;
    }

    @Override
    public void run() {
      while (!stopped) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          query.interrupt(ball);
          return;
        }
        LockSupport.parkNanos(left);
      }
    }
  }

  private final Map<Long, Alarm> running = new ConcurrentHashMap<>();
  private final AtomicLong lastNumber = new AtomicLong();

  /** The queries that will stop their alarms when they end, as they may without their handlers. */
  private final Set<Query> watched = ConcurrentHashMap.newKeySet();

  /** Gives the number to stop it by. */
  long start(Query query, long nanos) {
    Alarm alarm = new Alarm(query, nanos);
    long number = lastNumber.incrementAndGet();
    running.put(number, alarm);
    if (watched.add(query)) {
      query.whenEnded(() -> stopAll(query));
    }
    alarm.thread.setDaemon(true);
    alarm.thread.start();
    return number;
  }

  private void stopAll(Query ended) {
    watched.remove(ended);
    running.forEach(
        (number, alarm) -> {
          if (alarm.query.equals(ended)) {
            stop(number);
          }
        });
  }

  /** Once this returns, the alarm can no longer go off, and its thread has ended. */
  void stop(long number) {
    Alarm alarm = running.remove(number);
    if (alarm == null) {
      return;
    }
    alarm.stopped = true;
    LockSupport.unpark(alarm.thread);
    boolean interrupted = false;
    while (alarm.thread.isAlive()) {
      try {
        alarm.thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    alarm.query.withdraw(alarm.ball);
  }

  boolean areRunning() {
    return !running.isEmpty();
  }

  /** For halt/1, which runs no cleanup handlers. */
  void stopAll() {
    for (long number : List.copyOf(running.keySet())) {
      stop(number);
    }
  }
}
