package dev.andiamo.engine.tabling;

import dev.andiamo.stacksets.Choice;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Complete tables by their keys. It is read with no lock, and written under the {@link
 * TableStore}'s.
 */
final class TableIndex {
  private static final int INITIAL = 64;

  /** A slot holds a hash and one more than a place. A removed table leaves its slot, and a null. */
  private static final class Arrays {
    final long[] slots;
    final @Nullable CompleteTable[] tables;

    Arrays(int length) {
      slots = new long[length];
      tables = new CompleteTable[length / 2];
    }
  }

  final TermPool pool;
  private volatile Arrays arrays = new Arrays(INITIAL);
  private int limit;
  private int count;
  private long bytes;

  TableIndex(TermPool pool) {
    this.pool = pool;
  }

  int count() {
    return count;
  }

  /** Those of the tables, without the pool. */
  long bytes() {
    return bytes;
  }

  @Nullable CompleteTable find(TabledPredicate predicate, int hash, long[] key) {
    Arrays current = arrays;
    long[] slots = current.slots;
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0) {
        return null;
      } else if ((int) (entry >>> Integer.SIZE) == hash) {
        VarHandle.acquireFence();
        CompleteTable table = current.tables[(int) entry - 1];
        if (table != null
            && table.predicate == predicate
            && Coded.areEqual(table.cells, 0, key, 0, predicate.keyed.length)) {
          return table;
        }
      }
    }
  }

  void add(CompleteTable table) {
    if (limit == arrays.tables.length) {
      rebuild();
    }
    Arrays current = arrays;
    table.place = limit;
    current.tables[limit++] = table;
    count++;
    bytes += table.bytes();
    VarHandle.releaseFence();
    enter(current.slots, table.hash, table.place);
  }

  private static void enter(long[] slots, int hash, int place) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = Choice.pair(hash, place + 1);
  }

  private void rebuild() {
    Arrays old = arrays;
    Arrays next = new Arrays(Math.max(INITIAL, 4 * Integer.highestOneBit(count + count / 4)));
    if (count == limit) {
      // In the order of the slots, which misses the cache far less often.
      System.arraycopy(old.tables, 0, next.tables, 0, limit);
      for (long entry : old.slots) {
        if (entry != 0) {
          enter(next.slots, (int) (entry >>> Integer.SIZE), (int) entry - 1);
        }
      }
    } else {
      limit = 0;
      for (CompleteTable table : old.tables) {
        if (table != null) {
          table.place = limit;
          next.tables[limit++] = table;
          enter(next.slots, table.hash, table.place);
        }
      }
    }
    arrays = next;
  }

  void remove(CompleteTable table) {
    arrays.tables[table.place] = null;
    table.place = -1;
    count--;
    bytes -= table.bytes();
  }

  /** The action may remove the table that it is given. */
  void forEach(Consumer<CompleteTable> action) {
    @Nullable CompleteTable[] tables = arrays.tables;
    for (int place = 0; place < limit; place++) {
      CompleteTable table = tables[place];
      if (table != null) {
        action.accept(table);
      }
    }
  }
}
