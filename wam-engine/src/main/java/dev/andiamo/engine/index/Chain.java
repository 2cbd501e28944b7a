package dev.andiamo.engine.index;

import org.jspecify.annotations.Nullable;

/**
 * Clauses in order: all of a procedure's, or those with one key. A link between two nodes never
 * changes once it is made, so a call that holds a node goes on seeing the clauses that it started
 * with. Erased clauses are dropped from the front, or by making the chain anew.
 */
final class Chain {
  static final class Entry extends Node {
    private final Clause clause;
    private int marking;

    Entry(Clause clause, @Nullable Node next) {
      this.clause = clause;
      this.signature = clause.signature;
      this.next = next;
    }

    @Override
    public Clause clause() {
      return clause;
    }

    @Override
    boolean mark(int current) {
      boolean fresh = marking != current;
      marking = current;
      return fresh;
    }
  }

  private static final int TOLERATED = 4;

  @Nullable Node first;
  private @Nullable Node last;

  /** The clauses that are not gone, and those that are but still have a node. */
  int size;

  private int erased;

  void add(Clause clause, boolean atEnd) {
    Node node = new Entry(clause, atEnd ? null : first);
    if (atEnd && last != null) {
      last.next = node;
    } else {
      first = node;
    }
    last = atEnd || last == null ? node : last;
    size++;
  }

  /** One of its clauses has just been erased. */
  void noteErased() {
    size--;
    erased++;
    while (first != null && first.clause().isGone()) {
      first = first.next;
      erased--;
    }
    if (first == null) {
      last = null;
    } else if (erased > size + TOLERATED) {
      dropErased();
    }
  }

  void dropErased() {
    if (erased > 0) {
      Chain fresh = copy();
      first = fresh.first;
      last = fresh.last;
      erased = 0;
    }
  }

  Chain copy() {
    Chain copy = new Chain();
    for (Node node = first; node != null; node = node.next) {
      if (!node.clause().isGone()) {
        copy.add(node.clause(), true);
      }
    }
    return copy;
  }
}
