package dev.andiamo.engine.tabling;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;

/**
 * A term as tables hold it: one cell, which two terms share exactly if they are variants.
 *
 * <pre>
 * ATOM, INT   as on the heap
 * REF         bits 32-63: one more than the variable's number, by first occurrence in its row
 * any other   bits 32-63: its node in the {@link TermPool}; 12-31: part of its hash; 4-11: its size
 * </pre>
 *
 * No such cell is 0.
 */
final class Coded {
  /** It is or has a variable. */
  static final int OPEN = 1 << Cell.TAG_BITS;

  /** Sizes count the cells of a term as a tree, up to this. */
  static final int MAX_SIZE = 255;

  static final int SIZE_SHIFT = Cell.TAG_BITS + 1;
  static final int HASH_BITS = -1 << 12;

  private static final int LARGE = 32;
  private static final long SCRAMBLE = 0x9E37_79B9_7F4A_7C15L;

  private Coded() {}

  static long variable(int number) {
    return Cell.of(OPEN, number + 1);
  }

  static int number(long variable) {
    return Cell.address(variable) - 1;
  }

  static boolean isNode(long code) {
    return !Cell.isImmediate(code) && !Cell.isVar(code);
  }

  /** Of a node or a variable. */
  static int size(long code) {
    return (int) code >>> SIZE_SHIFT & MAX_SIZE;
  }

  /** Whether a node is worth {@link SharedTerms}. */
  static boolean isLargeAndGround(long node) {
    return (node & OPEN) == 0 && size(node) >= LARGE;
  }

  /** The hash of some cells. All its bits are good. */
  static int hash(long seed, long[] cells, int from, int count) {
    long hash = seed;
    for (int i = 0; i < count; i++) {
      hash = mix(hash, cells[from + i]);
    }
    return finish(hash);
  }

  static long mix(long hash, long cell) {
    long product = (hash ^ cell) * SCRAMBLE;
    return product ^ product >>> Integer.SIZE;
  }

  static int finish(long hash) {
    return (int) (hash * SCRAMBLE >>> Integer.SIZE);
  }

  static boolean areEqual(long[] cells, int from, long[] others, int otherFrom, int count) {
    for (int i = 0; i < count; i++) {
      if (cells[from + i] != others[otherFrom + i]) {
        return false;
      }
    }
    return true;
  }

  /** The pool marks what is in its nodes. */
  static void markAtoms(Constants.Marks marks, long[] codes, int count) {
    for (int i = 0; i < count; i++) {
      if (Cell.isAtom(codes[i])) {
        marks.mark(codes[i]);
      }
    }
  }
}
