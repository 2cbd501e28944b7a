package dev.andiamo.engine.tabling;

import org.jspecify.annotations.Nullable;

/** A set of tables. */
final class TableSet {
  private @Nullable Table[] slots = new Table[4];
  private int size;

  int size() {
    return size;
  }

  void add(Table table) {
    int mask = slots.length - 1;
    int slot = table.hash & mask;
    for (; slots[slot] != null; slot = (slot + 1) & mask) {
      if (slots[slot] == table) {
        return;
      }
    }
    slots[slot] = table;
    if (2 * ++size > slots.length) {
      Table[] all = toArray();
      slots = new Table[2 * slots.length];
      size = 0;
      addAll(all);
    }
  }

  void addAll(Table[] tables) {
    for (Table table : tables) {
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

  Table[] toArray() {
    Table[] all = new Table[size];
    int count = 0;
    for (Table table : slots) {
      if (table != null) {
        all[count++] = table;
      }
    }
    return all;
  }
}
