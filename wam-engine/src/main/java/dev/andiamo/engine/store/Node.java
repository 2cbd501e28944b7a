package dev.andiamo.engine.store;

import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.stacksets.Constants;
import org.jspecify.annotations.Nullable;

/**
 * A place in a sequence of clauses; the attachment of a choice point that is going through it. A
 * clause is itself the sequence of just that clause, which is what most keys of an index have.
 */
abstract sealed class Node implements HoldsConstants permits Clause, Chain.Entry {
  @Nullable Node next;

  abstract Clause clause();

  /** Returns false if it has been marked in this collection already. */
  abstract boolean mark(int marking);

  @Override
  public void markConstants(Constants.Marks marks) {
    int marking = clause().procedure.module().program().markings();
    for (Node node = this; node != null && node.mark(marking); node = node.next) {
      node.clause().term.markConstants(marks);
    }
  }
}
