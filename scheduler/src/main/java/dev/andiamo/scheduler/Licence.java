package dev.andiamo.scheduler;

/**
 * What may still be shared automatically, from the most to the least. A query's only ever narrows.
 */
public enum Licence {
  /** No term has been updated in place, so a shared search may read ground ones where they are. */
  ALL,
  /** A shared search needs a copy of every term. */
  COPIES,
  /** A backtrackable global variable has been set, which no copy would hold. */
  NO_SEARCH,
  /**
   * A term that outlasts backtracking holds a variable, which could be neither copied nor ordered.
   */
  NONE;

  public boolean allows(Licence wanted) {
    return compareTo(wanted) <= 0;
  }
}
