package dev.andiamo.engine.store;

import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** An agent's scratch space for finding the clauses whose heads agree with some arguments. */
public final class Search {
  /** Only so many arguments are looked at. */
  private static final int MAX_KEYS = 64;

  /** The entries start here, after their end, on a cache line that no other agent writes. */
  private static final int FIRST = 12;

  private static final int END = FIRST - 1;

  /** For each argument that is bound: its number, then its key. */
  private final long[] entries = new long[2 * FIRST + 2 * MAX_KEYS];

  /** Takes the keys from the argument registers. */
  void fromRegisters(Worker w, int arity) {
    take(w, w.x, 0, arity);
  }

  /** Takes the keys from a dereferenced head. */
  void fromHead(Worker w, long head) {
    take(w, w.m, Worker.argAddress(head, 0), Cell.arity(w.functor(head)));
  }

  private void take(Worker w, long[] arguments, int first, int arity) {
    int end = FIRST;
    for (int i = 0; i != arity && i != MAX_KEYS; i++) {
      long value = w.deref(arguments[first + i]);
      if (!Cell.isVar(value)) {
        entries[end++] = i;
        entries[end++] = Cell.isImmediate(value) ? value : Clause.keyOf(w, value);
      }
    }
    entries[END] = end;
  }

  /** The number of bound arguments. */
  int count() {
    return ((int) entries[END] - FIRST) >> 1;
  }

  int argument(int index) {
    return (int) entries[FIRST + 2 * index];
  }

  long key(int index) {
    return entries[FIRST + 2 * index + 1];
  }

  @Nullable Node first(Worker w, ClauseStore store, long generation) {
    return from(w, store.select(this), generation);
  }

  /** The first node from this one on whose clause agrees and is there in this generation. */
  @Nullable Node from(Worker w, @Nullable Node start, long generation) {
    for (Node node = start; node != null; node = node.next) {
      Clause clause = node.clause();
      // The big integers of a clause that no call can see any more may have been freed.
      if (clause.born <= generation && generation < clause.died && agrees(clause)) {
        return node;
      }
      w.ticks++;
    }
    return null;
  }

  private boolean agrees(Clause clause) {
    for (int i = FIRST; i != entries[END]; i += 2) {
      if (!clause.accepts((int) entries[i], entries[i + 1])) {
        return false;
      }
    }
    return true;
  }
}
