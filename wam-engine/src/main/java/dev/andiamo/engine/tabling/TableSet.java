package dev.andiamo.engine.tabling;

import org.jspecify.annotations.Nullable;

/** A set of tables. */
final class TableSet {
  private @Nullable CompleteTable[] slots = new CompleteTable[4];
  private int size;

  int size() {
    return size;
  }

  void add(CompleteTable table) {
    int mask = slots.length - 1;
    int slot = table.hash & mask;
    for (; slots[slot] != null; slot = (slot + 1) & mask) {
      if (slots[slot] == table) {
        return;
      }
    }
    slots[slot] = table;
    if (2 * ++size > slots.length) {
      CompleteTable[] all = toArray();
      slots = new CompleteTable[2 * slots.length];
      size = 0;
      addAll(all);
    }
  }

  void addAll(CompleteTable[] tables) {
    for (CompleteTable table : tables) {
      add(table);
    }
  }

  /** Both together, in the larger of the two. */
  static @Nullable TableSet union(@Nullable TableSet first, @Nullable TableSet second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    } else if (first.size < second.size) {
      return union(second, first);
    }
    first.addAll(second.toArray());
    return first;
  }

  CompleteTable[] toArray() {
    CompleteTable[] all = new CompleteTable[size];
    int count = 0;
    for (CompleteTable table : slots) {
      if (table != null) {
        all[count++] = table;
      }
    }
    return all;
  }
}
