package dev.andiamo.api;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.load.Loader;
import dev.andiamo.lib.runtime.Messages;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.lib.sandbox.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A machine as Java threads share it. Readers may look at it and its services, and whoever has the
 * turn may change them.
 */
final class Host {
  private static final int CAUSES_KEPT = 16;
  private static final int TEXTS_KEPT = 1024;
  private static final int LONGEST_TEXT_KEPT = 2048;

  final Machine machine;
  final Turns turns;
  final Relations relations = new Relations(this);

  /** Null unless it is a sandbox. */
  final Blueprint.@Nullable Limits limits;

  /** Cancelled queries whose callers did not wait for a turn to run their handlers in. */
  private final Queue<Inquiry> abandoned = new ConcurrentLinkedQueue<>();

  /** The reader that has moved to the agents. No other does, so none ever waits for them. */
  private final AtomicReference<@Nullable Inquiry> onAgents = new AtomicReference<>();

  @SuppressWarnings("ThreadLocalUsage") // It is about one machine, and holds nothing of it.
  private final ThreadLocal<Caller> callers = ThreadLocal.withInitial(Caller::new);

  /** Good until a flag or an operator changes. */
  private final Map<String, QueryText> texts = new ConcurrentHashMap<>();

  private int changes;
  private volatile boolean closed;
  private volatile @Nullable Stopper writer;

  // Guarded by this.
  private final Map<Object, Throwable> causes = new LinkedHashMap<>();

  Host(Machine machine, Blueprint.@Nullable Limits limits) {
    this.limits = limits;
    this.machine = machine;
    this.turns = new Turns(machine.mostLanes());
    machine.service(Streams.class).embed(this::isEnding);
  }

  private boolean isEnding() {
    Stopper stopper = writer;
    return closed || (stopper != null && stopper.isStopped());
  }

  boolean isClosed() {
    return closed;
  }

  Caller checkUsable() {
    Caller caller = checkThread();
    if (closed) {
      throw new IllegalStateException("the machine is closed");
    }
    return caller;
  }

  /** A predicate that waited for the turn would wait for its own query. */
  Caller checkThread() {
    Caller caller = caller();
    if (caller.isInPredicate) {
      throw new IllegalStateException("a predicate cannot use the machine that is running it");
    }
    return caller;
  }

  Caller caller() {
    return callers.get();
  }

  /** The caller is reading, or has the turn. */
  QueryText read(String text) {
    QueryText known = texts.get(text);
    if (known == null) {
      known = new QueryText(machine, text);
      if (texts.size() >= TEXTS_KEPT) {
        texts.clear();
      }
      if (text.length() <= LONGEST_TEXT_KEPT) {
        texts.put(text, known);
      }
    }
    return known;
  }

  PreparedQuery prepare(String text) {
    QueryText[] read = new QueryText[1];
    Request request = new Request("true", null);
    request.prelude = () -> read[0] = read(text);
    new Query(this, request).first();
    return new PreparedQuery(this, text, read[0]);
  }

  boolean claimAgents(Inquiry reader) {
    return onAgents.get() == null && onAgents.compareAndSet(null, reader);
  }

  void releaseAgents(Inquiry reader) {
    if (reader.equals(onAgents.get())) {
      onAgents.set(null);
    }
  }

  void beginTurn(Stopper stopper, Reporter.@Nullable Listener listener) {
    writer = stopper;
    machine.service(Reporter.class).setListener(listener);
  }

  /** In a turn whose own query has read nothing that it still relies on. */
  void freeAbandoned(Stopper stopper) {
    writer = stopper;
    for (Inquiry left = abandoned.poll(); left != null; left = abandoned.poll()) {
      left.closeFor(stopper);
      tidyAfter(left.stopper);
      machine.settleVersions();
    }
  }

  void endTurn(Stopper stopper) {
    machine.service(Reporter.class).setListener(null);
    machine.settleVersions();
    tidyAfter(stopper);
    machine.service(Streams.class).flushAll();
    writer = null;
  }

  private void tidyAfter(Stopper stopper) {
    if (limits != null) {
      machine.service(Sandbox.class).endTurn();
    }
    if (changes != machine.changes()) {
      changes = machine.changes();
      texts.clear();
    }
    if (stopper.hasCutHandlers()) {
      machine.service(Streams.class).resetCurrent();
      machine.service(Loader.class).closeAll();
    }
  }

  void abandon(Inquiry inquiry) {
    abandoned.add(inquiry);
  }

  /** Takes a turn for their handlers, unless that means a wait. */
  void freeAbandonedIfEasy(Stopper stopper) {
    if (abandoned.isEmpty()) {
      return;
    }
    if (turns.tryToWrite(stopper)) {
      try {
        freeAbandoned(stopper);
        endTurn(stopper);
      } finally {
        turns.leaveQueue(stopper);
      }
    }
  }

  record Cause(Struct formal, Throwable thrown) {}

  /** A ball is a term and cannot hold a Java exception, so the last few wait here. */
  synchronized void noteCause(Cause cause) {
    causes.put(Conversions.outer(cause.formal), cause.thrown);
    if (causes.size() > CAUSES_KEPT) {
      causes.remove(causes.keySet().iterator().next());
    }
  }

  /**
   * The caller is reading, or has the turn.
   *
   * @param own the query's last, which those of others may have displaced
   */
  PrologException exception(Uncaught uncaught, @Nullable Cause own) {
    String text = machine.withoutCollection(() -> Messages.describe(machine, uncaught.ball()));
    synchronized (this) {
      if (own != null) {
        noteCause(own);
      }
      return exception(uncaught.ball(), text);
    }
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

  /** Every query sees that the machine is closed, and stops. */
  void close() {
    checkThread();
    closed = true;
    turns.wake();
    Closer closer = new Closer();
    // A reader's handlers may need the turn first.
    turns.awaitPresentReaders(closer);
    turns.joinQueue(closer);
    List<String> lost;
    try {
      turns.awaitFirst(closer);
      turns.exclude(closer);
      try {
        machine.close();
      } finally {
        relations.closeAll();
        lost = machine.service(Streams.class).closeAll();
      }
    } finally {
      turns.leaveQueue(closer);
      if (closer.wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
    if (!lost.isEmpty()) {
      throw new UncheckedIOException(new IOException(String.join("; ", lost)));
    }
  }

  private static final class Closer implements Turns.Waiter {
    boolean wasInterrupted;

    @Override
    public boolean givesUp() {
      return false;
    }

    @Override
    public long nanosToWait() {
      return Long.MAX_VALUE;
    }

    @Override
    public void interrupted() {
      wasInterrupted = true;
    }
  }
}
