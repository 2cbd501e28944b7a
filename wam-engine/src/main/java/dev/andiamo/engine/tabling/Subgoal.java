package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.LongStack;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A table that is being filled. Its cells are laid out as those of a {@link CompleteTable}. */
final class Subgoal {
  /** The object, with those that go with it. */
  static final int OVERHEAD = 320;

  /** So many rows are searched with no index. */
  private static final int FEW = 6;

  private static final int[] NONE = {};

  final TabledPredicate predicate;
  final int hash;

  /** Its place on the completion stack. */
  final int number;

  final int width;

  /** The leading cells of a row that tell it from others. */
  final int indexWidth;

  private final int keyLength;
  long[] cells;
  int count;

  /** A slot holds one more than a row, under the high bits of its hash. */
  private int[] slots = NONE;

  /** With moded arguments: the rows in the order of their changes, and the last change of each. */
  private int[] changes = NONE;

  private int[] lastChange = NONE;

  /** How many rows, or changes, there are for consumers; and how many the furthest has had. */
  int offered;

  int taken;

  /** The rows that have only been derived on some condition; null if there never was one. */
  @Nullable BitSet conditional;

  int conditionalCount;

  /** Those derivations: each a row, a count, and as many literals of {@link Delays}. */
  @Nullable LongStack residual;

  /** The ring of consumers that have had all its answers. */
  @Nullable Suspended idle;

  /** The next with the same hash. */
  @Nullable Subgoal chained;

  /** The level over its generator's choice point. */
  long level;

  /** What it has charged. */
  long bytes = OVERHEAD;

  /** An exception has ended it. */
  boolean isDead;

  /** It has been abolished, and so is only completed for its callers. */
  boolean isAbolished;

  Subgoal(TabledPredicate predicate, int hash, long[] key, int variables, int number) {
    this.predicate = predicate;
    this.hash = hash;
    this.number = number;
    this.indexWidth = variables;
    this.width = variables + predicate.moded.length;
    this.keyLength = predicate.keyed.length;
    this.cells = new long[keyLength + width];
    for (int i = 0; i < keyLength; i++) {
      cells[i] = key[i];
    }
    bytes += (long) Long.BYTES * cells.length;
  }

  int start(int row) {
    return keyLength + row * width;
  }

  boolean isModed() {
    return width != indexWidth;
  }

  boolean isConditional(int row) {
    return conditionalCount > 0 && conditional != null && conditional.get(row);
  }

  boolean hasTrueAnswer() {
    return count > conditionalCount;
  }

  /** The row that a consumer is to have at this position; negative if it has changed again. */
  int rowAt(int position) {
    if (!isModed()) {
      return position;
    }
    int row = changes[position];
    return lastChange[row] == position ? row : -1;
  }

  /** The row that starts with these cells, or else a negative for {@link #add}. */
  int find(long[] row) {
    long[] stored = cells;
    int[] index = slots;
    if (index.length == 0) {
      for (int i = 0; i < count; i++) {
        if (Coded.areEqual(stored, start(i), row, 0, indexWidth)) {
          return i;
        }
      }
      return -1;
    }
    int rowHash = Coded.hash(0, row, 0, indexWidth);
    int mask = index.length - 1;
    for (int slot = rowHash & mask; ; slot = (slot + 1) & mask) {
      int entry = index[slot];
      if (entry == 0) {
        return -1;
      } else if (((entry ^ rowHash) & ~mask) == 0
          && Coded.areEqual(stored, start((entry & mask) - 1), row, 0, indexWidth)) {
        return (entry & mask) - 1;
      }
    }
  }

  /** Adds a row that is not there, and returns its number. */
  int add(TableBudget budget, long[] row) {
    int start = start(count);
    if (width > cells.length - start
        || (count >= FEW && 2 * count >= slots.length)
        || (isModed() && (count == lastChange.length || offered == changes.length))) {
      makeRoom(budget);
    }
    for (int i = 0; i < width; i++) {
      cells[start + i] = row[i];
    }
    if (slots.length > 0) {
      enter(slots, count);
    }
    offer(count);
    return count++;
  }

  /** Gives a row other moded values. */
  void change(TableBudget budget, int number, long[] row) {
    // No consumer needs to hear of it twice.
    if (lastChange[number] < taken) {
      changes = offered == changes.length ? grown(budget, changes) : changes;
      offer(number);
    }
    for (int i = indexWidth; i < width; i++) {
      cells[start(number) + i] = row[i];
    }
  }

  private void offer(int row) {
    if (isModed()) {
      changes[offered] = row;
      lastChange[row] = offered;
    }
    offered++;
  }

  private void makeRoom(TableBudget budget) {
    long needed = (long) start(count) + width;
    if (needed > cells.length) {
      int before = cells.length;
      cells = budget.grow(cells, Math.max(needed, keyLength + 4L * width));
      bytes += (long) Long.BYTES * (cells.length - before);
    }
    if (count >= FEW && 2 * count >= slots.length) {
      int length =
          slots.length == 0 ? 32 : slots.length < 1 << 14 ? 4 * slots.length : 2 * slots.length;
      charge(
          budget, length < 0 ? Long.MAX_VALUE / 2 : (long) Integer.BYTES * (length - slots.length));
      int[] larger = new int[length];
      for (int row = 0; row < count; row++) {
        enter(larger, row);
      }
      slots = larger;
    }
    if (isModed()) {
      lastChange = count == lastChange.length ? grown(budget, lastChange) : lastChange;
      changes = offered == changes.length ? grown(budget, changes) : changes;
    }
  }

  private int[] grown(TableBudget budget, int[] numbers) {
    int more = Math.max(2, numbers.length);
    charge(budget, numbers.length + more < 0 ? Long.MAX_VALUE / 2 : (long) Integer.BYTES * more);
    return Arrays.copyOf(numbers, numbers.length + more);
  }

  void charge(TableBudget budget, long more) {
    budget.take(more);
    bytes += more;
  }

  private void enter(int[] index, int row) {
    int rowHash = Coded.hash(0, cells, start(row), indexWidth);
    int mask = index.length - 1;
    int slot = rowHash & mask;
    while (index[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    index[slot] = (rowHash & ~mask) | (row + 1);
  }
}
