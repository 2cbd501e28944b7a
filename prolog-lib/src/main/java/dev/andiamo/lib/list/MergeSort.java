package dev.andiamo.lib.list;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.stacksets.Cell;

/** A stable sort of dereferenced keys, in the standard order or its reverse. */
final class MergeSort {
  private static final int INSERTION_LIMIT = 8;

  private final Context w;
  private final long[] keys;
  private final int direction;

  /** The index of the key at each place, and its abbreviation: the two move together. */
  private final int[] indexes;

  private final long[] abbreviations;
  private final int[] spareIndexes;
  private final long[] spareAbbreviations;

  MergeSort(Context w, long[] keys, boolean descending) {
    this.w = w;
    this.keys = keys;
    direction = descending ? -1 : 1;
    indexes = new int[keys.length];
    abbreviations = Abbreviations.of(w, keys);
    for (int i = 0; i < keys.length; i++) {
      indexes[i] = i;
      abbreviations[i] *= direction;
    }
    spareIndexes = new int[keys.length / 2];
    spareAbbreviations = new long[keys.length / 2];
    sortRange(0, keys.length);
  }

  /** Where the key that now has this place was in the input. */
  int indexAt(int place) {
    return indexes[place];
  }

  /** Whether the key at this place is the first of those equal to it. */
  boolean startsRun(int place) {
    return place == 0 || precedes(abbreviations[place - 1], indexes[place - 1], place);
  }

  /** Whether a key comes strictly before the one at {@code place}. */
  private boolean precedes(long abbreviation, int index, int place) {
    return abbreviation != abbreviations[place]
        ? abbreviation < abbreviations[place]
        : precedesInFull(index, indexes[place]);
  }

  private boolean precedesInFull(int index, int other) {
    long key = keys[index];
    if (key == keys[other]) {
      return false;
    }
    w.checkpoint();
    w.spend(
        switch (TermKind.of(key)) {
          case ATOM -> w.name(key).length();
          case STRING -> w.length(key);
          case INTEGER -> Cell.isSmallInt(key) ? 0 : w.big(key).length;
          case VARIABLE, FLOAT, COMPOUND -> 0;
        });
    return w.compare(key, keys[other]) * direction < 0;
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
    if (precedes(abbreviations[middle], indexes[middle], middle - 1)) {
      merge(from, middle, to);
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long abbreviation = abbreviations[i];
      int index = indexes[i];
      int place = i;
      while (place > from && precedes(abbreviation, index, place - 1)) {
        abbreviations[place] = abbreviations[place - 1];
        indexes[place] = indexes[place - 1];
        place--;
      }
      abbreviations[place] = abbreviation;
      indexes[place] = index;
    }
  }

  private void merge(int from, int middle, int to) {
    w.spend(to - from);
    int leftCount = middle - from;
    System.arraycopy(abbreviations, from, spareAbbreviations, 0, leftCount);
    System.arraycopy(indexes, from, spareIndexes, 0, leftCount);
    int left = 0;
    int right = middle;
    int out = from;
    while (left < leftCount && right < to) {
      long fromLeft = spareAbbreviations[left];
      long fromRight = abbreviations[right];
      if (fromRight < fromLeft
          || (fromRight == fromLeft && precedesInFull(indexes[right], spareIndexes[left]))) {
        abbreviations[out] = fromRight;
        indexes[out++] = indexes[right++];
      } else {
        abbreviations[out] = fromLeft;
        indexes[out++] = spareIndexes[left++];
      }
    }
    System.arraycopy(spareAbbreviations, left, abbreviations, out, leftCount - left);
    System.arraycopy(spareIndexes, left, indexes, out, leftCount - left);
  }
}
