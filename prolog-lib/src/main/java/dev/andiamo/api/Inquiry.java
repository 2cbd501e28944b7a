package dev.andiamo.api;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.lib.base.Indicator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes one query through its turns. It starts as a reader, and becomes a writer where it would
 * first change something.
 *
 * <p>What it has read by then must still hold. That is so if no writer is ahead of it. If one is, a
 * first search starts again, which nobody can tell. A later search cannot, so unless the goal is
 * known only to read, that is first in the writers' queue before it begins.
 */
final class Inquiry implements Query.Owner {
  /** How many answers one request is for. After the last two the query is closed. */
  enum Extent {
    NEXT,
    FIRST,
    ALL
  }

  /** Unwinds a turn. */
  private static final class Setback extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether it has given up waiting. Otherwise it has been dropped, and is to start again. */
    final boolean isFinal;

    Setback(boolean isFinal) {
      super(null, null, false, false);
      this.isFinal = isFinal;
    }
  }

  /** For how long a handler that needs the turn waits for it, if its query has been stopped. */
  private static final long HANDLER_NANOS = 100_000_000;

  final Stopper stopper;
  private final Host host;
  private final Admission admission;
  private final Request request;

  private @Nullable Query query;
  private QueryText.@Nullable Run run;
  private boolean isWriter;

  /** What its goal could call when it last gave an answer; null once that has included a change. */
  private @Nullable Reach reach;

  /** Whether the caller has seen nothing of it yet. */
  private boolean mayRestart;

  private boolean isAbandoned;
  private volatile boolean isEvicted;

  private long forkedAt;
  private volatile Host.@Nullable Cause cause;

  /** Whoever runs its handlers, once its own caller has given up. */
  private @Nullable Stopper heir;

  Inquiry(Host host, Request request) {
    this.host = host;
    this.request = request;
    this.stopper = new Stopper(host);
    this.admission = new Admission(host.turns, stopper);
    if (host.limits != null) {
      stopper.limit(host.limits.time());
    }
  }

  static Inquiry of(Context w) {
    return (Inquiry) Objects.requireNonNull(Query.of(w).owner());
  }

  Request request() {
    return request;
  }

  /**
   * Adds answers to the list, and says whether there may be more. If not, or if it throws, it is
   * closed.
   */
  boolean search(Caller caller, Extent extent, List<Answer> found) {
    stopper.begin();
    try {
      if (query == null) {
        host.freeAbandonedIfEasy(stopper);
        isWriter = request.writes() || !admission.takeSeat(caller);
      }
      boolean more;
      do {
        more = takeTurn(extent, found);
      } while (more && extent == Extent.ALL);
      return more;
    } finally {
      endRequest();
    }
  }

  private void endRequest() {
    stopper.end();
    if (isAbandoned) {
      host.abandon(this);
    }
  }

  private boolean takeTurn(Extent extent, List<Answer> found) {
    boolean more = false;

    mayRestart = query == null;
    try {
      while (true) {
        try {
          if (query == null && stopper.isStopped()) {
            throw stopper.exception();
          }
          enter();
          try {
            more = find(extent, found);
            if (more && mayRestart && !isWriter) {
              reach = currentReach();
            }
            return more;
          } finally {
            // A setback has left nothing to run, or no turn to run it in.
            if (!more && !isWaiting()) {
              runHandlers();
            }
          }
        } catch (Setback setback) {
          if (setback.isFinal) {
            isAbandoned = abandon();
            throw stopper.exception();
          }
          found.clear();
        }
      }
    } finally {
      if (!isAbandoned) {
        endTurn(more);
      }
    }
  }

  private boolean find(Extent extent, List<Answer> found) {
    try {
      do {
        if (stopper.isStopped()) {
          throw stopper.exception();
        }
        Query current = query != null ? query : start();
        boolean answered = advance(current);
        // Nothing polls after the last goal, however long that took.
        checkMeter(current);
        if (stopper.isStopped()) {
          throw stopper.exception();
        }
        if (answered) {
          found.add(Objects.requireNonNull(run).answer());
          if (request.transaction != null) {
            request.transaction.noteAnswer();
          }
        }
        if (!current.hasAlternatives()) {
          return false;
        }
      } while (extent == Extent.ALL && !isWriter);
      return extent != Extent.FIRST;
    } catch (Uncaught e) {
      throw e.ball().is("$aborted", 0) || stopper.isStopped()
          ? stopper.exception()
          : host.exception(e, cause).at(e.backtrace());
    } catch (Halt halt) {
      throw new HaltException(halt.status());
    }
  }

  private Query start() {
    QueryText.Run started = request.start(host);
    run = started;
    query = host.machine.query(started.goal, this, isWriter ? null : admission.lane(host.machine));
    if (host.limits != null) {
      query.meter(host.limits.inferences());
    }
    return query;
  }

  /** Runs to the next answer, as a writer from where it has to. */
  private boolean advance(Query current) {
    while (true) {
      Query.Progress progress;
      try {
        progress = current.advance(admission.isWriting());
      } catch (Query.ShallowStack e) {
        if (!mayRestart) {
          throw new Uncaught(resourceError("java_stack"));
        }
        isWriter = true;
        throw restart();
      } catch (Uncaught e) {
        throw isEvicted ? restart() : e;
      } finally {
        stopper.recheckInterrupt();
      }
      if (isEvicted) {
        throw restart();
      }
      if (progress != Query.Progress.NEEDS_TURN) {
        return progress == Query.Progress.ANSWER;
      }
      boolean isBeforeHandlers = current.takeHandlerPause();
      if (isBeforeHandlers && currentReach().onlyReads()) {
        continue;
      }
      becomeWriter(current, isBeforeHandlers);
      if (stopper.isStopped()) {
        stopper.beginCleanup();
        current.abort();
      }
    }
  }

  static Term resourceError(String resource) {
    return new Struct(
        "error",
        new Struct("resource_error", new dev.andiamo.compiler.term.Atom(resource)),
        new Var("_"));
  }

  /** Gives up the remaining answers. */
  void close() {
    Query current = query;
    if (current == null) {
      return;
    }

    stopper.begin();
    try {
      if (current.hasHandlers() && !host.isClosed()) {
        mayRestart = false;
        enter();
        runHandlers();
      }
    } catch (Setback setback) {
      isAbandoned = abandon();
    } finally {
      if (!isAbandoned) {
        endTurn(false);
      }
      endRequest();
    }
  }

  private void runHandlers() {
    Query current = query;
    if (current != null && current.hasHandlers() && !host.isClosed()) {
      stopper.beginCleanup();
      guardHandlers(current);
      current.abort();
      try {
        advance(current);
      } catch (Uncaught | Halt e) {
        // The cancellation itself.
      }
    }
  }

  /**
   * A search that has been stopped will not start again, so its handlers must not read before their
   * turn.
   */
  private void guardHandlers(Query current) {
    if (admission.isReading() && mayRestart && stopper.isStopped()) {
      current.pauseBeforeHandlers();
    }
  }

  /** Runs the handlers of a query that was abandoned, in another's turn. */
  void closeFor(Stopper other) {
    heir = other;
    admission.shareTurn();
    mayRestart = false;
    stopper.begin();
    showVersion();
    try {
      runHandlers();
    } finally {
      free();
      stopper.end();
    }
  }

  /** Gives up its wait, and says whether it has handlers to leave to the next turn. */
  private boolean abandon() {
    leave();
    host.releaseAgents(this);
    return query != null && query.hasHandlers() && !query.isFillingTables();
  }

  // Turns.

  private void enter() {
    if (admission.isOutside() && !isWriter) {
      require(admission.beginReading());
      isWriter = admission.lane(host.machine) == null;
      if (query == null ? !isWriter : staysReader(query)) {
        return;
      }
      admission.leave();
    }
    if (admission.isOutside()) {
      admission.joinQueue(() -> {});
    }
    require(admission.awaitFirst());
    if (isWriter || isOutdated()) {
      isWriter = true;
      host.releaseAgents(this);
      beginWriting(true);
    }
  }

  /**
   * Whether a later search is known to change nothing, and to need no rule that has been replaced.
   */
  private boolean staysReader(Query current) {
    Reach before = reach;
    reach = null;
    if (before == null || !before.onlyReads()) {
      return false;
    }
    Reach now = currentReach();
    if (isOutdated()) {
      Set<Indicator> changed =
          host.machine.withoutCollection(
              () ->
                  host.machine.program().versions.changedSince(current.version()).stream()
                      .map(Indicator::of)
                      .collect(Collectors.toSet()));
      if (!before.avoids(changed) || !now.avoids(changed)) {
        return false;
      }
      current.adoptVersion();
    }
    reach = now;
    return now.onlyReads();
  }

  private Reach currentReach() {
    return Objects.requireNonNull(run).text.reach(host.machine);
  }

  /** Whether it needs the turn to go on, and does not have it. */
  private boolean isWaiting() {
    return isWriter && !admission.isWriting();
  }

  /**
   * Whether rules have been replaced since it began. It then needs turns in which the old ones are
   * back.
   */
  private boolean isOutdated() {
    return query != null && query.version() != host.machine.program().versions.current();
  }

  private void showVersion() {
    if (query != null && isOutdated()) {
      host.machine.program().versions.show(query.version());
    }
  }

  private void becomeWriter(Query current, boolean isBeforeHandlers) {
    isWriter = true;
    host.releaseAgents(this);
    if (admission.isReading()) {
      // A stopped one skips the rest of its search, so only what a handler has read could be stale.
      boolean restarts =
          mayRestart && (!stopper.isStopped() || (current.isAborting() && !isBeforeHandlers));
      admission.joinQueue(
          () -> {
            if (restarts || current.isFillingTables()) {
              current.discard();
            }
          });
      if (!current.hasAlternatives()) {
        throw restarts ? restart() : stopper.isStopped() ? stopper.exception() : lostRace();
      }
    }
    admission.waitAtLeast(current.isAborting() ? HANDLER_NANOS : 0);
    beginWriting(false);
  }

  private static PrologException lostRace() {
    return new PrologException(
        Conversions.outer(resourceError("turn")),
        "A tabled goal needed the turn while another query had it");
  }

  private void beginWriting(boolean isBeforeSearch) {
    require(admission.beginWriting());
    if (isBeforeSearch) {
      host.freeAbandoned(stopper);
    }
    host.beginTurn(stopper, request.listener);
    showVersion();
    if (request.transaction != null) {
      request.transaction.begin();
    }
  }

  private static void require(boolean hasWaited) {
    if (!hasWaited) {
      throw new Setback(true);
    }
  }

  /** Drops the search. A place in the writers' queue is kept. */
  private Setback restart() {
    if (query != null) {
      query.discard();
    }
    query = null;
    run = null;
    isEvicted = false;
    stopper.forgetBlows();
    host.releaseAgents(this);
    if (admission.isReading()) {
      admission.leave();
    }
    return new Setback(false);
  }

  private void endTurn(boolean staysOpen) {
    if (forkedAt != 0 && run != null) {
      run.text.noteForked(System.nanoTime() - forkedAt);
      forkedAt = 0;
    }
    try {
      if (!staysOpen && query != null) {
        query.discard();
      }
    } finally {
      leave();
      if (!staysOpen) {
        free();
      }
    }
  }

  private void leave() {
    try {
      if (admission.isWriting()) {
        if (request.transaction != null) {
          request.transaction.end();
        }
        host.endTurn(stopper);
      }
    } finally {
      admission.leave();
    }
  }

  private void free() {
    if (query != null) {
      query.discard();
      query = null;
    }
    run = null;
    host.releaseAgents(this);
    admission.vacate();
  }

  // What the engine asks.

  @Override
  public void run() {
    Query current = query;
    checkMeter(current);
    Stopper.Blow blow = stopper.nextBlow(heir != null && heir.isStopped());
    if (current == null) {
      return;
    }
    if (blow == Stopper.Blow.CANCEL) {
      guardHandlers(current);
      current.cancel();
    } else if (blow == Stopper.Blow.DROP) {
      current.drop();
    } else if (mayRestart && !isEvicted && !stopper.isStopped() && admission.yields()) {
      isEvicted = true;
      current.drop();
    }
  }

  private void checkMeter(@Nullable Query current) {
    if (current != null && current.hasOverspent()) {
      stopper.exhaust();
    }
  }

  /**
   * Moving costs tens of microseconds, so a goal that has not been worth that must first run for a
   * while.
   */
  @Override
  public boolean claimsAgents() {
    long now = System.nanoTime();
    forkedAt = forkedAt == 0 ? now : forkedAt;
    return Objects.requireNonNull(run).text.isWorthAgents(now - forkedAt) && host.claimAgents(this);
  }

  @Override
  public void interrupted() {
    stopper.interrupted();
  }

  /**
   * After a Java predicate. On an agent's thread an interrupt means nothing, and would keep that
   * from parking.
   */
  void notePredicateEnd(boolean wasInterrupted) {
    if ((Thread.interrupted() || wasInterrupted) && stopper.isCaller()) {
      stopper.interrupted();
    }
  }

  void noteCause(Host.Cause thrown) {
    cause = thrown;
    host.noteCause(thrown);
  }
}
