package dev.andiamo.scheduler;

/** Something outside the stacks that speculative tasks may read and the leftmost may change. */
public final class Resource {
  /** Set by a reader before it reads; read by the writer after it writes. */
  volatile boolean watched;

  public boolean isWatched() {
    return watched;
  }
}
