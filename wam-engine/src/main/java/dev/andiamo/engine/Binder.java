package dev.andiamo.engine;

import dev.andiamo.scheduler.Agent;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Trail;

/** The primitives on terms: dereferencing, binding, the heap, and undoing bindings. */
public abstract class Binder extends Registers {
  /** The heap top, trail top and {@link #hb} from before the open guard. */
  int guardHeap;

  int guardTrail;
  private int guardWindow;

  Binder(Machine machine, Scheduler scheduler, Agent agent) {
    super(machine, scheduler, agent);
  }

  /**
   * Dereferences without acting on the result's being unbound: the caller binds it or passes on.
   */
  public final long follow(long cell) {
    return Cell.isVar(cell) ? followVar(cell) : cell;
  }

  /**
   * This calls no helper, each of which would be counted until HotSpot has optimised the caller.
   */
  public final long followVar(long variable) {
    long next = m[(int) (variable >>> Cell.ADDRESS_SHIFT)];
    if (((int) next & Cell.TAG_MASK) != 0 || next == (variable & ~Cell.CLAIMED)) {
      return next;
    }
    return followChain(variable);
  }

  private long followChain(long start) {
    long cell = chase(start);
    while (Cell.isClaim(cell)) {
      long next = scheduler.claims.resolve(agent, agent.task(), cell);
      if (next == cell) {
        break;
      }
      cell = chase(next);
    }
    return cell;
  }

  /** Follows plain bindings only, and so never suspends. */
  public final long chase(long start) {
    long cell = start;
    while (Cell.isVar(cell)) {
      long next = m[Cell.address(cell)];
      if (next == cell) {
        break;
      }
      cell = Cell.isUpdated(next) ? Cell.displaced(next) : next;
    }
    return cell;
  }

  /** Dereferences. If the result is unbound, no goal to the left will bind it unnoticed. */
  public final long deref(long cell) {
    return Cell.isVar(cell) ? derefVar(cell) : cell;
  }

  public final long derefVar(long variable) {
    long cell = followVar(variable);
    return speculative && Cell.isVar(cell) ? observe(cell) : cell;
  }

  private long observe(long variable) {
    return isPrivate(variable)
        ? variable
        : scheduler.claims.claim(agent, agent.task(), Cell.address(variable));
  }

  /** Whether an unbound variable is one that no other task can reach. */
  public final boolean isPrivate(long variable) {
    int address = Cell.address(variable);
    return Cell.isPlainRef(variable)
        && ((address >= privateLow && address < privateHigh)
            || stackSet().heap.isAbove(address, heapFloor));
  }

  /** Whether two plain variables are private and in one segment, where the older is lower. */
  public final boolean areNear(long first, long second) {
    return Cell.address(Math.min(first, second)) >= Math.max(heapLow, privateLow)
        && Cell.address(Math.max(first, second)) < heapHigh;
  }

  /** Whether one unbound variable is older than another: their standard order. */
  public final boolean isOlder(long first, long second) {
    int a = Cell.address(first);
    int c = Cell.address(second);
    return a >= heapLow && a < heapHigh && c >= heapLow && c < heapHigh
        ? a < c
        : scheduler.memory.order(a) < scheduler.memory.order(c);
  }

  /** Binds a variable that has just been found unbound. */
  public final void bind(long variable, long value) {
    int address = Cell.address(variable);
    if (address >= hb && address < heapHigh && Cell.isPlainRef(variable)) {
      m[address] = value;
    } else {
      bindOld(variable, value);
    }
  }

  /** The same while the program has no forks, and so no claims and no other task. */
  public final void bindAlone(long variable, long value) {
    int address = Cell.address(variable);
    if (address < hb || address >= heapHigh) {
      pushTrail(variable);
    }
    m[address] = value;
  }

  private void bindOld(long variable, long value) {
    int address = Cell.address(variable);
    int top = tr;
    long[] entries = trail;
    if (address >= privateLow
        && address < privateHigh
        && Cell.isPlainRef(variable)
        && top >= 0
        && top < entries.length) {
      entries[top] = variable;
      tr = top + 1;
      m[address] = value;
    } else {
      bindShared(variable, value);
    }
  }

  private void bindShared(long variable, long value) {
    if (tr == trail.length) {
      growTrail();
    }
    long entry = variable;
    if (isPrivate(variable)) {
      m[Cell.address(variable)] = value;
    } else {
      entry = scheduler.claims.bind(agent, agent.task(), Cell.address(variable), value);
    }
    trail[tr++] = entry;
  }

  /** Makes sure that the next trail entry needs no more memory. */
  final void reserveTrail() {
    if (tr == trail.length) {
      growTrail();
    }
  }

  final void pushTrail(long entry) {
    reserveTrail();
    trail[tr++] = entry;
  }

  /** Takes this many cells of the heap, and returns the address of the first. */
  public final int alloc(int cells) {
    int address = h;
    if (cells > heapHigh - address) {
      address = extendHeap(cells);
    }
    h = address + cells;
    return address;
  }

  /** Gives back the cells from an earlier top on, which nothing refers to, where that is easy. */
  public final void releaseHeap(int top) {
    h = top >= hb && top <= h ? top : h;
  }

  public final long newVariable() {
    int address = alloc(1);
    long variable = Cell.ref(address);
    m[address] = variable;
    return variable;
  }

  final void undoTo(int mark) {
    long[] cells = m;
    long[] entries = trail;
    for (int top = tr; top > mark; top--) {
      long entry = entries[top - 1];
      if (Trail.isBinding(entry)) {
        cells[Cell.address(entry)] = entry;
      } else {
        tr = top;
        goalsUndone |= entry == Trail.GOALS_LISTED;
        scheduler.backward.undo(agent.task(), entry);
      }
    }
    tr = mark;
  }

  // Guards: bindings that can be undone without a choice point.

  public final void openGuard() {
    guardHeap = h;
    guardTrail = tr;
    guardWindow = hb;
    hb = h;
  }

  public final void commitGuard() {
    keep(guardTrail, guardWindow);
  }

  public final void undoGuard() {
    if (tr > guardTrail) {
      undoTo(guardTrail);
    }
    if (hb == guardHeap) {
      h = guardHeap;
      hb = guardWindow;
    }
  }

  /** Starts bindings that {@link #undo} can take back. Trials nest, also inside a guard. */
  public final long trial() {
    long trial = Choice.pair(tr, hb);
    hb = h;
    return trial;
  }

  public final void undo(long trial) {
    undoTo((int) (trial >>> 32));
    keep(trial);
  }

  public final void keep(long trial) {
    keep((int) (trial >>> 32), (int) trial);
  }

  /** Drops the trail entries that only the guard or trial needed. */
  private void keep(int mark, int window) {
    int low = window >= heapLow && window <= heapHigh ? window : heapLow;
    hb = low;
    int top = tr;
    if (top == mark + 1) {
      tr = isNeeded(trail[mark], low) ? top : mark;
    } else if (top > mark) {
      tidyTrail(mark, low);
    }
  }

  private void tidyTrail(int mark, int low) {
    int kept = mark;
    for (int i = mark; i < tr; i++) {
      if (isNeeded(trail[i], low)) {
        trail[kept++] = trail[i];
      }
    }
    tr = kept;
  }

  private boolean isNeeded(long entry, int low) {
    int address = Cell.address(entry);
    return address < low || address >= heapHigh || !Trail.isBinding(entry);
  }
}
