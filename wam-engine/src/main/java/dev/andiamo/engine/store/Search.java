package dev.andiamo.engine.store;

import dev.andiamo.engine.Worker;
import dev.andiamo.stacksets.Cell;
import org.jspecify.annotations.Nullable;

/** An agent's scratch space for finding the clauses whose heads agree with some arguments. */
public final class Search {
  /** Only so many arguments are looked at. */
  private static final int MAX_KEYS = 64;

  /** The keys start here, after their number, on a cache line that no other agent writes. */
  static final int FIRST = 12;

  private final long[] keys = new long[2 * FIRST + MAX_KEYS];

  /** Takes the keys from the argument registers. */
  void fromRegisters(Worker w, int arity) {
    setCount(arity);
    for (int i = 0; i < count(); i++) {
      keys[FIRST + i] = Clause.keyOf(w, w.deref(w.x[i]));
    }
  }

  /** Takes the keys from a dereferenced head. */
  void fromHead(Worker w, long head) {
    setCount(Cell.arity(w.functor(head)));
    for (int i = 0; i < count(); i++) {
      keys[FIRST + i] = Clause.keyOf(w, w.deref(w.arg(head, i)));
    }
  }

  @Nullable Node first(Worker w, ClauseStore store, long generation) {
    return from(w, store.select(keys, count()), generation);
  }

  /** The first node from this one on whose clause agrees and is there in this generation. */
  @Nullable Node from(Worker w, @Nullable Node start, long generation) {
    for (Node node = start; node != null; node = node.next) {
      Clause clause = node.clause();
      if (clause.born <= generation && generation < clause.died && agrees(clause)) {
        return node;
      }
      w.ticks++;
    }
    return null;
  }

  private void setCount(int arity) {
    keys[FIRST - 1] = Math.min(arity, MAX_KEYS);
  }

  private int count() {
    return (int) keys[FIRST - 1];
  }

  private boolean agrees(Clause clause) {
    for (int i = 0; i < count(); i++) {
      if (keys[FIRST + i] != Clause.ANY) {
        long key = clause.key(i);
        if (key != keys[FIRST + i] && key != Clause.ANY) {
          return false;
        }
      }
    }
    return true;
  }
}
