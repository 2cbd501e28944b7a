package dev.andiamo.engine;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.CallerLane;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A goal and its answers, one at a time. The caller's thread and the leftmost task take turns with
 * its fields.
 *
 * <p>One with an {@link Owner} may run beside others. It then starts in a {@link CallerLane}, and
 * moves to the machine's agents for good once it has had the turn or has claimed them.
 */
public final class Query implements AutoCloseable {
  /** The ball of a cancelled query, which catch/3 lets pass. */
  public static final Atom ABORTED = new Atom("$aborted");

  /** Whoever sees to it that no query runs beside one that has the turn. */
  public interface Owner extends Runnable {
    /** At each poll, on any agent: may stop the query. */
    @Override
    void run();

    /** The caller's thread was interrupted while it waited for the agents. */
    void interrupted();

    /** The query has forked in its lane. True gives it the agents, until it ends. */
    boolean claimsAgents();
  }

  /** Where a search has stopped. */
  public enum Progress {
    ANSWER,
    NO_MORE,
    /** Just before it would change something. It goes on from there. */
    NEEDS_TURN
  }

  /**
   * The caller's thread has too little stack for the query, which has ended without its handlers.
   */
  public static final class ShallowStack extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ShallowStack() {
      super(null, null, false, false);
    }
  }

  private final Machine machine;
  private final Question question;
  private final @Nullable Owner owner;
  final @Nullable CallerLane lane;
  final Job job;

  private boolean isOnAgents;
  private boolean alternatives = true;
  private boolean answered;

  /** Whether it is in the middle of a search. */
  private boolean isSearching;

  private boolean isAborting;

  /** Whether the rest of that search is to be skipped, for the interrupt that waits. */
  private boolean skips;

  private @Nullable RuntimeException outcome;
  private @Nullable List<Runnable> endings;

  Query(
      Machine machine,
      Question question,
      Job job,
      @Nullable Owner owner,
      @Nullable CallerLane lane) {
    this.machine = machine;
    this.question = question;
    this.job = job;
    this.owner = owner;
    this.lane = lane;
    job.query = this;
    job.lookout = owner;
    job.version = machine.program().versions.current();
  }

  /** The query that a built-in runs in. */
  public static Query of(Context w) {
    return (Query) Objects.requireNonNull(Cpu.of(w).job.query);
  }

  public @Nullable Owner owner() {
    return owner;
  }

  /** Runs to the next answer. Throws {@link Uncaught} or {@link Halt}. */
  public boolean next() {
    return advance(true) == Progress.ANSWER;
  }

  /**
   * The same, or only until it needs the turn. It may also throw {@link ShallowStack}.
   *
   * @param hasTurn whether no other query can be running
   */
  public Progress advance(boolean hasTurn) {
    answered = false;
    if (!job.hasEnded && alternatives) {
      job.isReader = !hasTurn;
      isOnAgents |= hasTurn;
      do {
        run();
      } while (isSearching && job.need == Job.Need.AGENTS);
      if (isSearching) {
        return Progress.NEEDS_TURN;
      }
    }
    if (!answered || !alternatives) {
      discard();
    }
    RuntimeException thrown = outcome;
    outcome = null;
    if (thrown != null) {
      throw thrown;
    }
    return answered ? Progress.ANSWER : Progress.NO_MORE;
  }

  private void run() {
    isSearching = true;
    if (lane == null || isOnAgents) {
      machine.run(this);
    } else {
      machine.run(this, lane);
      isOnAgents = isSearching && job.need == Job.Need.AGENTS;
    }
  }

  /** The value of a variable of the goal in the current answer. Not for a {@link PreparedGoal}. */
  public Term value(Var variable) {
    return ((TermQuestion) question).value(variable);
  }

  public boolean hasAlternatives() {
    return alternatives && !job.hasEnded;
  }

  /** Whether it has stopped in the middle of filling tables, which no other turn may come into. */
  public boolean isFillingTables() {
    return isSearching && job.task().evaluation() != null;
  }

  /** Before it runs: has it run on one agent, and count its calls against so many. */
  public void meter(long calls) {
    job.callsLeft = Math.min(calls, Job.UNLIMITED);
  }

  /** Whether it had made more at its last poll or answer. Stopping it is for its owner. */
  public boolean hasOverspent() {
    return job.callsLeft < 0;
  }

  /** The version of the rules that it began with, and is to be shown. */
  public long version() {
    return job.version;
  }

  /** It could not tell the current version from its own, and takes that. No turn is under way. */
  public void adoptVersion() {
    job.version = machine.program().versions.current();
  }

  /** Whether others may be running beside it. */
  public boolean isReader() {
    return job.isReader;
  }

  /** Makes the query throw the ball at its next poll. Any thread. */
  public void interrupt(Term ball) {
    job.interrupt(ball);
  }

  /** Takes back an interrupt, and says whether it had not been thrown yet. */
  public boolean withdraw(Term ball) {
    return job.withdraw(ball);
  }

  /** Ends the query with a ball that it cannot catch. Any thread. */
  public void cancel() {
    interrupt(ABORTED);
  }

  /** The same, and no more of its cleanup handlers run. */
  public void drop() {
    job.isDropped = true;
    cancel();
  }

  /** Whether {@link #abort} would leave anything to run. */
  public boolean hasHandlers() {
    return !job.hasEnded && (job.hasHandlers() || isAborting);
  }

  /**
   * Has a reader that is being cancelled ask for the turn before its first handler reads anything.
   */
  public void pauseBeforeHandlers() {
    job.parksBeforeHandler = !isAborting;
  }

  /** Whether that is what it has asked for. If so, it will not again. */
  public boolean takeHandlerPause() {
    boolean has = isAborting && job.parksBeforeHandler;
    job.parksBeforeHandler = false;
    return has;
  }

  /** Whether it is running them for a cancellation. */
  public boolean isAborting() {
    return isAborting;
  }

  /** Between runs: from now on it runs only its cleanup handlers, of which one may be under way. */
  public void abort() {
    if (!isAborting) {
      // One too many would strike a handler.
      withdraw(ABORTED);
      cancel();
      skips = isSearching;
    }
  }

  /** Frees the query, after running the cleanup handlers that its choice points hold. */
  @Override
  public void close() {
    if (hasHandlers() && !machine.isClosed()) {
      abort();
      run();
      outcome = null;
    }
    discard();
  }

  /** Has an action run when the query is freed, in whatever way. For the leftmost task. */
  public void whenEnded(Runnable action) {
    endings = endings == null ? new ArrayList<>(1) : endings;
    endings.add(action);
  }

  /** Frees the query, and runs none of its handlers. It needs no turn. */
  public void discard() {
    if (!job.hasEnded) {
      machine.discard(this);
      // An agent keeps its last job.
      job.query = null;
      job.lookout = null;
      if (endings != null) {
        endings.forEach(Runnable::run);
      }
    }
  }

  boolean isOnAgents() {
    return isOnAgents || lane == null;
  }

  /** For when the thread that waits for an answer is interrupted. Not a lambda, for start-up. */
  final class Canceller implements Runnable {
    @Override
    public void run() {
      if (owner == null) {
        cancel();
      } else {
        owner.interrupted();
      }
    }
  }

  boolean claimsAgents() {
    return owner != null && owner.claimsAgents();
  }

  boolean takeSkip() {
    boolean wanted = skips;
    if (wanted) {
      skips = false;
    }
    return wanted;
  }

  int start(Cpu w) {
    long answer = question.load(w);
    Frames.allocate(w, w.labels.frameCells(Label.QUERY_END));
    Frames.setSlot(w, 0, answer);
    w.cp = Label.QUERY_END;
    return Label.CALL;
  }

  boolean answer(Cpu w) {
    question.read(w, Frames.slot(w, 0));
    alternatives = Levels.anyAbove(w, Cell.smallInt(-1));
    return true;
  }

  void stopped(Cpu w, boolean withAnswer) {
    if (owner != null && !job.isReader && w.platform.tables != null) {
      w.platform.tables.endTurn(w);
    }
    isSearching = false;
    answered = withAnswer;
  }

  void endWith(RuntimeException thrown) {
    outcome = thrown;
  }

  /** Notes a ball that is being thrown, and says whether it is that of a cancellation. */
  boolean isAbort(StoredTerm ball) {
    boolean aborts = ball.isAtom(machine.constants().atom(ABORTED.name()));
    if (aborts) {
      isAborting = true;
    }
    return aborts;
  }
}
