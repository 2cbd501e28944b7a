package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Pushing choice points, and backtracking into them within the running section. */
public final class ChoicePoints {
  private ChoicePoints() {}

  /** The control stack, with room above its top for a choice point of this many registers. */
  public static long[] choiceRoom(Cpu w, int count) {
    if (w.b + count + Choice.WORDS > w.control.length) {
      SlowPaths.growControl(w, count);
    }
    return w.control;
  }

  /** Completes a choice point whose registers have been stored. */
  public static void pushChoice(Cpu w, int count, int alternative) {
    writeChoice(w, count, alternative, w.h, w.tr);
    w.hb = w.h;
  }

  /** The same, as of the start of the open guard, which it ends. */
  public static void pushGuardedChoice(Cpu w, int count, int alternative) {
    writeChoice(w, count, alternative, w.guardHeap, w.guardTrail);
  }

  private static void writeChoice(Cpu w, int count, int alternative, int heapTop, int trailTop) {
    long[] stack = w.control;
    int top = w.b + count + Choice.WORDS;
    stack[top + Choice.COUNT] = count;
    stack[top + Choice.CONTINUATION] = Frame.link(w.e, w.cp);
    stack[top + Choice.TOPS] = Choice.pair(heapTop, w.lt);
    stack[top + Choice.ALTERNATIVE] = Choice.pair(trailTop, alternative);
    w.b = top;
    w.lb = w.lt;
  }

  /** Pushes a choice point that saves the first registers. */
  public static void saveChoice(Cpu w, int count, int alternative) {
    System.arraycopy(w.x, 0, choiceRoom(w, count), w.b, count);
    pushChoice(w, count, alternative);
  }

  /** Pushes the choice point of a disjunction, whose alternative also describes the environment. */
  public static void tryElse(Cpu w, int alternative) {
    choiceRoom(w, 0);
    w.cp = alternative;
    pushChoice(w, 0, alternative);
  }

  /** Pops the top choice point. Its registers stay readable from the new top on. */
  public static void popChoice(Cpu w, int count) {
    w.b -= count + Choice.WORDS;
    Sections.resetWindows(w);
  }

  /**
   * Gives the candidates to retry with. If the next is one of these clauses, which have no cut, the
   * choice point keeps the others and stays; otherwise it is popped.
   */
  public static long retry(Cpu w, int saved, long candidates, long uncut) {
    long next = Long.lowestOneBit(candidates - Cell.INT);
    if ((next & uncut) == 0 || candidates - next == Cell.INT) {
      popChoice(w, saved);
      return candidates;
    }
    w.control[w.b - Choice.WORDS - 1] = candidates - next;
    return next + Cell.INT;
  }

  /** Loads the registers of the top choice point. */
  public static void restoreChoice(Cpu w, int count) {
    int start = w.b - Choice.WORDS - count;
    for (int i = 0; i < count; i++) {
      w.x[i] = w.control[start + i];
    }
  }

  public static @Nullable Object attachment(Cpu w) {
    return Sections.stackSet(w).attachment(w.b);
  }

  /** Makes room even for null, since a ball may be left there from another stack set. */
  public static void attach(Cpu w, @Nullable Object object) {
    if (Choice.attachment(w.b) >= Sections.stackSet(w).attachments().length) {
      w.scheduler.growth.makeRoomToAttach(w.agent, w.b);
    }
    Sections.stackSet(w).attachments()[Choice.attachment(w.b)] = object;
  }

  /** Restores the state of the top choice point, and returns the label of its alternative. */
  public static int backtrack(Cpu w) {
    int top = w.b;
    return top <= w.near || w.dependent ? backtrackFar(w) : restore(w, top);
  }

  /**
   * The same for compiled code, whose callers may be able to take up the alternative. It never
   * throws: what needs the scheduler is left to the trampoline.
   */
  public static int fail(Cpu w) {
    return SlowPaths.fail(w);
  }

  static int failInSection(Cpu w) {
    int top = w.b;
    if (top > w.near && !w.dependent) {
      return restore(w, top);
    }
    return top == w.controlFloor || w.dependent ? Label.FAIL : backtrackFar(w);
  }

  private static int backtrackFar(Cpu w) {
    w.woken = 0;
    if (w.b == w.controlFloor) {
      if (!w.dependent) {
        // The scheduler would do this under its lock.
        Binder.undoTo(w, Objects.requireNonNull(w.section).trailStart());
      }
      return Label.RETREAT;
    }
    int mark = Choice.trailTop(w.control, w.b);
    if (w.dependent && w.tr > mark) {
      w.scheduler.dependence.retract(w.agent, w.trail, mark, w.tr);
    }
    // The trail may refer to the segments that are about to be given back.
    Binder.undoTo(w, mark);
    if (w.b <= w.near) {
      Sections.returnToChoice(w);
    }
    return restore(w, w.b);
  }

  private static int restore(Cpu w, int top) {
    long[] stack = w.control;
    long alternative = stack[top + Choice.ALTERNATIVE];
    int mark = (int) (alternative >>> 32);
    if (w.tr > mark) {
      Binder.undoTo(w, mark);
    }
    long link = stack[top + Choice.CONTINUATION];
    w.e = Frame.environment(link);
    w.cp = Frame.label(link);
    long tops = stack[top + Choice.TOPS];
    w.h = (int) (tops >>> 32);
    w.hb = w.h;
    w.lt = (int) tops;
    w.lb = w.lt;
    return (int) alternative;
  }
}
