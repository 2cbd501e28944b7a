package dev.andiamo.engine.terms;

import java.util.Arrays;

/** A stack of cells, in place of recursion on a term. */
public final class LongStack {
  private static final int INITIAL = 16;
  private static final int WORTH_KEEPING = 1 << 16;

  private long[] cells = new long[INITIAL];
  private int size;

  public void push(long cell) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
    }
    cells[size++] = cell;
  }

  public long pop() {
    return cells[--size];
  }

  public long get(int index) {
    return cells[index];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
    if (cells.length > WORTH_KEEPING) {
      cells = new long[INITIAL];
    }
  }

  public long[] toArray() {
    return Arrays.copyOf(cells, size);
  }
}
