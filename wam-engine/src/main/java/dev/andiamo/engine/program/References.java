package dev.andiamo.engine.program;

import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.Heap;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Clause references. A clause's number follows from the order in which clauses were added, so it is
 * the same under any schedule. Only a clause whose reference has been asked for is in the table.
 */
public final class References {
  private static final String NAME = "$clause";

  private final Map<Long, TableClause> clauses = new ConcurrentHashMap<>();
  private long added;
  private long decoded;

  /** For the leftmost task. */
  long nextNumber() {
    return ++added;
  }

  long lastNumber() {
    return added;
  }

  /** For a clause of the library, which any agent may decode under the program's lock. */
  long nextLibraryNumber() {
    return --decoded;
  }

  public long of(Heap w, TableClause clause) {
    synchronized (clause.store) {
      if (!clause.isErased()) {
        clause.isReferenced = true;
        clauses.put(clause.number, clause);
      }
    }
    return w.struct(NAME, Cell.smallInt(clause.number));
  }

  /** Null if the clause has been erased. */
  public @Nullable TableClause find(Heap w, long term) {
    long reference = w.deref(term);
    if (Cell.isVar(reference)) {
      throw Errors.instantiation();
    }
    boolean isReference =
        Cell.isCompound(reference) && w.functor(reference) == Cell.functor(w.atom(NAME), 1);
    long number = isReference ? w.deref(w.arg(reference, 0)) : Atoms.NIL;
    if (!Cell.isSmallInt(number)) {
      throw Errors.type(w, "db_reference", reference);
    }
    TableClause found = clauses.get(Cell.intValue(number));
    return found == null || found.isErased() ? null : found;
  }

  /** The caller holds the lock of the clause's store. */
  void forget(TableClause clause) {
    if (clause.isReferenced) {
      clauses.remove(clause.number);
    }
  }
}
