package dev.andiamo.stacksets;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of the sequential execution, whose variables all lie on one heap in the order of their
 * making. Eras order the variables of different stack sets as one agent would have.
 */
public final class Era {
  long rank;
  @Nullable Era next;

  Era(long rank, @Nullable Era next) {
    this.rank = rank;
    this.next = next;
  }
}
