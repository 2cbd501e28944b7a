package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.Heap;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Strings;
import java.util.Arrays;

/** The standard order of terms, for rows of {@link Coded} cells. Variables go by their numbers. */
final class RowOrder {
  private static final int SHORT_RUN = 8;

  private final Heap w;
  private final long[] nodes;

  RowOrder(Heap w, TermPool pool) {
    this.w = w;
    this.nodes = pool.cells();
  }

  /** Sorts the places in an array at which rows of this width start. */
  void sort(int[] starts, int count, long[] cells, int width) {
    sort(Arrays.copyOf(starts, count), starts, 0, count, cells, width);
  }

  /** Both arrays hold the same places at first. */
  private void sort(int[] spare, int[] sorted, int from, int to, long[] cells, int width) {
    if (to - from <= SHORT_RUN) {
      w.checkpoint();
      for (int i = from + 1; i < to; i++) {
        int next = sorted[i];
        int j = i;
        for (; j > from && compare(cells, sorted[j - 1], cells, next, width) > 0; j--) {
          sorted[j] = sorted[j - 1];
        }
        sorted[j] = next;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(sorted, spare, from, middle, cells, width);
    sort(sorted, spare, middle, to, cells, width);
    int left = from;
    int right = middle;
    for (int i = from; i < to; i++) {
      boolean takesLeft =
          right == to
              || (left < middle && compare(cells, spare[left], cells, spare[right], width) <= 0);
      sorted[i] = takesLeft ? spare[left++] : spare[right++];
    }
  }

  int compare(long[] cells, int from, long[] others, int otherFrom, int width) {
    for (int i = 0; i < width; i++) {
      long a = cells[from + i];
      long b = others[otherFrom + i];
      if (a != b) {
        return Cell.isSmallInt(a) && Cell.isSmallInt(b) ? Long.compare(a, b) : compare(a, b);
      }
    }
    return 0;
  }

  /** Of different terms. Equal parts are equal cells, so only one path has to be followed. */
  private int compare(long first, long second) {
    long a = first;
    long b = second;
    while (Cell.isCompound(a) && Cell.isCompound(b) && functor(a) == functor(b)) {
      int p = Cell.address(a);
      int q = Cell.address(b);
      for (; nodes[p] == nodes[q]; p++) {
        q++;
      }
      a = nodes[p];
      b = nodes[q];
    }
    TermKind kind = TermKind.of(a);
    if (kind != TermKind.of(b)) {
      return kind.compareTo(TermKind.of(b));
    }
    return switch (kind) {
      case VARIABLE -> Long.compare(a, b);
      case FLOAT ->
          Double.compare(
              StoredTerm.readFloat(nodes, Cell.address(a)),
              StoredTerm.readFloat(nodes, Cell.address(b)));
      case INTEGER ->
          Cell.isSmallInt(a) && Cell.isSmallInt(b)
              ? Long.compare(a, b)
              : w.compare(integer(a), integer(b));
      case STRING -> Strings.compare(nodes, Cell.address(a), Cell.address(b));
      case ATOM, COMPOUND -> {
        int order = Integer.compare(Cell.arity(functor(a)), Cell.arity(functor(b)));
        yield order != 0 ? order : w.compare(Cell.nameOf(functor(a)), Cell.nameOf(functor(b)));
      }
    };
  }

  private long functor(long callable) {
    return Cell.isAtom(callable)
        ? callable
        : Cell.isList(callable) ? Atoms.DOT : nodes[Cell.address(callable)];
  }

  private long integer(long code) {
    return Cell.isSmallInt(code) ? code : nodes[Cell.address(code)];
  }
}
