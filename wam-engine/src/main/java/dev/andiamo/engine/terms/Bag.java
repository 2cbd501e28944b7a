package dev.andiamo.engine.terms;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Sized;
import java.util.Arrays;

/** The answers of one findall/3: each in the form of a {@link StoredTerm}, followed by its size. */
public final class Bag implements HoldsConstants, Sized {
  private static final int COUNTING_STEP = 1 << 10;

  private long[] cells = new long[16];
  private int size;

  /** How many cells count against the memory limit. The first few do not. */
  private int counted;

  void add(Cells w, long[] answer, int count) {
    if (size + count - counted > COUNTING_STEP) {
      w.countAnswers(counted, size + count - counted);
      counted = size + count;
    }
    if (size + count >= cells.length) {
      cells = Arrays.copyOf(cells, Math.max(size + count + 1, size + size / 2));
    }
    for (int i = 0; i < count; i++) {
      cells[size + i] = answer[i];
    }
    size += count;
    cells[size++] = Cell.smallInt(count);
  }

  /** The answers on the heap, oldest first so that their variables are in that order too. */
  public long toList(Cells w, long tail) {
    if (counted > 0) {
      w.countAnswers(counted, -counted);
      counted = 0;
    }
    LongStack starts = new LongStack();
    for (int end = size; end > 0; end -= (int) Cell.intValue(cells[end - 1]) + 1) {
      starts.push(end - 1);
    }
    long list = tail;
    int last = 0;
    while (!starts.isEmpty()) {
      w.checkpoint();
      int end = (int) starts.pop();
      int count = (int) Cell.intValue(cells[end]);
      long answer = cells[end - count];
      if (Cell.isPointer(answer)) {
        int base = StoredTerm.load(w, cells, end - count, count);
        answer = w.cells()[base];
      }
      long pair = w.cons(answer, tail);
      if (last == 0) {
        list = pair;
      } else {
        w.cells()[last] = pair;
      }
      last = Cell.address(pair) + 1;
    }
    return list;
  }

  @Override
  public long cells() {
    return counted;
  }

  @Override
  public void markConstants(Constants.Marks marks) {
    for (int i = 0; i < size; i++) {
      marks.mark(cells[i]);
    }
  }
}
