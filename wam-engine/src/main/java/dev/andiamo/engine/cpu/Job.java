package dev.andiamo.engine.cpu;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Automation;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What the layers under the query know of it. Only the interrupts are shared between threads. */
public final class Job {
  /** In place of a limit on calls. It fits a small integer. */
  public static final long UNLIMITED = Cell.MAX_INT;

  /** What a reader has been parked for, in the middle of a search. */
  public enum Need {
    TURN,
    AGENTS
  }

  /** The query, for the layer above. */
  public @Nullable Object query;

  /** Whether other queries may be running, so that it must change nothing. Set between runs. */
  public boolean isReader;

  public @Nullable Need need;

  /** Runs before each look at the interrupts, and may add one. */
  public @Nullable Runnable lookout;

  /** Whether it has read a global variable whose value could be changed in place. */
  public boolean usesLasting;

  /** Whether a cancellation is to skip its cleanup handlers. */
  public volatile boolean isDropped;

  /** Whether a reader is to be parked before its next cleanup handler, as if that wrote at once. */
  public volatile boolean parksBeforeHandler;

  public volatile boolean hasEnded;

  public final Automation.Permit permit = new Automation.Permit();

  /** The calls that it may still make. Unless that is UNLIMITED, it hands nothing over. */
  public long callsLeft = UNLIMITED;

  /** That of the rules when it began. */
  public long version;

  /** Whether a goal with a cleanup handler may have exited, so that any cut could run that. */
  public volatile boolean hasLooseHandler;

  /**
   * While another query has the machine: places in lasting terms, each with what this one put
   * there.
   */
  public final LongStack hidden = new LongStack();

  /** That of the exception on its way, if one was wanted. Only the leftmost task has one. */
  public @Nullable Object backtrace;

  /** What another thread has the leftmost task do at a poll. */
  public interface Visitor {
    /** Takes the label at which the task would go on, and returns the one at which it will. */
    int visit(Cpu w, int label);
  }

  private volatile @Nullable Visitor visitor;
  private final Scheduler scheduler;
  private final ArrayDeque<Term> interrupts = new ArrayDeque<>(0);
  private volatile boolean interrupted;
  private Task task;
  private int handlers;
  private long callLimit = UNLIMITED;

  /**
   * @param home the scheduler that will run it first
   */
  public Job(Scheduler scheduler, Scheduler home) {
    this.scheduler = scheduler;
    this.task = home.newQuery();
  }

  public boolean isMetered() {
    return callsLeft != UNLIMITED;
  }

  /** The task that last ran it. */
  public Task task() {
    return task;
  }

  public void parkAs(Task last) {
    task = last;
  }

  /** Whether a cleanup handler has yet to run. Only the leftmost task has any. */
  public boolean hasHandlers() {
    return handlers > 0;
  }

  public void forgetHandlers() {
    handlers = 0;
  }

  public void countHandlers(int change) {
    handlers += change;
    hasLooseHandler &= handlers > 0;
  }

  /** The count of its one agent's calls at which it is to be stopped. */
  public long callLimit() {
    return callLimit;
  }

  public void limitCalls(long count) {
    callLimit = count;
  }

  /** Makes it throw the ball at its next poll. Any thread. */
  public void interrupt(Term ball) {
    synchronized (interrupts) {
      interrupts.add(ball);
      interrupted = true;
    }
    scheduler.interruptAll();
  }

  /** Takes back an interrupt, and says whether it had not been thrown yet. */
  public boolean withdraw(Term ball) {
    // Two time limits have equal balls.
    synchronized (interrupts) {
      return interrupts.removeIf(each -> each == ball);
    }
  }

  /** Any one thread. */
  public void send(Visitor next) {
    synchronized (interrupts) {
      visitor = next;
    }
    scheduler.interruptAll();
  }

  public @Nullable Visitor takeVisitor() {
    if (visitor == null) {
      return null;
    }
    synchronized (interrupts) {
      Visitor next = visitor;
      visitor = null;
      return next;
    }
  }

  public boolean isInterrupted() {
    look();
    return interrupted;
  }

  public @Nullable Term takeInterrupt() {
    look();
    if (!interrupted) {
      return null;
    }
    synchronized (interrupts) {
      Term ball = interrupts.poll();
      interrupted = !interrupts.isEmpty();
      return ball;
    }
  }

  private void look() {
    Runnable known = lookout;
    if (known != null) {
      known.run();
    }
  }
}
