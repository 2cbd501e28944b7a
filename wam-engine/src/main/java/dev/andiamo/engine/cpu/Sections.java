package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Segment;
import dev.andiamo.stacksets.StackSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the registers in step with the running section, and with the segments that it fills. */
public final class Sections {
  private Sections() {}

  static StackSet stackSet(Cpu w) {
    return Objects.requireNonNull(w.section).stackSet;
  }

  /** Whether a cell is in the running section. */
  static boolean holds(Cpu w, int address) {
    return (address >= w.nearLow && address < w.heapHigh && w.hasEras)
        || stackSet(w).heap.isAbove(address, w.heapFloor);
  }

  /** Null while its tops are in the section itself. */
  public static @Nullable Section running(Cpu w) {
    return w.section;
  }

  /** Writes the tops into the running section, for the scheduler to work on. */
  public static void seal(Cpu w) {
    Section running = w.section;
    if (running != null) {
      running.seal(w.h, w.lt, w.b, w.tr);
    }
  }

  public static void detach(Cpu w) {
    w.section = null;
  }

  /** Takes the tops from the task's last section, which is on top of the agent's stack set. */
  public static void adopt(Cpu w) {
    Section running = w.agent.task().section();
    w.section = running;
    w.m = w.scheduler.memory.cells();
    w.control = running.stackSet.control();
    w.trail = running.stackSet.trail();
    w.b = running.controlTop();
    w.tr = running.trailTop();
    w.controlFloor = running.controlStart();
    w.heapFloor = running.heapStart();
    w.localFloor = running.localStart();
    w.levelOffset = running.levelOffset();
    w.base = running.base();
    w.farAttachment = null;
    w.ownSection = null;
    moveHeap(w, running.heapTop());
    moveLocal(w, running.localTop());
    resetWindows(w);
    look(w);
  }

  /** Renews the copies of the task's standing. A stale one errs on the safe side. */
  public static void look(Cpu w) {
    w.shared = !w.scheduler.isSequential();
    w.speculative = !w.scheduler.isLeftmost(w.agent.task());
    w.dependent = w.shared && w.scheduler.dependence.isUsed();
    w.hasEras = w.scheduler.automation.isUsed();
    w.exposed = w.shared && (!w.hasEras || w.agent.task().isExposed());
    w.marksForks = w.platform.marksForks;
    w.hasLastingUpdates = w.platform.hasLastingUpdates;
    findPrivate(w);
  }

  /**
   * Lets consumers see the dependent variables that the task has bound.
   *
   * @param stopping whether it is about to stop, and so must not hold anything back
   */
  public static void publish(Cpu w, boolean stopping) {
    if (w.agent.task().hasUnpublished()) {
      w.scheduler.dependence.publish(w.agent, stopping);
      w.dependent = true;
    }
  }

  private static void findPrivate(Cpu w) {
    boolean startsHere = w.heapFloor >= w.heapLow && w.heapFloor <= w.heapHigh;
    w.nearLow = startsHere && (w.exposed || w.hasEras) ? w.heapFloor : w.heapLow;
    w.privateLow = w.exposed ? w.nearLow : 0;
    w.privateHigh = w.exposed ? w.heapHigh : Integer.MAX_VALUE;
  }

  /** After the top of the control stack has dropped. */
  static void resetWindows(Cpu w) {
    if (w.b > w.near) {
      long tops = w.control[w.b + Choice.TOPS];
      w.hb = (int) (tops >>> 32);
      w.lb = (int) tops;
    } else {
      SlowPaths.resetFarWindows(w);
    }
  }

  static void resetFarWindows(Cpu w) {
    w.near = w.b;
    int heapTop = w.heapFloor;
    int localTop = w.localFloor;
    if (w.b != w.controlFloor) {
      heapTop = Choice.heapTop(w.control, w.b);
      localTop = Choice.localTop(w.control, w.b);
      w.near = isInSegments(w, heapTop, localTop) ? Choice.start(w.control, w.b) : w.b;
    }
    w.hb = heapTop >= w.heapLow && heapTop <= w.heapHigh ? heapTop : w.heapLow;
    w.lb = localTop >= w.localLow && localTop <= w.localHigh ? localTop : w.localLow;
  }

  /** Goes back to the segments that hold the tops of the top choice point. */
  static void returnToChoice(Cpu w) {
    int heapTop = Choice.heapTop(w.control, w.b);
    int localTop = Choice.localTop(w.control, w.b);
    if (!isInSegments(w, heapTop, localTop)) {
      moveHeap(w, heapTop);
      moveLocal(w, localTop);
    }
    w.near = Choice.start(w.control, w.b);
  }

  /** Pops an environment that lies in an earlier segment, unless a choice point needs it. */
  static void popSegments(Cpu w, int frame) {
    int floor = w.b == w.controlFloor ? w.localFloor : Choice.localTop(w.control, w.b);
    if (stackSet(w).local.isAbove(frame, floor)) {
      moveLocal(w, frame);
      resetWindows(w);
    }
  }

  private static boolean isInSegments(Cpu w, int heapTop, int localTop) {
    return heapTop >= w.heapLow
        && heapTop <= w.heapHigh
        && localTop >= w.localLow
        && localTop <= w.localHigh;
  }

  private static void moveHeap(Cpu w, int address) {
    Segment segment = stackSet(w).heap.shrinkTo(address);
    w.heapLow = segment.start;
    w.heapHigh = segment.limit();
    w.h = address;
    w.near = Integer.MAX_VALUE;
    findPrivate(w);
  }

  private static void moveLocal(Cpu w, int address) {
    Segment segment = stackSet(w).local.shrinkTo(address);
    w.localLow = segment.start;
    w.localHigh = segment.limit();
    w.lt = address;
    w.near = Integer.MAX_VALUE;
  }

  static int extendHeap(Cpu w, int cells) {
    w.allowance.beforeTaking(w, cells);
    moveHeap(w, stackSet(w).heap.extend(cells).start);
    w.hb = w.h;
    return w.h;
  }

  static int extendLocal(Cpu w, int cells) {
    w.allowance.beforeTaking(w, cells);
    moveLocal(w, stackSet(w).local.extend(cells).start);
    w.lb = w.lt;
    return w.lt;
  }

  static void growTrail(Cpu w) {
    w.scheduler.growth.growTrail(w.agent, w.allowance.growthOf(w, w.trail.length, 1));
    w.trail = stackSet(w).trail();
  }

  static void growControl(Cpu w, int count) {
    w.scheduler.growth.growControl(
        w.agent, w.allowance.growthOf(w, w.control.length, count + Choice.WORDS));
    w.control = stackSet(w).control();
  }
}
