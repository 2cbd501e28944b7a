package dev.andiamo.engine.program;

import dev.andiamo.stacksets.Cell;

/** A set of clauses as an integer cell, so that it can be saved like any register. */
public final class Candidates {
  public static final long EMPTY = Cell.smallInt(0);

  private Candidates() {}

  public static long all(int clauses) {
    return Cell.smallInt((1L << clauses) - 1);
  }

  /** The bit of one clause, without the tag. */
  public static long bit(int clause) {
    return 1L << (clause + Cell.TAG_BITS);
  }

  public static int first(long set) {
    return Long.numberOfTrailingZeros(set >>> Cell.TAG_BITS);
  }

  public static boolean areSeveral(long set) {
    long bits = set - EMPTY;
    return (bits & (bits - 1)) != 0;
  }
}
