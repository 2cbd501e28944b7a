package dev.andiamo.engine.cpu;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.scheduler.Task;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What the layers under the query know of it. Only the interrupts are shared between threads. */
public final class Job {
  /** In place of a limit on calls. It fits a small integer. */
  public static final long UNLIMITED = Cell.MAX_INT;

  /**
   * While another query has the machine: places in lasting terms, each with what this one put
   * there.
   */
  public final LongStack hidden = new LongStack();

  private final Scheduler scheduler;
  private final ArrayDeque<Term> interrupts = new ArrayDeque<>();
  private volatile boolean interrupted;
  private Task task;
  private int handlers;
  private long callLimit = UNLIMITED;

  public Job(Scheduler scheduler) {
    this.scheduler = scheduler;
    this.task = scheduler.newQuery();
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

  public void countHandlers(int change) {
    handlers += change;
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

  public boolean isInterrupted() {
    return interrupted;
  }

  public @Nullable Term takeInterrupt() {
    if (!interrupted) {
      return null;
    }
    synchronized (interrupts) {
      Term ball = interrupts.poll();
      interrupted = !interrupts.isEmpty();
      return ball;
    }
  }
}
