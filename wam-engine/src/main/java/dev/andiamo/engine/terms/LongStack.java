package dev.andiamo.engine.terms;

import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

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

  public void map(LongUnaryOperator image) {
    for (int i = 0; i < size; i++) {
      cells[i] = image.applyAsLong(cells[i]);
    }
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

  /** Builds the list of the cells, bottom first. */
  public long toList(Heap w, long tail) {
    return w.list(cells, size, tail);
  }

  /** Pushes the arguments of a compound term so that the first is on top. */
  public void pushArguments(Heap w, long compound) {
    for (int i = Cell.arity(w.functor(compound)) - 1; i >= 0; i--) {
      push(w.arg(compound, i));
    }
  }
}
