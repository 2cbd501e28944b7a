package dev.andiamo.engine.tabling;

import dev.andiamo.stacksets.Constants;
import org.jspecify.annotations.Nullable;

/**
 * A call of an incomplete table, with its continuation up to the answer of the table that made the
 * call. It is always in one ring, which is known by its last member.
 */
final class Suspended {
  static final int OVERHEAD = 128;

  final Subgoal source;
  final Subgoal owner;

  /** Its environments, newest first, and the cells that {@link Continuations} has made of them. */
  final FrameShape[] frames;

  final long[] cells;

  /** Whether it waits for the table to have no answer. */
  final boolean isNegative;

  /** Whether it can cut or catch, and so has to be opened anew for each answer. */
  final boolean prunes;

  /** How much of what its table offers it has had. */
  int position;

  Suspended next = this;

  Suspended(
      Subgoal source,
      Subgoal owner,
      FrameShape[] frames,
      long[] cells,
      boolean isNegative,
      boolean prunes) {
    this.source = source;
    this.owner = owner;
    this.frames = frames;
    this.cells = cells;
    this.isNegative = isNegative;
    this.prunes = prunes;
  }

  /** The next row for it, which stays so until {@link #advance}; negative if there is none yet. */
  int peek() {
    if (position == source.offered) {
      source.catchUp();
    }
    for (; position < source.offered; position++) {
      int row = source.rowAt(position);
      if (row >= 0) {
        return row;
      }
    }
    return -1;
  }

  void advance() {
    source.taken = Math.max(source.taken, ++position);
  }

  /** One ring after another. */
  static @Nullable Suspended join(@Nullable Suspended first, @Nullable Suspended second) {
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    Suspended head = first.next;
    first.next = second.next;
    second.next = head;
    return second;
  }

  /** Makes the first member a ring of its own, and returns the others. */
  static @Nullable Suspended withoutFirst(Suspended ring) {
    Suspended head = ring.next;
    ring.next = head.next;
    head.next = head;
    return head == ring ? null : ring;
  }

  static void moveAll(PoolCopy copy, @Nullable Suspended ring) {
    for (Suspended each = ring; each != null; each = each.next == ring ? null : each.next) {
      copy.move(each.cells, each.cells.length);
    }
  }

  static void markAll(Constants.Marks marks, @Nullable Suspended ring) {
    for (Suspended each = ring; each != null; each = each.next == ring ? null : each.next) {
      Coded.markAtoms(marks, each.cells, each.cells.length);
    }
  }
}
