package dev.andiamo.engine.terms;

import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Strings;

/**
 * The outermost nodes of terms, on the heap or stored: each comes with the array that it points
 * into.
 */
public final class Roots {
  /** The key of a variable, which matches every other. */
  public static final long ANY = 0;

  private Roots() {}

  /**
   * What indexing knows of a dereferenced term. Terms that unify have equal keys, or {@link #ANY}.
   */
  public static long key(Constants constants, long[] cells, long term) {
    if (Cell.isImmediate(term)) {
      return term;
    } else if (Cell.isCompound(term)) {
      return Cell.isList(term) ? Atoms.DOT : cells[Cell.address(term)];
    }
    int address = Cell.address(term);
    return switch (TermKind.of(term)) {
      case VARIABLE -> ANY;
      case FLOAT -> Cell.of(Cell.FLOAT, Double.hashCode(StoredTerm.readFloat(cells, address)));
      case INTEGER -> Cell.of(Cell.BIG, constants.big(term).hashCode());
      case STRING -> Cell.of(Cell.STRING, Strings.hash(cells, address));
      case ATOM, COMPOUND -> throw new IllegalStateException("dealt with above");
    };
  }

  /** Whether two dereferenced terms are the same atomic one. */
  public static boolean areSameAtomic(
      Constants constants, long[] cells, long term, long[] others, long other) {
    if (Cell.tag(term) != Cell.tag(other) || Cell.isImmediate(term)) {
      return term == other;
    }
    int address = Cell.address(term);
    return switch (TermKind.of(term)) {
      case FLOAT ->
          Double.compare(
                  StoredTerm.readFloat(cells, address),
                  StoredTerm.readFloat(others, Cell.address(other)))
              == 0;
      case INTEGER -> term == other || constants.big(term).equals(constants.big(other));
      case STRING -> Strings.equal(cells, address, others, Cell.address(other));
      case VARIABLE, ATOM, COMPOUND -> false;
    };
  }
}
