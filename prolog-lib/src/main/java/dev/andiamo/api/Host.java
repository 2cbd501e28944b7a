package dev.andiamo.api;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A machine as Java threads share it. Whoever has the turn may touch the machine, its services and
 * its queries. Others may only stop the query that runs.
 */
final class Host {
  /** A stopped query runs its cleanup handlers. One that takes this long is stopped in turn. */
  static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final int CAUSES_KEPT = 16;

  final Machine machine;
  final Turns turns = new Turns();

  /** Cancelled queries whose callers did not wait for a turn to free them. */
  private final Queue<Query> abandoned = new ConcurrentLinkedQueue<>();

  private final Set<Thread> agentThreads = ConcurrentHashMap.newKeySet();
  private volatile boolean closed;
  private volatile @Nullable BooleanSupplier turnIsStopped;

  // Guarded by this.
  private final Map<Object, Throwable> causes = new LinkedHashMap<>();
  private @Nullable Query running;
  private @Nullable Object runningFor;
  private @Nullable ScheduledThreadPoolExecutor timer;
  private boolean timerEnded;
  private volatile @Nullable Thread timerThread;

  Host(Machine machine) {
    this.machine = machine;
    machine.service(Streams.class).embed(this::isEnding);
  }

  private boolean isEnding() {
    BooleanSupplier stopped = turnIsStopped;
    return closed || (stopped != null && stopped.getAsBoolean());
  }

  boolean isClosed() {
    return closed;
  }

  void checkUsable() {
    checkThread();
    if (closed) {
      throw new IllegalStateException("the machine is closed");
    }
  }

  /** An agent that waited for the turn would wait for itself. */
  void checkThread() {
    if (agentThreads.contains(Thread.currentThread())) {
      throw new IllegalStateException("a predicate cannot use the machine that is running it");
    }
  }

  void noteAgentThread() {
    if (!agentThreads.contains(Thread.currentThread())) {
      agentThreads.add(Thread.currentThread());
    }
  }

  /** Runs a step of a query so that its owner, or closing, can stop it. The caller has the turn. */
  boolean run(Object owner, Query query, BooleanSupplier isStopped, BooleanSupplier step) {
    synchronized (this) {
      turnIsStopped = isStopped;
      running = query;
      runningFor = owner;
      if (closed || isStopped.getAsBoolean()) {
        query.cancel();
      }
    }
    try {
      return step.getAsBoolean();
    } finally {
      synchronized (this) {
        running = null;
        runningFor = null;
      }
      // One that came too late would strike a cleanup handler instead.
      boolean withdrawn = true;
      while (withdrawn) {
        withdrawn = query.withdraw(Query.ABORTED);
      }
      machine.service(Streams.class).flushAll();
    }
  }

  /** Stops what runs for this owner, and has those who wait for a turn look again. Any thread. */
  void stop(Object owner) {
    synchronized (this) {
      if (running != null && (closed || runningFor == owner)) {
        running.cancel();
      }
    }
    turns.wake();
  }

  /** Frees a query, which runs its cleanup handlers. The caller has the turn. */
  void free(Object owner, Query query) {
    if (closed) {
      return;
    }
    BooleanSupplier closing =
        () -> {
          query.close();
          return true;
        };
    // The interrupt that ended the query must not end its handlers too.
    boolean interrupted = Thread.interrupted();
    try {
      run(owner, query, () -> false, closing);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  void abandon(Query query) {
    abandoned.add(query);
  }

  void freeAbandoned(Object owner) {
    for (Query query = abandoned.poll(); query != null; query = abandoned.poll()) {
      free(owner, query);
    }
  }

  /** Runs an action after a delay, and then again and again until the future is cancelled. */
  synchronized Future<?> insist(long delayNanos, Runnable action) {
    if (timerEnded) {
      return new CompletableFuture<Void>();
    } else if (timer == null) {
      timer = new ScheduledThreadPoolExecutor(1, this::newTimerThread);
      timer.setRemoveOnCancelPolicy(true);
    }
    return timer.scheduleWithFixedDelay(action, delayNanos, PATIENCE_NANOS, TimeUnit.NANOSECONDS);
  }

  private Thread newTimerThread(Runnable body) {
    Thread thread = new Thread(body, "andiamo-timer");
    thread.setDaemon(true);
    timerThread = thread;
    return thread;
  }

  /** A ball is a term and cannot hold a Java exception, so the last few wait here. */
  synchronized void noteCause(Struct formal, Throwable cause) {
    causes.put(Conversions.outer(formal), cause);
    if (causes.size() > CAUSES_KEPT) {
      causes.remove(causes.keySet().iterator().next());
    }
  }

  /** The caller has the turn. */
  PrologException exception(Term ball) {
    return exception(ball, Messages.describe(machine, ball));
  }

  synchronized PrologException exception(Term ball, String text) {
    // The advice is worded for the command line.
    String message = text.replace("with --memory", "with Builder.memoryLimit");
    PrologException exception = new PrologException(Conversions.outer(ball), message);
    Throwable cause =
        ball.is("error", 2) ? causes.get(Conversions.outer(Terms.arg(ball, 0))) : null;
    if (cause != null) {
      exception.initCause(cause);
    }
    return exception;
  }

  void close() {
    checkThread();
    closed = true;
    if (!turns.take(() -> true)) {
      Future<?> unused = insist(0, () -> stop(this));
      turns.take(() -> false);
    }
    List<String> lost;
    try {
      try {
        machine.close();
      } finally {
        lost = machine.service(Streams.class).closeAll();
      }
    } finally {
      endTimer();
      turns.release();
    }
    if (!lost.isEmpty()) {
      throw new UncheckedIOException(new IOException(String.join("; ", lost)));
    }
  }

  private void endTimer() {
    synchronized (this) {
      timerEnded = true;
      if (timer != null) {
        timer.shutdownNow();
      }
    }
    Thread thread = timerThread;
    boolean interrupted = false;
    while (thread != null && thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
