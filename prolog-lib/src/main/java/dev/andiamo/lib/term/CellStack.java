package dev.andiamo.lib.term;

import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;

/** A growing stack of cells, for walks that must not recurse. */
public final class CellStack {
  private long[] cells = new long[8];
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

  /** The cell at {@code index}, counted from the bottom. */
  public long get(int index) {
    return cells[index];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Builds the list of the cells, bottom first. */
  public long toList(Worker w, long tail) {
    return w.list(cells, size, tail);
  }

  /** Pushes the arguments of a compound term so that the first is on top. */
  void pushArguments(Worker w, long compound) {
    for (int i = Cell.arity(w.functor(compound)) - 1; i >= 0; i--) {
      push(w.arg(compound, i));
    }
  }
}
