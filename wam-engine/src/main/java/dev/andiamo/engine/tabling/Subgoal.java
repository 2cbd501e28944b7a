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

  /** An index this long is unlikely to be in the cache, so answers are looked up in batches. */
  private static final int UNCACHED = 1 << 14;

  private static final int BATCH = 32;

  private static final int[] NONE = {};

  final TabledPredicate predicate;

  /** Of its key, whose cells change with the pool. */
  int hash;

  /** Its place on the completion stack. */
  final int number;

  final int width;

  /** The leading cells of a row that tell it from others. */
  final int indexWidth;

  private final int keyLength;
  long[] cells;
  int count;

  /** Rows after the last, which have not been looked up yet. While there are any, none is idle. */
  private int deferred;

  /** Keeps the reads that only fetch cache lines from being optimised away. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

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
    catchUp();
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
    return (index[probe(Coded.hash(0, row, 0, indexWidth), row, 0)] & (index.length - 1)) - 1;
  }

  /** The slot of a row, or the empty one where it belongs. */
  private int probe(int rowHash, long[] row, int from) {
    int[] index = slots;
    int mask = index.length - 1;
    for (int slot = rowHash & mask; ; slot = (slot + 1) & mask) {
      int entry = index[slot];
      if (entry == 0
          || (((entry ^ rowHash) & ~mask) == 0
              && Coded.areEqual(cells, start((entry & mask) - 1), row, from, indexWidth))) {
        return slot;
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

  /**
   * Takes a row that may be there already, if putting off its lookup pays and cannot show. Whoever
   * then needs to know all the rows calls {@link #catchUp}.
   */
  boolean defer(long[] row) {
    int place = count + deferred;
    if (slots.length < UNCACHED
        || idle != null
        || conditionalCount > 0
        || 2 * place >= slots.length
        || width > cells.length - start(place)) {
      return false;
    }
    for (int i = 0; i < width; i++) {
      cells[start(place) + i] = row[i];
    }
    if (++deferred == BATCH) {
      enterDeferred();
    }
    return true;
  }

  void catchUp() {
    if (deferred > 0) {
      enterDeferred();
    }
  }

  /** The middle two loops only read, so the processor waits for all their cache lines at once. */
  private void enterDeferred() {
    long[] stored = cells;
    int[] index = slots;
    int mask = index.length - 1;
    int first = start(count);
    int[] hashes = new int[BATCH];
    long sum = 0;
    for (int i = 0; i < deferred; i++) {
      hashes[i] = Coded.hash(0, stored, first + i * width, width);
    }
    for (int i = 0; i < deferred; i++) {
      sum += index[hashes[i] & mask];
    }
    for (int i = 0; i < deferred; i++) {
      int entry = index[hashes[i] & mask];
      int other = (entry ^ hashes[i]) & ~mask;
      // Row 0 unless the hashes agree, with no branch to mispredict.
      int row = Math.max(0, (entry & mask) - 1) & ~((other | -other) >> 31);
      sum += stored[start(row)];
    }
    fetched = sum;
    for (int i = 0; i < deferred; i++) {
      int slot = probe(hashes[i], stored, first + i * width);
      if (index[slot] == 0) {
        for (int j = 0; j < width; j++) {
          stored[start(count) + j] = stored[first + i * width + j];
        }
        index[slot] = (hashes[i] & ~mask) | ++count;
      }
    }
    offered = count;
    deferred = 0;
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

  /** Takes its key, its rows and its idle consumers to another pool. */
  void move(PoolCopy copy) {
    catchUp();
    copy.move(cells, start(count));
    hash = predicate.hash(cells);
    Arrays.fill(slots, 0);
    for (int row = 0; slots.length > 0 && row < count; row++) {
      enter(slots, row);
    }
    Suspended.moveAll(copy, idle);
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
