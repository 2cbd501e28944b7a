package dev.andiamo.api;

import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.lib.runtime.Reporter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A goal and its answers, which are found one at a time as they are asked for, and can be gone
 * through once. Nothing runs, and the text is not even read, until the first is asked for.
 *
 * <p>Asking for an answer may throw:
 *
 * <ul>
 *   <li>{@link PrologException} for a syntax error in the goal, an exception that it does not
 *       catch, or an answer that is a cyclic term;
 *   <li>{@link HaltException} if it calls {@code halt/0,1};
 *   <li>{@link CancellationException} if the query is cancelled or the thread is interrupted, or
 *       its subclass {@link TimeLimitException}.
 * </ul>
 *
 * <p>A query closes itself after any of these and after its last answer. Otherwise it holds memory
 * until it or its machine is closed. One thread at a time may use it; any thread may call {@link
 * #cancel} and {@link #close}.
 */
public final class Query implements Iterable<Answer>, AutoCloseable {
  private enum Stop {
    CANCELLED,
    TIMED_OUT
  }

  private final Host host;
  private final String text;
  private final Map<String, dev.andiamo.compiler.term.Term> placeholders = new HashMap<>();
  private final AtomicReference<@Nullable Stop> stop = new AtomicReference<>();

  /** Present from the first step to the last. Whoever takes it out frees it. */
  private final AtomicReference<@Nullable QueryText> goal = new AtomicReference<>();

  private Reporter.@Nullable Listener listener;
  private @Nullable Duration limit;
  private long nanosLeft;
  private boolean started;
  private volatile boolean searching;
  private volatile boolean closed;

  Query(Host host, String text) {
    this.host = host;
    this.text = text;
  }

  /**
   * Makes a variable of the goal a placeholder for a Java value. The value is never read as Prolog
   * text, so it needs no quoting and cannot change the shape of the goal.
   *
   * @param variable its name in the goal. If there is none, asking for an answer throws {@link
   *     IllegalArgumentException}
   * @param value converted at once, as by {@link Term#of}
   * @return this query
   * @throws IllegalStateException if the query has been started
   */
  public Query bind(String variable, Object value) {
    checkNotStarted();
    placeholders.put(Objects.requireNonNull(variable), Conversions.inner(value));
    return this;
  }

  /**
   * Limits the time that the caller waits for answers, all together. That includes waiting for
   * other threads' queries, and not the time between one answer and the request for the next. At
   * the limit the query is {@linkplain #cancel cancelled}, with a {@link TimeLimitException}.
   *
   * @param limit more than zero
   * @return this query
   * @throws IllegalStateException if the query has been started
   */
  public Query timeLimit(Duration limit) {
    checkNotStarted();
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be more than zero: " + limit);
    }
    this.limit = limit;
    this.nanosLeft = TimeUnit.NANOSECONDS.convert(limit);
    return this;
  }

  /**
   * Finds the first answer, and closes the query.
   *
   * @return the answer, or nothing if the goal fails
   */
  public Optional<Answer> first() {
    try (Stream<Answer> answers = stream()) {
      return answers.findFirst();
    }
  }

  /**
   * Finds all the answers, and closes the query.
   *
   * @return an unmodifiable list
   */
  public List<Answer> toList() {
    try (Stream<Answer> answers = stream()) {
      return answers.toList();
    }
  }

  /**
   * Starts the query.
   *
   * @return its answers, lazily and in order. Closing the stream closes the query
   * @throws IllegalStateException if the query has been started
   */
  public Stream<Answer> stream() {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(iterator(), traits), false)
        .onClose(this::close);
  }

  /**
   * Starts the query.
   *
   * @return its answers; {@code hasNext()} is what searches
   * @throws IllegalStateException if the query has been started
   */
  @Override
  public Iterator<Answer> iterator() {
    checkNotStarted();
    started = true;
    return new Cursor();
  }

  /**
   * Stops the query on all agents, without waiting for that. The request for an answer that is
   * under way, or else the next, throws {@link CancellationException}. {@code catch/3} cannot
   * prevent it. Cleanup handlers run; to stop one of those, cancel again.
   */
  public void cancel() {
    stop(Stop.CANCELLED);
  }

  /**
   * Gives up the remaining answers, and runs the cleanup handlers that were waiting for that. If
   * another thread is waiting for an answer, this is {@link #cancel}.
   */
  @Override
  public void close() {
    boolean wasClosed = closed;
    closed = true;
    if (searching) {
      if (!wasClosed) {
        cancel();
      }
    } else if (goal.get() != null && !host.isClosed()) {
      host.checkThread();
      takeTurn(this::free);
    }
  }

  Query reportingTo(Reporter.Listener listener) {
    this.listener = listener;
    return this;
  }

  private void checkNotStarted() {
    if (started) {
      throw new IllegalStateException("the query has been started: make another");
    }
  }

  private void stop(Stop reason) {
    stop.compareAndSet(null, reason);
    host.stop(this);
  }

  private boolean isStopped() {
    return stop.get() != null || host.isClosed() || Thread.currentThread().isInterrupted();
  }

  /** Runs an action in the machine, under the time limit. False if it was stopped while waiting. */
  private boolean takeTurn(Runnable action) {
    long start = System.nanoTime();
    long delay = closed || isStopped() ? Math.max(nanosLeft, Host.PATIENCE_NANOS) : nanosLeft;
    Future<?> alarm = limit == null ? null : host.insist(delay, () -> stop(Stop.TIMED_OUT));
    try {
      if (!host.turns.take(this::isStopped)) {
        QueryText left = goal.getAndSet(null);
        if (left != null) {
          host.abandon(left.query);
        }
        return false;
      }
      try {
        host.freeAbandoned(this);
        action.run();
        return true;
      } finally {
        host.turns.release();
      }
    } finally {
      if (alarm != null) {
        alarm.cancel(false);
        nanosLeft -= System.nanoTime() - start;
      }
    }
  }

  private void free() {
    closed = true;
    QueryText left = goal.getAndSet(null);
    if (left != null) {
      host.free(this, left.query);
    }
  }

  private CancellationException cancellation() {
    return stop.get() == Stop.TIMED_OUT && limit != null
        ? new TimeLimitException(limit)
        : new CancellationException("The query was cancelled");
  }

  private final class Cursor implements Iterator<Answer> {
    private @Nullable Answer found;

    @Override
    public boolean hasNext() {
      if (found != null || closed) {
        return found != null;
      }
      host.checkUsable();
      searching = true;
      try {
        if (limit != null && nanosLeft <= 0) {
          stop.compareAndSet(null, Stop.TIMED_OUT);
        }
        if (!takeTurn(this::search)) {
          closed = true;
          throw cancellation();
        }
      } finally {
        searching = false;
        if (closed) {
          // Another thread may have left the freeing to this one.
          close();
        }
      }
      return found != null;
    }

    @Override
    public Answer next() {
      Answer answer = hasNext() ? found : null;
      if (answer == null) {
        throw new NoSuchElementException("the query has no more answers");
      }
      found = null;
      return answer;
    }

    private void search() {
      Reporter reporter = host.machine.service(Reporter.class);
      reporter.setListener(listener);
      boolean mayHaveMore = false;
      try {
        if (closed || isStopped()) {
          throw cancellation();
        }
        QueryText known = goal.get();
        QueryText current = known != null ? known : new QueryText(host.machine, text, placeholders);
        goal.set(current);
        if (host.run(Query.this, current.query, Query.this::isStopped, current.query::next)) {
          found = current.answer();
          mayHaveMore = current.query.hasAlternatives();
        }
      } catch (Uncaught e) {
        throw e.ball().is("$aborted", 0) ? cancellation() : host.exception(e.ball());
      } catch (Halt halt) {
        throw new HaltException(halt.status());
      } finally {
        reporter.setListener(null);
        if (!mayHaveMore) {
          free();
        }
      }
    }
  }
}
