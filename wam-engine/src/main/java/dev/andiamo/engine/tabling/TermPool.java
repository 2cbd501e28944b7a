package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.lang.invoke.VarHandle;

/**
 * The terms of tables, each held once. A node is laid out as on the heap, with {@link Coded} cells
 * for arguments; that of a big integer is its one cell. Nodes never change, and are looked up with
 * no lock. They are freed all at once, when the {@link TableStore} moves on to another pool.
 */
final class TermPool implements HoldsConstants {
  private static final int INITIAL = 64;

  final Constants constants;
  private volatile long[] cells = new long[INITIAL];
  private volatile long[] slots = new long[INITIAL];
  private int top;
  private int nodes;
  private int markedIn;

  TermPool(Constants constants) {
    this.constants = constants;
  }

  /** Holds every node that the caller has come by. */
  long[] cells() {
    return cells;
  }

  /** What it has charged. */
  long bytes() {
    return (long) Long.BYTES * ((long) cells.length + slots.length - 2 * INITIAL);
  }

  static int extent(long[] cells, long node) {
    return Cell.tag(node) == Cell.BIG ? 1 : Cell.extent(cells, node);
  }

  /** The node with this tag and these cells. */
  long intern(TableBudget budget, int tag, long[] parts, int from, int count) {
    int hash = hash(tag, parts, from, count);
    long found = find(hash, tag, parts, from, count);
    return found != 0 ? found : add(budget, hash, tag, parts, from, count);
  }

  private int hash(int tag, long[] parts, int from, int count) {
    return tag == Cell.BIG
        ? Coded.hash(constants.big(parts[from]).hashCode(), parts, from, 0)
        : Coded.hash(tag, parts, from, count);
  }

  private long find(int hash, int tag, long[] parts, int from, int count) {
    long[] index = slots;
    int mask = index.length - 1;
    int wanted = (hash & Coded.HASH_BITS) | tag;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long node = index[slot];
      if (node == 0) {
        return 0;
      } else if (((int) node & (Coded.HASH_BITS | Cell.TAG_MASK)) == wanted) {
        VarHandle.acquireFence();
        if (holds(node, parts, from, count)) {
          return node;
        }
      }
    }
  }

  /** Nodes of different lengths differ in their first cells. */
  private boolean holds(long node, long[] parts, int from, int count) {
    return Cell.tag(node) == Cell.BIG
        ? constants.big(cells[Cell.address(node)]).equals(constants.big(parts[from]))
        : Coded.areEqual(cells, Cell.address(node), parts, from, count);
  }

  private synchronized long add(
      TableBudget budget, int hash, int tag, long[] parts, int from, int count) {
    long found = find(hash, tag, parts, from, count);
    if (found != 0) {
      return found;
    }
    if (count > cells.length - top) {
      cells = budget.grow(cells, (long) top + count);
    }
    if (3L * (nodes + 1) > 2L * slots.length) {
      growIndex(budget);
    }
    int size = count;
    int open = 0;
    long[] stored = cells;
    for (int i = 0; i < count; i++) {
      long part = parts[from + i];
      stored[top + i] = part;
      if (tag != Cell.BIG && !Cell.isImmediate(part)) {
        size = Math.min(size + Coded.size(part), Coded.MAX_SIZE);
        open |= (int) part & Coded.OPEN;
      }
    }
    int low =
        (hash & Coded.HASH_BITS) | Math.min(size, Coded.MAX_SIZE) << Coded.SIZE_SHIFT | open | tag;
    long node = Cell.ref(top) | Integer.toUnsignedLong(low);
    top += count;
    nodes++;
    VarHandle.releaseFence();
    enter(slots, hash, node);
    return node;
  }

  private void growIndex(TableBudget budget) {
    budget.take((long) Long.BYTES * slots.length);
    long[] larger = new long[2 * slots.length];
    long[] stored = cells;
    for (long node : slots) {
      if (node != 0) {
        enter(larger, hash(Cell.tag(node), stored, Cell.address(node), extent(stored, node)), node);
      }
    }
    slots = larger;
  }

  private static void enter(long[] index, int hash, long node) {
    int mask = index.length - 1;
    int slot = hash & mask;
    while (index[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    index[slot] = node;
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    if (markedIn == marks.serial) {
      return;
    }
    markedIn = marks.serial;
    long[] stored = cells;
    Coded.markAtoms(marks, stored, top);
    for (long node : slots) {
      if (Cell.tag(node) == Cell.BIG) {
        marks.mark(stored[Cell.address(node)]);
      }
    }
  }
}
