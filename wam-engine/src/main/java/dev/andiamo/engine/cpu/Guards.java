package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;

/**
 * Bindings that can be undone without a choice point: those of a clause's guard, and of a trial.
 */
public final class Guards {
  private Guards() {}

  public static void openGuard(Cpu w) {
    w.guardHeap = w.h;
    w.guardTrail = w.tr;
    w.guardWindow = w.hb;
    w.hb = w.h;
  }

  public static void commitGuard(Cpu w) {
    keep(w, w.guardTrail, w.guardWindow);
  }

  public static void undoGuard(Cpu w) {
    if (w.tr > w.guardTrail) {
      Binder.undoTo(w, w.guardTrail);
    }
    if (w.hb == w.guardHeap) {
      w.h = w.guardHeap;
      w.hb = w.guardWindow;
    }
  }

  /** Trials nest, also inside a guard. */
  static long trial(Cpu w) {
    long trial = Choice.pair(w.tr, w.hb);
    w.hb = w.h;
    return trial;
  }

  static void undo(Cpu w, long trial) {
    Binder.undoTo(w, (int) (trial >>> 32));
    keep(w, trial);
  }

  static void keep(Cpu w, long trial) {
    keep(w, (int) (trial >>> 32), (int) trial);
  }

  /** Drops the trail entries that only the guard or trial needed. */
  private static void keep(Cpu w, int mark, int window) {
    int low = window >= w.heapLow && window <= w.heapHigh ? window : w.heapLow;
    w.hb = low;
    int top = w.tr;
    if (top == mark + 1) {
      w.tr = isNeeded(w, w.trail[mark], low) ? top : mark;
    } else if (top > mark) {
      SlowPaths.tidyTrail(w, mark, low);
    }
  }

  /** Gives back the cells from an earlier top on, which nothing refers to, where that is easy. */
  public static void releaseHeap(Cpu w, int top) {
    w.h = top >= w.hb && top <= w.h ? top : w.h;
  }

  static void tidyTrail(Cpu w, int mark, int low) {
    int kept = mark;
    for (int i = mark; i < w.tr; i++) {
      if (isNeeded(w, w.trail[i], low)) {
        w.trail[kept++] = w.trail[i];
      }
    }
    w.tr = kept;
  }

  private static boolean isNeeded(Cpu w, long entry, int low) {
    int address = Cell.address(entry);
    return address < low || address >= w.heapHigh || (int) entry != Cell.REF;
  }
}
