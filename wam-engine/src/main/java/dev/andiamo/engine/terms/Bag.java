package dev.andiamo.engine.terms;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Sized;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The answers of one findall/3: each in the form of a {@link StoredTerm}, followed by its size. A
 * shared search fills a bag of its own, which is put behind this one once its answers count.
 */
public final class Bag implements HoldsConstants, Sized {
  private static final int COUNTING_STEP = 1 << 10;
  private static final long[] EMPTY = {};

  private long[] cells = EMPTY;
  private int size;

  /** How many cells count against the memory limit. The first few do not. */
  private int counted;

  /** Answers that are only counted. */
  private long tally;

  private volatile @Nullable Bag next;

  /** The one that it has been put behind. */
  private @Nullable Bag previous;

  /** A later one that is nearer the end. */
  private Bag shortcut = this;

  /** Whether it is a shared search's. */
  public final boolean isPart;

  /** The size at which its answers should be passed on; 0 once it has been put behind another. */
  public volatile int dueAt;

  public Bag(boolean isPart) {
    this.isPart = isPart;
  }

  /** The bag that the next answer belongs in. */
  public Bag last() {
    Bag last = shortcut;
    if (last.next == null) {
      return last;
    }
    for (Bag later = last.next; later != null; later = last.next) {
      last = later;
    }
    shortcut = last;
    return last;
  }

  /** An empty part drops out of the chain, so a long search with few answers keeps few. */
  public void append(Bag part) {
    part.last().dueAt = 0;
    Bag last = last();
    Bag before = last.size == 0 && last.previous != null ? last.previous : last;
    part.previous = before;
    last.next = part;
    if (!before.equals(last)) {
      before.tally += last.tally;
      before.shortcut = part;
      before.next = part;
    }
  }

  public int size() {
    return size;
  }

  public void count() {
    tally++;
  }

  public long total() {
    long total = 0;
    for (Bag bag = this; bag != null; bag = bag.next) {
      total += bag.tally;
    }
    return total;
  }

  void add(Cells w, long[] answer, int count) {
    if (size + count - counted > COUNTING_STEP) {
      w.countAnswers(counted, size + count - counted);
      counted = size + count;
    }
    if (size + count >= cells.length) {
      cells = Arrays.copyOf(cells, Math.max(size + count + 16, size + size / 2));
    }
    for (int i = 0; i < count; i++) {
      cells[size + i] = answer[i];
    }
    size += count;
    cells[size++] = Cell.smallInt(count);
  }

  /** The answers on the heap, oldest first so that their variables are in that order too. */
  public long toList(Cells w, long tail) {
    long list = tail;
    int last = 0;
    LongStack ends = new LongStack();
    for (Bag bag = this; bag != null; bag = bag.next) {
      if (bag.counted > 0) {
        w.countAnswers(bag.counted, -bag.counted);
        bag.counted = 0;
      }
      for (int end = bag.size; end > 0; end -= (int) Cell.intValue(bag.cells[end - 1]) + 1) {
        ends.push(end - 1);
      }
      while (!ends.isEmpty()) {
        w.checkpoint();
        long pair = w.cons(bag.load(w, (int) ends.pop()), tail);
        if (last == 0) {
          list = pair;
        } else {
          w.cells()[last] = pair;
        }
        last = Cell.address(pair) + 1;
      }
    }
    return list;
  }

  private long load(Cells w, int end) {
    int count = (int) Cell.intValue(cells[end]);
    long answer = cells[end - count];
    if (Cell.isPointer(answer)) {
      int base = StoredTerm.load(w, cells, end - count, count);
      answer = w.cells()[base];
    }
    return answer;
  }

  /** Forgets all the answers. Each bag still leads to the last. */
  public void clear() {
    Bag last = last();
    Bag bag = this;
    while (bag != null) {
      Bag following = bag.next;
      bag.cells = EMPTY;
      bag.size = 0;
      bag.next = bag.equals(last) ? null : last;
      bag.shortcut = last;
      bag = following;
    }
    last.previous = equals(last) ? previous : this;
  }

  @Override
  public long cells() {
    long all = 0;
    for (Bag bag = this; bag != null; bag = bag.next) {
      all += bag.counted;
    }
    return all;
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    for (Bag bag = this; bag != null; bag = bag.next) {
      for (int i = 0; i < bag.size; i++) {
        marks.mark(bag.cells[i]);
      }
    }
  }
}
