package dev.andiamo.engine.cpu;

import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.scheduler.FarChoices;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import org.jspecify.annotations.Nullable;

/** Cuts, and finding a choice point by its level, in whichever of the task's sections it is. */
public final class Levels {
  /**
   * A cut has passed a choice point that watches for cuts, whose routine must run before it goes
   * on.
   */
  public static final class Detour extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The first register of that choice point. */
    public final long register;

    Detour(long register) {
      super(null, null, false, false);
      this.register = register;
    }
  }

  private record Watching(Labels labels) implements FarChoices.Test {
    @Override
    public boolean holds(long[] control, int top) {
      int alternative = Choice.alternative(control, top);
      return labels.routine(alternative).watchesCuts(alternative);
    }
  }

  private record Catching(Cpu w, boolean catchable) implements FarChoices.Test {
    @Override
    public boolean holds(long[] control, int top) {
      return w.routine(Choice.alternative(control, top)).takesBall(w, control, top, catchable);
    }
  }

  private Levels() {}

  /** The height of the control stack, as a cell. */
  public static long level(Cpu w) {
    return Cell.smallInt(w.b + w.levelOffset);
  }

  /** The level that removes the top choice point. */
  public static long levelUnderChoice(Cpu w) {
    return Cell.smallInt(Choice.start(w.control, w.b) + w.levelOffset);
  }

  public static void cut(Cpu w, long levelCell) {
    long level = Cell.intValue(levelCell);
    if (level < w.base) {
      SlowPaths.cutFar(w, level);
    } else if (level - w.levelOffset < w.b) {
      w.b = indexOf(w, level);
      Sections.resetWindows(w);
    }
  }

  static void cutFar(Cpu w, long level) {
    boolean watched = !w.speculative && w.job.hasHandlers();
    long stopped = w.scheduler.choices.cut(w.agent, level, watched ? new Watching(w.labels) : null);
    if (stopped != FarChoices.NOT_STOPPED) {
      w.job.countHandlers(-1);
      throw new Detour(stopped);
    }
  }

  private static int indexOf(Cpu w, long level) {
    return (int) Math.max(level - w.levelOffset, w.controlFloor);
  }

  /** Whether the choice point that made the control stack this high is in the running section. */
  private static boolean isHere(Cpu w, long level) {
    return level >= w.base && indexOf(w, level) > w.controlFloor;
  }

  public static boolean anyAbove(Cpu w, long levelCell) {
    long level = Cell.intValue(levelCell);
    return level >= w.base || w.b > w.controlFloor
        ? indexOf(w, level) < w.b
        : w.scheduler.choices.anyAbove(w.agent, level);
  }

  /**
   * The attachment of the choice point that made the control stack this high, or a shared search's
   * stand-in for it.
   */
  public static @Nullable Object attachmentAt(Cpu w, long levelCell) {
    long level = Cell.intValue(levelCell);
    if (isHere(w, level)) {
      return Sections.stackSet(w).attachment(indexOf(w, level));
    }
    if (w.farAttachment == null || level != w.farLevel) {
      Object held = w.hasEras ? w.scheduler.branches.answersFor(w.agent, level) : null;
      if (held == null) {
        // Another agent may replace the array of attachments, but only by a copy.
        FarChoices.Found found = w.scheduler.choices.at(w.agent, level);
        held = found.stackSet().attachment(found.top());
      }
      w.farAttachment = held;
      w.farLevel = level;
    }
    return w.farAttachment;
  }

  /** A word of that choice point, counted from its top. */
  public static long wordAt(Cpu w, long levelCell, int offset) {
    long level = Cell.intValue(levelCell);
    if (isHere(w, level)) {
      return w.control[indexOf(w, level) + offset];
    }
    FarChoices.Found found = w.scheduler.choices.at(w.agent, level);
    return found.stackSet().control()[found.top() + offset];
  }

  /** Disables the choice point that was pushed, with no registers, at this level. */
  public static void softCut(Cpu w, long levelCell) {
    long above = Cell.intValue(levelCell) + Choice.WORDS;
    if (!anyAbove(w, Cell.smallInt(above))) {
      cut(w, levelCell);
    } else if (isHere(w, above)) {
      Choice.setAlternative(w.control, indexOf(w, above), Label.DISABLED);
    } else {
      w.scheduler.choices.redirect(w.agent, above, Label.DISABLED);
    }
  }

  /**
   * Cuts back to the newest choice point that takes the ball, and leaves it there for backtracking
   * to find. Returns false, with every choice point gone, if the query has none.
   */
  public static boolean unwind(Cpu w, StoredTerm ball, boolean catchable) {
    if (!cutToTaker(w, catchable)) {
      return w.scheduler.choices.unwind(w.agent, new Catching(w, catchable), ball);
    }
    ChoicePoints.attach(w, ball);
    return true;
  }

  /** Cuts back to the newest choice point that takes a ball, if the running section has one. */
  public static boolean cutToTaker(Cpu w, boolean catchable) {
    int top = newest(w, new Catching(w, catchable));
    if (top >= 0 && top < w.b) {
      w.b = top;
      Sections.resetWindows(w);
    }
    return top >= 0;
  }

  /** The first register of each of the task's choice points that watch for cuts. */
  public static long[] watchingCuts(Cpu w) {
    Watching watching = new Watching(w.labels);
    LongStack registers = new LongStack();
    w.scheduler.choices.any(
        w.agent,
        (control, top) -> {
          if (watching.holds(control, top)) {
            registers.push(control[Choice.start(control, top)]);
          }
          return false;
        });
    return registers.toArray();
  }

  /** Whether one of the task's choice points passes the test. They are tried from the newest on. */
  public static boolean any(Cpu w, FarChoices.Test test) {
    return newest(w, test) >= 0 || w.scheduler.choices.any(w.agent, test);
  }

  /** The top of the running section's newest choice point that passes the test, or -1. */
  private static int newest(Cpu w, FarChoices.Test test) {
    for (int top = w.b; top > w.controlFloor; top = Choice.start(w.control, top)) {
      if (test.holds(w.control, top)) {
        return top;
      }
    }
    return -1;
  }

  /** The same for one with this alternative, from this top down. */
  public static int newestWith(Cpu w, int from, int alternative) {
    for (int top = from; top > w.controlFloor; top = Choice.start(w.control, top)) {
      if (Choice.alternative(w.control, top) == alternative) {
        return top;
      }
    }
    return -1;
  }
}
