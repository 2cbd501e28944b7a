package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Trail;

/**
 * Dereferencing, binding and the trail. The three ways to dereference differ in what they do about
 * other tasks:
 *
 * <ul>
 *   <li>{@link #derefPlain} stops at a claim, and so never suspends;
 *   <li>{@link #derefWithoutClaim} sees through claims, for code that binds the result or passes it
 *       on;
 *   <li>{@link Cpu#deref} also claims an unbound result, for code that acts on its being unbound.
 * </ul>
 */
public final class Binder {
  private Binder() {}

  public static long derefPlain(Cpu w, long start) {
    long cell = start;
    while (Cell.isVar(cell)) {
      long next = w.m[Cell.address(cell)];
      if (next == cell) {
        break;
      }
      cell = Cell.isUpdated(next) ? Cell.displaced(next) : next;
    }
    return cell;
  }

  public static long derefWithoutClaim(Cpu w, long cell) {
    return Cell.isVar(cell) ? derefVarWithoutClaim(w, cell) : cell;
  }

  /**
   * This calls no helper, each of which would be counted until HotSpot has optimised the caller.
   */
  public static long derefVarWithoutClaim(Cpu w, long variable) {
    long next = w.m[(int) (variable >>> Cell.ADDRESS_SHIFT)];
    if (((int) next & Cell.TAG_MASK) != 0 || next == (variable & ~Cell.CLAIMED)) {
      return next;
    }
    return SlowPaths.derefChain(w, variable);
  }

  static long derefChain(Cpu w, long start) {
    long cell = derefPlain(w, start);
    while (Cell.isClaim(cell)) {
      long next = w.scheduler.claims.resolve(w.agent, w.agent.task(), cell);
      if (next == cell) {
        break;
      }
      cell = derefPlain(w, next);
    }
    return cell;
  }

  public static long derefVarAndClaim(Cpu w, long variable) {
    long cell = derefVarWithoutClaim(w, variable);
    return w.speculative && Cell.isVar(cell) ? SlowPaths.claimIfShared(w, cell) : cell;
  }

  static long claimIfShared(Cpu w, long variable) {
    return isPrivate(w, variable) || Cell.isAttributed(variable)
        ? variable
        : w.scheduler.claims.claim(w.agent, w.agent.task(), Cell.address(variable));
  }

  /** Whether an unbound variable is one that no other task can reach. */
  static boolean isPrivate(Cpu w, long variable) {
    int address = Cell.address(variable);
    return Cell.isPlainRef(variable)
        && ((address >= w.privateLow && address < w.privateHigh)
            || Sections.stackSet(w).heap.isAbove(address, w.heapFloor));
  }

  /** Whether two plain variables are private and in one segment, where the older is lower. */
  static boolean areNear(Cpu w, long first, long second) {
    return Cell.address(Math.min(first, second)) >= w.nearLow
        && Cell.address(Math.max(first, second)) < w.heapHigh;
  }

  /** Whether one unbound variable is older than another: their standard order. */
  public static boolean isOlder(Cpu w, long first, long second) {
    int a = Cell.address(first);
    int c = Cell.address(second);
    if (a >= w.nearLow && a < w.heapHigh && c >= w.nearLow && c < w.heapHigh) {
      return a < c;
    } else if (w.hasEras && Sections.holds(w, a) != Sections.holds(w, c)) {
      return Sections.holds(w, c);
    }
    return w.hasEras
        ? w.ages().isOlder(a, c)
        : w.scheduler.memory.order(a) < w.scheduler.memory.order(c);
  }

  /** Binds a variable that has just been found unbound. */
  public static void bind(Cpu w, long variable, long value) {
    int address = Cell.address(variable);
    if (address >= w.hb && address < w.heapHigh && (int) variable == Cell.REF) {
      w.m[address] = value;
    } else {
      bindOld(w, variable, value);
    }
  }

  private static void bindOld(Cpu w, long variable, long value) {
    int address = Cell.address(variable);
    int top = w.tr;
    long[] entries = w.trail;
    if (address >= w.privateLow
        && address < w.privateHigh
        && (int) variable == Cell.REF
        && top >= 0
        && top < entries.length) {
      entries[top] = variable;
      w.tr = top + 1;
      w.m[address] = value;
    } else {
      SlowPaths.bindShared(w, variable, value);
    }
  }

  static void bindShared(Cpu w, long variable, long value) {
    if (Cell.isAttributed(variable)) {
      w.attributes.bind(variable, value);
      return;
    }
    reserveTrail(w);
    long entry = variable;
    if (isPrivate(w, variable)) {
      w.m[Cell.address(variable)] = value;
    } else {
      entry = w.scheduler.claims.bind(w.agent, w.agent.task(), Cell.address(variable), value);
    }
    w.trail[w.tr++] = entry;
  }

  /** Makes sure that the next trail entry needs no more memory. */
  public static void reserveTrail(Cpu w) {
    if (w.tr == w.trail.length) {
      SlowPaths.growTrail(w);
    }
  }

  public static void pushTrail(Cpu w, long entry) {
    if (w.tr == w.trail.length) {
      SlowPaths.growTrail(w);
    }
    w.trail[w.tr++] = entry;
  }

  static void undoTo(Cpu w, int mark) {
    long[] cells = w.m;
    long[] entries = w.trail;
    // A REF is the usual entry, unless its variable may have moved.
    int usual = w.hasLastingUpdates ? -1 : Cell.REF;
    for (int top = w.tr; top > mark; top--) {
      long entry = entries[top - 1];
      if ((int) entry == usual) {
        cells[Cell.address(entry)] = entry;
      } else {
        w.tr = top;
        SlowPaths.undoSpecial(w, entry);
      }
    }
    w.tr = mark;
  }

  static void undoSpecial(Cpu w, long entry) {
    if (w.woken > 0) {
      w.attributes.undoing(entry);
    }
    w.goalsUndone |= entry == Trail.GOALS_LISTED;
    w.scheduler.backward.undo(w.agent.task(), entry);
  }

  /**
   * Has backtracking from here report that the goal stack is stale. Returns false if there is no
   * room.
   */
  public static boolean watchGoals(Cpu w) {
    int floor =
        w.b > w.controlFloor
            ? Choice.trailTop(w.control, w.b)
            : w.agent.task().section().trailStart();
    if (w.tr > floor && w.trail[w.tr - 1] == Trail.GOALS_LISTED) {
      return true;
    } else if (w.tr == w.trail.length) {
      return false;
    }
    w.trail[w.tr++] = Trail.GOALS_LISTED;
    return true;
  }

  /** Whether it has since this was last asked. */
  public static boolean takeGoalsUndone(Cpu w) {
    boolean undone = w.goalsUndone;
    w.goalsUndone = false;
    return undone;
  }
}
