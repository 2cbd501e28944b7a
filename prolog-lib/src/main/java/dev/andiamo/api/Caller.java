package dev.andiamo.api;

/** What a machine knows of one thread. */
final class Caller {
  /** The seat that it had last, whose memory is likely to be in its core's cache. */
  int seat;

  /** Whether it is running one of the machine's Java predicates. */
  boolean isInPredicate;
}
