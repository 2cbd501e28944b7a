package dev.andiamo.engine.control;

import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.scheduler.FarChoices;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;

/**
 * Takes the backtrace of a new exception, if anyone will want it: that is, unless the nearest
 * catch/3 whose catcher clearly matches is a plain one. Only the leftmost task takes one, and it
 * waits in the query's {@link Job} for whoever gets the ball. {@link Label#THROW} itself leaves it
 * as it is.
 */
public final class Throws extends ControlRoutine {
  /** In place of a ball that is not on the heap. Only a variable is sure to match it. */
  private static final long UNKNOWN = Cell.claim(0, 0);

  /** A larger catcher is not judged. */
  private static final int MOST_PARTS = 32;

  /** {@code '$rethrow'(Ball)}. */
  final int rethrow = entry(1);

  /** The ball, and the label that threw it, for a task that has had to wait. */
  private final int waited = entry(2);

  private final Catch plain;
  private final Catch tracing;

  Throws(Labels labels, Catch plain, Catch tracing) {
    super(labels, 2);
    this.plain = plain;
    this.tracing = tracing;
  }

  /** The instruction at the label has thrown the ball in X0. Returns what runs next. */
  public int begin(Cpu w, int label) {
    // So that the choice points on the way are passed over only once.
    Levels.cutToTaker(w, true);
    if (label < Label.FIRST_CODE || new Search(w, w.x[0]).findsPlainCatch()) {
      return Label.THROW;
    }
    w.cp = Frame.label(Frames.continuation(w, label));
    w.x[1] = Cell.smallInt(label);
    w.woken = 0;
    return waited;
  }

  /** An interrupt, or the end of the memory, has stopped the leftmost task at this label. */
  public void interrupt(Cpu w, int label) {
    if (!new Search(w, UNKNOWN).findsPlainCatch()) {
      w.job.backtrace = label < Label.FIRST_CODE ? null : Backtrace.of(w, label);
    }
  }

  /** The backtrace of the exception that the task has just caught or ended with, once. */
  public static Backtrace take(Context context) {
    Cpu w = Cpu.of(context);
    if (w.agent.task().origin() != null) {
      return Backtrace.NONE;
    }
    Job job = w.job;
    Backtrace taken = job.backtrace instanceof Backtrace kept ? kept : Backtrace.NONE;
    job.backtrace = null;
    return taken;
  }

  @Override
  protected int step(Cpu w, int label) {
    if (label == rethrow) {
      return Label.THROW;
    }
    Search search = new Search(w, w.x[0]);
    if (search.findsPlainCatch()) {
      return Label.THROW;
    }
    Task task = w.agent.task();
    Parcall origin = task.origin();
    if (origin != null) {
      // The catch/3 may be among the sections that come with the sibling's answer.
      throw task.suspendFor(Wait.THROWN, origin);
    }
    w.job.backtrace = Backtrace.of(w, (int) Cell.intValue(w.x[1]));
    return Label.THROW;
  }

  /** It reads terms as they stand, and claims nothing. What it cannot see does not match. */
  private final class Search implements FarChoices.Test {
    private final Cpu w;
    private final long ball;
    private boolean isPlain;
    private int room;

    /** A bit for each variable of the catcher so far, by its address. */
    private long variables;

    Search(Cpu w, long ball) {
      this.w = w;
      this.ball = ball;
    }

    boolean findsPlainCatch() {
      return Levels.any(w, this) && isPlain;
    }

    @Override
    public boolean holds(long[] control, int top) {
      Routine routine = w.routine(Choice.alternative(control, top));
      isPlain = plain.equals(routine);
      if (!(isPlain || tracing.equals(routine)) || !routine.takesBall(w, control, top, true)) {
        return false;
      }
      room = MOST_PARTS;
      variables = 0;
      return !isPlain || covers(Catch.catcher(control, top), ball);
    }

    /** Going back to the catch/3 only unbinds, so a catcher that covers the ball now will then. */
    private boolean covers(long pattern, long term) {
      long catcher = w.derefPlain(pattern);
      if (Cell.isVar(catcher)) {
        long before = variables;
        variables |= 1L << Cell.address(catcher);
        return Cell.isPlainRef(catcher) && variables != before;
      }
      long part = term == UNKNOWN ? term : w.derefPlain(term);
      if (!Cell.isCompound(catcher) || !Cell.isCompound(part)) {
        return catcher == part;
      }
      long functor = w.functor(catcher);
      room -= Cell.arity(functor);
      boolean covers = functor == w.functor(part) && room >= 0;
      for (int i = 0; covers && i < Cell.arity(functor); i++) {
        covers = covers(w.arg(catcher, i), w.arg(part, i));
      }
      return covers;
    }
  }
}
