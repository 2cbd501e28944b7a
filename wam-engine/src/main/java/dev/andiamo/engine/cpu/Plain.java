package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Cell;

/**
 * The usual cases of binding, unification and guards, for generated code in a program that has only
 * plain variables and one task. Where one gives up, its caller makes the call of the general code,
 * so each place has its own profile, and HotSpot leaves that call out wherever it is not made.
 */
public final class Plain {
  public static final int YES = 1;

  public static final int NO = 0;
  public static final int UNDECIDED = -1;

  private Plain() {}

  public static void bind(Cpu w, long variable, long value) {
    int address = (int) (variable >>> Cell.ADDRESS_SHIFT);
    if (address < w.hb || address >= w.heapHigh) {
      Binder.pushTrail(w, variable);
    }
    w.m[address] = value;
  }

  public static int unify(Cpu w, long first, long second) {
    long a = step(w, first);
    long c = step(w, second);
    if (a == c) {
      return YES;
    }
    long variable = a;
    long value = c;
    if (!Cell.isVar(a)) {
      if (!Cell.isVar(c)) {
        return Cell.isImmediate(a) ? NO : UNDECIDED;
      } else if (c != second) {
        return UNDECIDED;
      }
      variable = c;
      value = a;
    } else if (a != first) {
      return UNDECIDED;
    } else if (Cell.isVar(c)) {
      if (c > a) {
        variable = c;
        value = a;
      }
      if (c != second || Cell.address(value) < w.heapLow || Cell.address(variable) >= w.heapHigh) {
        return UNDECIDED;
      }
    }
    bind(w, variable, value);
    return YES;
  }

  /** The same where the second is no variable. */
  public static int unifyValue(Cpu w, long term, long value) {
    long cell = step(w, term);
    if (!Cell.isVar(cell)) {
      return cell == value ? YES : Cell.isImmediate(value) ? NO : UNDECIDED;
    } else if (cell != term) {
      return UNDECIDED;
    }
    bind(w, cell, value);
    return YES;
  }

  /** For what is undecided. */
  public static boolean unifyFully(Cpu w, long first, long second) {
    return w.unifier.unify(first, second);
  }

  /** Both {@link #unify} and that, in one call that is not inlined. */
  public static boolean unifyByCall(Cpu w, long first, long second) {
    return SlowPaths.unifyPlain(w, first, second);
  }

  public static int identical(Cpu w, long first, long second) {
    long a = step(w, first);
    long c = step(w, second);
    if (a == c) {
      return YES;
    } else if ((Cell.isVar(a) && a != first) || (Cell.isVar(c) && c != second)) {
      return UNDECIDED;
    }
    return Cell.isVar(a) || Cell.isImmediate(a) || Cell.tag(a) != Cell.tag(c) ? NO : UNDECIDED;
  }

  private static long step(Cpu w, long cell) {
    return ((int) cell & Cell.TAG_MASK) == Cell.REF
        ? w.m[(int) (cell >>> Cell.ADDRESS_SHIFT)]
        : cell;
  }

  // These do nothing and return false if the guard has made several bindings or left its segment.

  public static boolean commitGuard(Cpu w) {
    int mark = w.guardTrail;
    if (w.tr - mark > 1 || w.hb != w.guardHeap) {
      return false;
    }
    w.hb = w.guardWindow;
    if (w.tr != mark) {
      int address = Cell.address(w.trail[mark]);
      if (address >= w.hb && address < w.heapHigh) {
        w.tr = mark;
      }
    }
    return true;
  }

  public static boolean undoGuard(Cpu w) {
    int mark = w.guardTrail;
    if (w.tr - mark > 1 || w.hb != w.guardHeap) {
      return false;
    }
    if (w.tr != mark) {
      long variable = w.trail[mark];
      w.m[Cell.address(variable)] = variable;
      w.tr = mark;
    }
    w.h = w.guardHeap;
    w.hb = w.guardWindow;
    return true;
  }
}
