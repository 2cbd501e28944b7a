package dev.andiamo.engine.cpu;

import dev.andiamo.scheduler.Site;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;

/**
 * The slot that a fork writes: the level at the fork, and flags that send its join to the
 * supervisor.
 */
public final class GoalFrames {
  /** The fork is on the goal stack, or has been handed over. */
  public static final long LISTED = 1 << Cell.TAG_BITS;

  /** The fork has pushed a mark: a choice point with no alternative. */
  public static final long MARKED = 2 << Cell.TAG_BITS;

  public static final long FLAGS = LISTED | MARKED;

  private static final int FLAG_BITS = 2;

  private GoalFrames() {}

  /**
   * The goal frame of a fork at this moment. Once a program updates terms in place, a fork leaves a
   * mark for its parcall marker to go under, so that all that the left goal makes stays its own.
   *
   * @param producing whether the left goal is a producer, which must have no needless choice point
   */
  public static long fork(Cpu w, boolean producing) {
    w.forks++;
    long frame = at(Levels.level(w));
    return w.marksForks && !producing ? markFar(w, frame) : frame;
  }

  private static long markFar(Cpu w, long frame) {
    ChoicePoints.choiceRoom(w, 0);
    ChoicePoints.pushChoice(w, 0, Label.DISABLED);
    w.control[w.b + Choice.CONTINUATION] = Choice.NO_CONTINUATION;
    return frame | MARKED;
  }

  private static long at(long levelCell) {
    return Cell.smallInt(Cell.intValue(levelCell) << FLAG_BITS);
  }

  public static long level(long frame) {
    return Cell.intValue(frame) >> FLAG_BITS;
  }

  public static boolean isMarked(long frame) {
    return (frame & MARKED) != 0;
  }

  /** A goal frame moved down to the level that its left goal has cut to. */
  public static long lowered(long frame, long levelCell) {
    return at(levelCell) | (frame & LISTED);
  }

  public static int join(Cpu w, Site site) {
    return w.supervisor.join(site);
  }

  public static void countFork(Cpu w, int site) {
    w.supervisor.countFork(site);
  }
}
