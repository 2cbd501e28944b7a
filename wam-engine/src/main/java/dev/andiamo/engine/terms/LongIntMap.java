package dev.andiamo.engine.terms;

import java.util.Arrays;

/** An open hash table from non-zero longs to non-negative ints. */
public final class LongIntMap {
  public static final int ABSENT = -1;
  private static final int INITIAL = 16;
  private static final int WORTH_KEEPING = 1 << 14;
  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private long[] keys = new long[INITIAL];
  private int[] values = new int[INITIAL];
  private int size;

  /** Adds the key unless it is there. Returns the value that it had, or {@link #ABSENT}. */
  public int putIfAbsent(long key, int value) {
    int slot = find(key);
    if (keys[slot] == key) {
      return values[slot];
    }
    keys[slot] = key;
    values[slot] = value;
    if (2 * ++size > keys.length) {
      grow();
    }
    return ABSENT;
  }

  /** As a set: whether the key is new. */
  public boolean add(long key) {
    return putIfAbsent(key, 0) == ABSENT;
  }

  public int get(long key) {
    int slot = find(key);
    return keys[slot] == key ? values[slot] : ABSENT;
  }

  public void put(long key, int value) {
    if (putIfAbsent(key, value) != ABSENT) {
      values[find(key)] = value;
    }
  }

  public void clear() {
    // A table that was well used is likely to be wanted again.
    if (keys.length > Math.max(4 * INITIAL, Math.min(8 * size, WORTH_KEEPING))) {
      keys = new long[INITIAL];
      values = new int[INITIAL];
    } else if (size > 0) {
      Arrays.fill(keys, 0);
    }
    size = 0;
  }

  private int find(long key) {
    int mask = keys.length - 1;
    // Addresses are in the high half, where a product would mix only 32 bits of the factor.
    int slot = (int) ((key ^ key >>> 32) * SCRAMBLE >>> Long.numberOfLeadingZeros(mask));
    while (keys[slot] != key && keys[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new int[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        int slot = find(oldKeys[i]);
        keys[slot] = oldKeys[i];
        values[slot] = oldValues[i];
      }
    }
  }
}
