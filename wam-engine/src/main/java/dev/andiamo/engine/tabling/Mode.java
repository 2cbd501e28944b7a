package dev.andiamo.engine.tabling;

import dev.andiamo.engine.program.Link;
import org.jspecify.annotations.Nullable;

/**
 * What a table does with one argument: it tells answers apart by it, or keeps one value of it.
 *
 * @param joiner the predicate of a lattice or a partial order
 */
public record Mode(Kind kind, @Nullable Link joiner) {
  /** All but the first aggregate. */
  public enum Kind {
    INDEX,
    FIRST,
    LAST,
    MIN,
    MAX,
    SUM,
    LATTICE,
    PO
  }
}
