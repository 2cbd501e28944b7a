package dev.andiamo.engine.index;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hash table keyed by a cell that is not 0. Writers exclude each other; a reader needs no lock,
 * and at worst misses an entry that is being added. Keys and values are apart, so that a lookup
 * waits for memory once and not twice.
 */
public final class CellMap<V> {
  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private static final class Table {
    final long[] keys;
    final @Nullable Object[] values;

    Table(int length) {
      keys = new long[length];
      values = new Object[length];
    }

    int find(long key) {
      int mask = keys.length - 1;
      int slot = (int) (key * SCRAMBLE >>> Long.numberOfLeadingZeros(mask));
      while (keys[slot] != key && keys[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      return slot;
    }
  }

  private volatile Table table = new Table(8);
  private int size;

  public @Nullable V get(long key) {
    Table current = table;
    int slot = current.find(key);
    return current.keys[slot] == key ? valueAt(current, slot) : null;
  }

  public void put(long key, V value) {
    Table current = table;
    if (current.keys[current.find(key)] != key && 2 * ++size > current.keys.length) {
      Table old = current;
      current = new Table(2 * old.keys.length);
      for (int slot = 0; slot < old.keys.length; slot++) {
        if (old.keys[slot] != 0) {
          place(current, old.keys[slot], old.values[slot]);
        }
      }
    }
    place(current, key, value);
    table = current;
  }

  int size() {
    return size;
  }

  long[] keys() {
    long[] keys = new long[size];
    int count = 0;
    for (long key : table.keys) {
      if (key != 0) {
        keys[count++] = key;
      }
    }
    return keys;
  }

  public List<V> values() {
    Table current = table;
    List<V> values = new ArrayList<>();
    for (int slot = 0; slot < current.keys.length; slot++) {
      V value = valueAt(current, slot);
      if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  private static void place(Table table, long key, @Nullable Object value) {
    int slot = table.find(key);
    table.values[slot] = value;
    table.keys[slot] = key;
  }

  @SuppressWarnings("unchecked") // Only put() stores, and it stores a V.
  private @Nullable V valueAt(Table from, int slot) {
    return (V) from.values[slot];
  }
}
