package dev.andiamo.api;

import dev.andiamo.lib.runtime.Reporter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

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
  private enum State {
    OPEN,
    SEARCHING,
    CLOSED
  }

  private static final AtomicReferenceFieldUpdater<Query, State> STATE =
      AtomicReferenceFieldUpdater.newUpdater(Query.class, State.class, "state");

  private final Host host;
  private final Request request;

  /** It belongs to the thread that has taken the state from {@code OPEN}. */
  private final Inquiry inquiry;

  private boolean started;
  private volatile State state = State.OPEN;

  Query(Host host, Request request) {
    this.host = host;
    this.request = request;
    this.inquiry = new Inquiry(host, request);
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
    request.bind(Objects.requireNonNull(variable), Conversions.inner(value));
    return this;
  }

  /**
   * Gives the query an object for the Java predicates that it calls, such as a request or a
   * connection. Prolog does not see it.
   *
   * @param context what {@link Arguments#context} is to give
   * @return this query
   * @throws IllegalStateException if the query has been started
   */
  public Query context(Object context) {
    checkNotStarted();
    request.context = Objects.requireNonNull(context);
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
    inquiry.stopper.limit(limit);
    return this;
  }

  /**
   * Finds the first answer, and closes the query.
   *
   * @return the answer, or nothing if the goal fails
   */
  public Optional<Answer> first() {
    start();
    List<Answer> found = new ArrayList<>(1);
    search(Inquiry.Extent.FIRST, found);
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /**
   * Finds all the answers, and closes the query.
   *
   * @return an unmodifiable list
   */
  public List<Answer> toList() {
    start();
    List<Answer> found = new ArrayList<>();
    search(Inquiry.Extent.ALL, found);
    return Collections.unmodifiableList(found);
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
    start();
    return new Cursor();
  }

  /**
   * Stops the query on all agents, without waiting for that. The request for an answer that is
   * under way, or else the next, throws {@link CancellationException}. {@code catch/3} cannot
   * prevent it. Cleanup handlers run; to stop one of those, cancel again.
   */
  public void cancel() {
    inquiry.stopper.cancel();
    host.turns.wake();
  }

  /**
   * Gives up the remaining answers, and runs the cleanup handlers that were waiting for that. If
   * another thread is waiting for an answer, this is {@link #cancel}.
   */
  @Override
  public void close() {
    if (state == State.OPEN && started && !host.isClosed()) {
      host.checkThread();
    }
    State was = STATE.getAndSet(this, State.CLOSED);
    if (was == State.SEARCHING) {
      cancel();
    } else if (was == State.OPEN) {
      inquiry.close();
    }
  }

  Query reportingTo(Reporter.Listener listener) {
    request.listener = listener;
    return this;
  }

  private void checkNotStarted() {
    if (started) {
      throw new IllegalStateException("the query has been started: make another");
    }
  }

  private void start() {
    checkNotStarted();
    started = true;
  }

  private void search(Inquiry.Extent extent, List<Answer> found) {
    if (state == State.CLOSED) {
      return;
    }
    Caller caller = host.checkUsable();
    if (!STATE.compareAndSet(this, State.OPEN, State.SEARCHING)) {
      return;
    }
    boolean mayHaveMore = false;
    try {
      mayHaveMore = inquiry.search(caller, extent, found);
    } finally {
      if (!mayHaveMore) {
        STATE.lazySet(this, State.CLOSED);
      } else if (!STATE.compareAndSet(this, State.SEARCHING, State.OPEN)) {
        // Another thread has left the closing to this one.
        inquiry.close();
      }
    }
  }

  private final class Cursor implements Iterator<Answer> {
    private final List<Answer> found = new ArrayList<>(1);

    @Override
    public boolean hasNext() {
      if (found.isEmpty()) {
        search(Inquiry.Extent.NEXT, found);
      }
      return !found.isEmpty();
    }

    @Override
    public Answer next() {
      if (!hasNext()) {
        throw new NoSuchElementException("the query has no more answers");
      }
      return found.remove(0);
    }
  }
}
