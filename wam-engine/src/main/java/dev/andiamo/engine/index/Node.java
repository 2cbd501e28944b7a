package dev.andiamo.engine.index;

import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.stacksets.Constants;
import org.jspecify.annotations.Nullable;

/**
 * A place in a sequence of clauses; the attachment of a choice point that is going through it. A
 * clause is itself the sequence of just that clause, which is what most keys of an index have.
 */
public abstract class Node implements HoldsConstants {
  @Nullable Node next;

  /**
   * Its clause's {@link Signatures signature}, so that a search can pass over it without a look at
   * the clause.
   */
  long signature;

  Node() {}

  public final @Nullable Node next() {
    return next;
  }

  public abstract Clause clause();

  /** The same clauses from here up to a later node, as a sequence that ends there. */
  public final Node before(Node end) {
    Node first = new Chain.Entry(clause(), null);
    Node last = first;
    for (Node node = next; node != null && !node.equals(end); node = node.next) {
      last.next = new Chain.Entry(node.clause(), null);
      last = last.next;
    }
    return first;
  }

  /** Returns false if it has been marked in this collection already. */
  abstract boolean mark(int marking);

  @Override
  public void markConstants(Constants.Marks marks) {
    int marking = marks.serial;
    for (Node node = this; node != null && node.mark(marking); node = node.next) {
      node.clause().term.markConstants(marks);
    }
  }

  /** The cells of the erased clauses from here on, but for those that this marking has met. */
  public long erasedCells(int marking) {
    long cells = 0;
    for (Node node = this; node != null && node.mark(marking); node = node.next) {
      cells += node.clause().isErased() ? node.clause().cells() : 0;
    }
    return cells;
  }
}
