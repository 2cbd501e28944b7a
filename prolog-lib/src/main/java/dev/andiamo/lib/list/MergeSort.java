package dev.andiamo.lib.list;

import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;

/** A stable sort of items by their dereferenced keys, in the standard order or its reverse. */
final class MergeSort {
  private static final int INSERTION_LIMIT = 8;

  private final Worker w;
  private final int direction;
  private final long[] keys;
  private final long[] items;
  private final long[] spareKeys;
  private final long[] spareItems;

  private MergeSort(Worker w, long[] keys, long[] items, boolean descending) {
    this.w = w;
    this.direction = descending ? -1 : 1;
    this.keys = keys;
    this.items = items;
    spareKeys = new long[keys.length / 2];
    spareItems = keys == items ? spareKeys : new long[keys.length / 2];
  }

  /** Sorts both arrays in place. They may be the same array. */
  static void sort(Worker w, long[] keys, long[] items, boolean descending) {
    new MergeSort(w, keys, items, descending).sortRange(0, keys.length);
  }

  /** Moves the first item of each run of equal keys to the front, and counts them. */
  static int removeDuplicates(Worker w, long[] keys, long[] items) {
    int count = Math.min(1, keys.length);
    for (int i = 1; i < keys.length; i++) {
      w.checkpoint();
      if (compare(w, keys[count - 1], keys[i]) != 0) {
        keys[count] = keys[i];
        items[count++] = items[i];
      }
    }
    return count;
  }

  static int compare(Worker w, long a, long b) {
    if (Cell.isSmallInt(a) && Cell.isSmallInt(b)) {
      return Long.compare(a, b);
    }
    return a == b ? 0 : w.compare(a, b);
  }

  private boolean precedes(long a, long b) {
    return compare(w, a, b) * direction < 0;
  }

  private void sortRange(int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sortRange(from, middle);
    sortRange(middle, to);
    w.checkpoint();
    if (precedes(keys[middle], keys[middle - 1])) {
      merge(from, middle, to);
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      long item = items[i];
      int place = i;
      while (place > from && precedes(key, keys[place - 1])) {
        keys[place] = keys[place - 1];
        items[place] = items[place - 1];
        place--;
      }
      keys[place] = key;
      items[place] = item;
    }
  }

  private void merge(int from, int middle, int to) {
    int leftCount = middle - from;
    System.arraycopy(keys, from, spareKeys, 0, leftCount);
    System.arraycopy(items, from, spareItems, 0, leftCount);
    int left = 0;
    int right = middle;
    int out = from;
    while (left < leftCount && right < to) {
      if (precedes(keys[right], spareKeys[left])) {
        keys[out] = keys[right];
        items[out++] = items[right++];
      } else {
        keys[out] = spareKeys[left];
        items[out++] = spareItems[left++];
      }
    }
    System.arraycopy(spareKeys, left, keys, out, leftCount - left);
    System.arraycopy(spareItems, left, items, out, leftCount - left);
  }
}
