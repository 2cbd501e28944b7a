package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.SuspendMarker;
import java.util.Arrays;

/** Environments. */
public final class Frames {
  private Frames() {}

  public static void allocate(Cpu w, int cells) {
    int frame = w.lt;
    if (cells > w.localHigh - frame) {
      frame = SlowPaths.extendLocal(w, cells);
    }
    w.m[frame] = Frame.link(w.e, w.cp);
    w.e = frame;
    w.lt = frame + cells;
  }

  /** Makes sure that the next environment, of this size, needs no more memory. */
  public static void reserveFrame(Cpu w, int cells) {
    if (cells > w.localHigh - w.lt) {
      SlowPaths.extendLocal(w, cells);
    }
  }

  public static void deallocate(Cpu w) {
    int frame = w.e;
    long link = w.m[frame];
    w.e = Frame.environment(link);
    w.cp = Frame.label(link);
    if (frame >= w.lb && frame < w.localHigh) {
      w.lt = frame;
    } else if (w.lb == w.localLow) {
      SlowPaths.popSegments(w, frame);
    }
  }

  public static long slot(Cpu w, int index) {
    return w.m[w.e + Frame.FIRST_SLOT + index];
  }

  public static void setSlot(Cpu w, int index, long value) {
    w.m[w.e + Frame.FIRST_SLOT + index] = value;
  }

  /** The link that describes the environments of the code at this label. */
  public static long continuation(Cpu w, int label) {
    if (label == Label.FAIL || label == Label.THROW || label == Label.QUERY_NEXT) {
      // Whatever runs next takes its environment from a choice point.
      return Frame.link(0, Label.STOP);
    }
    return Frame.link(w.e, w.routine(label).isFramed(label) ? label : w.cp);
  }

  /** The registers up to the last that is live at this label. Dead ones hold an integer. */
  public static long[] liveRegisters(Cpu w, int label) {
    int[] live = w.routine(label).liveRegisters(label);
    long[] saved = new long[live.length == 0 ? 0 : live[live.length - 1] + 1];
    Arrays.fill(saved, Cell.smallInt(0));
    for (int register : live) {
      saved[register] = w.x[register];
    }
    return saved;
  }

  /** The same, from where goals may be handed over: none inside a tabled goal is. */
  public static long shareableContinuation(Cpu w, int label) {
    TableWatch tables = w.platform.tables;
    return tables != null && w.agent.task().evaluation() != null
        ? tables.outerContinuation(w)
        : continuation(w, label);
  }

  /** All that the task needs to go on at this label. */
  public static SuspendMarker snapshot(Cpu w, int label) {
    long[] saved = liveRegisters(w, label);
    return new SuspendMarker(
        label,
        continuation(w, label),
        w.woken == 0 ? saved : w.attributes.withQueue(saved),
        w.woken);
  }

  public static void loadRegisters(Cpu w, long[] saved) {
    w.needRegisters(saved.length);
    System.arraycopy(saved, 0, w.x, 0, saved.length);
  }
}
