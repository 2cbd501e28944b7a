package dev.andiamo.engine.tabling;

import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.stacksets.Constants;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A complete table. Its cells are the key, which is the call's arguments, and then a row for each
 * answer: the values of the call's variables, and then of its moded arguments.
 */
final class CompleteTable implements HoldsConstants {
  /** The object, the header of its array, and its places in the index. */
  private static final int OVERHEAD = 160;

  final TabledPredicate predicate;
  final TermPool pool;
  final int hash;
  final long[] cells;
  final int width;
  final int count;

  /** The rows that are neither true nor false; null if there is none. */
  final @Nullable BitSet undefined;

  /** Null unless it is incremental, and rests on something that is. */
  final @Nullable Dependency dependency;

  /** Its part of what that takes. */
  private final int dependencyBytes;

  /**
   * Null if sequential execution is known to have made it. Until then, the tables of the same
   * standing that making it would have made too; see {@link Speculation}.
   */
  CompleteTable @Nullable [] uses;

  /** Its place in the index; negative if it is in none. */
  int place = -1;

  private int markedIn;

  CompleteTable(
      Subgoal subgoal,
      TermPool pool,
      long[] cells,
      int count,
      @Nullable BitSet undefined,
      Component component) {
    this.predicate = subgoal.predicate;
    this.pool = pool;
    this.hash = subgoal.hash;
    this.cells = cells;
    this.width = subgoal.width;
    this.count = count;
    this.undefined = undefined;
    this.dependency = predicate.isIncremental ? component.dependency : null;
    boolean leads = subgoal.number == component.leader;
    this.dependencyBytes =
        dependency == null
            ? 0
            : Dependency.BYTES
                + Dependency.EDGE_BYTES * (leads ? Math.min(dependency.edges, 1 << 26) : 1);
  }

  /** The same table in another pool. */
  CompleteTable(CompleteTable old, TermPool pool, long[] cells) {
    this.predicate = old.predicate;
    this.pool = pool;
    this.hash = predicate.hash(cells);
    this.cells = cells;
    this.width = old.width;
    this.count = old.count;
    this.undefined = old.undefined;
    this.dependency = old.dependency;
    this.dependencyBytes = old.dependencyBytes;
  }

  int start(int row) {
    return predicate.keyed.length + row * width;
  }

  boolean isCurrent() {
    return dependency == null || !dependency.isStale;
  }

  boolean isUndefined(int row) {
    return undefined != null && undefined.get(row);
  }

  boolean hasTrueAnswer() {
    return count > 0 && (undefined == null || undefined.nextClearBit(0) < count);
  }

  long bytes() {
    return OVERHEAD
        + dependencyBytes
        + (long) Long.BYTES * cells.length
        + (undefined == null ? 0 : count / Byte.SIZE);
  }

  /** A choice point may hold it after it has been abolished. */
  @Override
  public void markConstants(Constants.Marks marks) {
    if (markedIn != marks.serial) {
      markedIn = marks.serial;
      Coded.markAtoms(marks, cells, cells.length);
      pool.markConstants(marks);
    }
  }
}
