package dev.andiamo.engine.store;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hash table keyed by a cell. Writers exclude each other; a reader needs no lock, and at worst
 * misses an entry that is being added.
 */
final class CellMap<V> {
  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private record Entry<V>(long key, V value) {}

  private volatile @Nullable Entry<V>[] entries = newTable(8);
  private int size;

  @Nullable V get(long key) {
    @Nullable Entry<V>[] table = entries;
    int mask = table.length - 1;
    for (int slot = hash(key, mask); ; slot = (slot + 1) & mask) {
      Entry<V> entry = table[slot];
      if (entry == null || entry.key == key) {
        return entry == null ? null : entry.value;
      }
    }
  }

  /** The key is not in the table. */
  void add(long key, V value) {
    @Nullable Entry<V>[] table = entries;
    if (2 * ++size > table.length) {
      @Nullable Entry<V>[] old = table;
      table = newTable(4 * old.length);
      for (Entry<V> entry : old) {
        if (entry != null) {
          place(table, entry);
        }
      }
    }
    place(table, new Entry<>(key, value));
    entries = table;
  }

  int size() {
    return size;
  }

  List<V> values() {
    List<V> values = new ArrayList<>();
    for (Entry<V> entry : entries) {
      if (entry != null) {
        values.add(entry.value);
      }
    }
    return values;
  }

  private static <V> void place(@Nullable Entry<V>[] table, Entry<V> entry) {
    int mask = table.length - 1;
    int slot = hash(entry.key, mask);
    while (table[slot] != null) {
      slot = (slot + 1) & mask;
    }
    table[slot] = entry;
  }

  private static int hash(long key, int mask) {
    return (int) (key * SCRAMBLE >>> Long.numberOfLeadingZeros(mask));
  }

  @SuppressWarnings("unchecked") // An array of a generic type cannot be made any other way.
  private static <V> @Nullable Entry<V>[] newTable(int length) {
    return (Entry<V>[]) new Entry<?>[length];
  }
}
