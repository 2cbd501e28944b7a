package dev.andiamo.engine;

import dev.andiamo.engine.code.Label;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Marker;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.StackSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds and removes choice points that may lie in any section of the running task. */
public final class Choices {
  /** A cut has passed a cleanup handler, which must run before the cut goes on. */
  static final class Detour extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final long cleanup;

    Detour(long cleanup) {
      super(null, null, false, false);
      this.cleanup = cleanup;
    }
  }

  /** Where catch/3 keeps the variable that it binds when its goal has exited. */
  public static final int EXITED = 2;

  private final Worker w;

  /** Where the attachment of the choice point at {@link Registers#farLevel} is. */
  private @Nullable StackSet farStackSet;

  private int farIndex;

  Choices(Worker w) {
    this.w = w;
  }

  void cutAcross(long level) {
    synchronized (w.scheduler) {
      w.seal();
      try {
        if (!w.speculative && w.query().cleanups > 0) {
          stopAtCleanup(level);
        }
        w.scheduler.backward.cut(w.agent, level);
      } finally {
        w.adopt();
      }
    }
  }

  private void stopAtCleanup(long level) {
    for (Section s = w.section; s != null; s = s.towards(level)) {
      long[] control = s.stackSet.control;
      for (int top = s.controlTop; top > s.indexOf(level); top = Choice.start(control, top)) {
        if (Choice.alternative(control, top) == Label.CLEANUP_RETRY) {
          int start = Choice.start(control, top);
          w.scheduler.backward.cutTo(w.agent, s, start);
          w.query().cleanups--;
          throw new Detour(control[start]);
        }
      }
    }
  }

  /** Ends the section after a cleanup handler's choice point, so that no cut passes it unseen. */
  public void guardCleanup() {
    w.parallel.publish(true);
    synchronized (w.scheduler) {
      w.seal();
      Section last = w.agent.task().section();
      w.scheduler.open(w.agent, new Marker(Marker.Kind.BASIC), last, last.height() + 1);
      w.adopt();
    }
    w.query().cleanups++;
  }

  /** The handler's choice point has been backtracked into. */
  public void releaseCleanup() {
    w.query().cleanups--;
  }

  public boolean anyAbove(long levelCell) {
    long level = Cell.intValue(levelCell);
    if (w.isLocalLevel(level) || w.b > w.controlFloor) {
      return w.indexOf(level) < w.b;
    }
    synchronized (w.scheduler) {
      w.seal();
      for (Section s = w.section; s != null; s = s.towards(level)) {
        if (s.indexOf(level) < s.controlTop) {
          return true;
        }
      }
      return false;
    }
  }

  /** The attachment of the choice point that made the control stack this high. */
  public @Nullable Object attachmentAt(long levelCell) {
    long level = Cell.intValue(levelCell);
    if (w.isLocalLevel(level) && w.indexOf(level) > w.controlFloor) {
      return w.stackSet().attachment(w.indexOf(level));
    }
    if (level != w.farLevel) {
      synchronized (w.scheduler) {
        Section home = homeOf(level);
        farStackSet = home.stackSet;
        farIndex = home.indexOf(level);
        w.farLevel = level;
      }
    }
    // Another agent may replace the array of attachments, but only by a copy.
    return Objects.requireNonNull(farStackSet).attachment(farIndex);
  }

  private Section homeOf(long level) {
    w.seal();
    return Objects.requireNonNull(w.section).homeOf(level);
  }

  /** Disables the choice point that was pushed, with no registers, at this level. */
  public void softCut(long levelCell) {
    long above = Cell.intValue(levelCell) + Choice.WORDS;
    if (!anyAbove(Cell.smallInt(above))) {
      w.cut(levelCell);
    } else if (w.isLocalLevel(above) && w.indexOf(above) > w.controlFloor) {
      disable(w.control, w.indexOf(above));
    } else {
      synchronized (w.scheduler) {
        Section home = homeOf(above);
        disable(home.stackSet.control, home.indexOf(above));
      }
    }
  }

  private static void disable(long[] control, int top) {
    control[top + Choice.ALTERNATIVE] = Choice.pair(Choice.trailTop(control, top), Label.DISABLED);
  }

  /**
   * Cuts back to the newest running catch/3 or pending cleanup, and leaves the ball with it for
   * backtracking to find. Returns false, with every choice point gone, if the query has neither.
   */
  boolean unwind(StoredTerm ball, boolean catchable) {
    synchronized (w.scheduler) {
      w.seal();
      for (Section s = w.section; s != null; s = s.earlier()) {
        long[] control = s.stackSet.control;
        for (int top = s.controlTop; top > s.controlStart; top = Choice.start(control, top)) {
          int alternative = Choice.alternative(control, top);
          if (alternative == Label.CLEANUP_RETRY
              || (alternative == Label.CATCH_RETRY
                  && catchable
                  && Cell.isVar(w.follow(control[Choice.start(control, top) + EXITED])))) {
            // Both kinds have had an attachment, so this replaces no array.
            s.stackSet.attach(top, ball);
            w.scheduler.backward.cutTo(w.agent, s, top);
            w.adopt();
            return true;
          }
        }
      }
      Task task = w.agent.task();
      Parcall origin = task.origin();
      if (origin != null) {
        throw task.suspendFor(Wait.THROWN, origin);
      }
      cutAll();
      return false;
    }
  }

  /** Removes every choice point of the task, with no regard for cleanup handlers. */
  void cutAll() {
    synchronized (w.scheduler) {
      w.seal();
      for (Section s = w.section; s != null; s = s.previous) {
        s.controlTop = s.controlStart;
      }
      w.adopt();
    }
  }
}
