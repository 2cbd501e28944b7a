package dev.andiamo.engine;

import dev.andiamo.engine.code.Label;
import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Frame;
import org.jspecify.annotations.Nullable;

/** The primitives of sequential control: environments, choice points, backtracking and cut. */
public abstract class Sequencer extends Binder {
  Sequencer(Machine machine, Scheduler scheduler, Agent agent) {
    super(machine, scheduler, agent);
  }

  // Environments.

  public final void allocate(int cells) {
    int frame = lt;
    if (cells > localHigh - frame) {
      frame = extendLocal(cells);
    }
    m[frame] = Frame.link(e, cp);
    e = frame;
    lt = frame + cells;
  }

  /** Makes sure that the next environment, of this size, needs no more memory. */
  public final void reserveFrame(int cells) {
    if (cells > localHigh - lt) {
      extendLocal(cells);
    }
  }

  public final void deallocate() {
    int frame = e;
    long link = m[frame];
    e = Frame.environment(link);
    cp = Frame.label(link);
    if (frame >= lb && frame < localHigh) {
      lt = frame;
    } else if (lb == localLow) {
      popSegments(frame);
    }
  }

  private void popSegments(int frame) {
    int floor = b == controlFloor ? localFloor : Choice.localTop(control, b);
    if (stackSet().local.isAbove(frame, floor)) {
      moveLocal(frame);
      resetWindows();
    }
  }

  public final long slot(int index) {
    return m[e + Frame.FIRST_SLOT + index];
  }

  public final void setSlot(int index, long value) {
    m[e + Frame.FIRST_SLOT + index] = value;
  }

  // Choice points.

  /** The control stack, with room above {@link #b} for a choice point of this many registers. */
  public final long[] choiceRoom(int count) {
    if (b + count + Choice.WORDS > control.length) {
      growControl(count);
    }
    return control;
  }

  /** Completes a choice point whose registers have been stored. */
  public final void pushChoice(int count, int alternative) {
    writeChoice(count, alternative, h, tr);
    hb = h;
  }

  /** The same, as of the start of the open guard, which it ends. */
  public final void pushGuardedChoice(int count, int alternative) {
    writeChoice(count, alternative, guardHeap, guardTrail);
  }

  private void writeChoice(int count, int alternative, int heapTop, int trailTop) {
    long[] stack = control;
    int top = b + count + Choice.WORDS;
    stack[top + Choice.COUNT] = count;
    stack[top + Choice.CONTINUATION] = Frame.link(e, cp);
    stack[top + Choice.TOPS] = Choice.pair(heapTop, lt);
    stack[top + Choice.ALTERNATIVE] = Choice.pair(trailTop, alternative);
    b = top;
    lb = lt;
  }

  /** Pushes a choice point that saves the first registers. */
  public final void saveChoice(int count, int alternative) {
    System.arraycopy(x, 0, choiceRoom(count), b, count);
    pushChoice(count, alternative);
  }

  /** Pushes the choice point of a disjunction, whose alternative also describes the environment. */
  public final void tryElse(int alternative) {
    choiceRoom(0);
    cp = alternative;
    pushChoice(0, alternative);
  }

  /** Pops the top choice point. Its registers stay readable from {@link #b} on. */
  public final void popChoice(int count) {
    b -= count + Choice.WORDS;
    resetWindows();
  }

  /** Loads the registers of the top choice point. */
  public final void restoreChoice(int count) {
    int start = b - Choice.WORDS - count;
    for (int i = 0; i < count; i++) {
      x[i] = control[start + i];
    }
  }

  public final @Nullable Object attachment() {
    return stackSet().attachment(b);
  }

  public final void attach(@Nullable Object object) {
    @Nullable Object[] all = stackSet().attachments;
    int index = Choice.attachment(b);
    if (index < all.length) {
      all[index] = object;
    } else {
      attachFar(object);
    }
  }

  /** Makes room even for null, since another agent may leave a ball there. */
  private void attachFar(@Nullable Object object) {
    synchronized (scheduler) {
      stackSet().makeRoomToAttach(b);
      stackSet().attach(b, object);
    }
  }

  /** Restores the state of the top choice point, and returns the label of its alternative. */
  public final int backtrack() {
    int top = b;
    if (top <= near || dependent) {
      return backtrackFar();
    }
    return restore(top);
  }

  /**
   * The same for compiled code, whose callers may be able to take up the alternative. It never
   * throws: what needs the scheduler is left to the trampoline.
   */
  public final int fail() {
    int top = b;
    return top <= near || dependent ? Label.FAIL : restore(top);
  }

  private int backtrackFar() {
    if (b == controlFloor) {
      return Label.RETREAT;
    }
    int mark = Choice.trailTop(control, b);
    if (dependent && tr > mark) {
      scheduler.dependence.retract(agent, trail, mark, tr);
    }
    // The trail may refer to the segments that are about to be given back.
    undoTo(mark);
    if (b <= near) {
      int heapTop = Choice.heapTop(control, b);
      int localTop = Choice.localTop(control, b);
      if (!isInSegments(heapTop, localTop)) {
        moveHeap(heapTop);
        moveLocal(localTop);
      }
      near = Choice.start(control, b);
    }
    return restore(b);
  }

  private int restore(int top) {
    long[] stack = control;
    long alternative = stack[top + Choice.ALTERNATIVE];
    int mark = (int) (alternative >>> 32);
    if (tr > mark) {
      undoTo(mark);
    }
    long link = stack[top + Choice.CONTINUATION];
    e = Frame.environment(link);
    cp = Frame.label(link);
    long tops = stack[top + Choice.TOPS];
    h = (int) (tops >>> 32);
    hb = h;
    lt = (int) tops;
    lb = lt;
    return (int) alternative;
  }

  /** The height of the control stack, as a cell. */
  public final long level() {
    return Cell.smallInt(b + levelOffset);
  }

  /** The level that removes the top choice point. */
  public final long levelUnderChoice() {
    return Cell.smallInt(Choice.start(control, b) + levelOffset);
  }

  public final void cut(long levelCell) {
    long level = Cell.intValue(levelCell);
    if (level < base) {
      cutAcross(level);
    } else if (level - levelOffset < b) {
      b = (int) Math.max(level - levelOffset, controlFloor);
      resetWindows();
    }
  }

  abstract void cutAcross(long level);

  /** Whether the newest choice point at or below this level is in the running section. */
  public final boolean isLocalLevel(long level) {
    return level >= base;
  }

  public final int indexOf(long level) {
    return (int) Math.max(level - levelOffset, controlFloor);
  }
}
