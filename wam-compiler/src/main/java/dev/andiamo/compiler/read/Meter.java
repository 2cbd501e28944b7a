package dev.andiamo.compiler.read;

import org.jspecify.annotations.Nullable;

/** Counts the work and the memory of reading one term, and now and then tells its budget. */
final class Meter {
  private static final int STEPS_A_CHECKPOINT = 4096;

  @Nullable Budget budget;
  private int stepsLeft = STEPS_A_CHECKPOINT;
  private long held;

  void reset() {
    held = 0;
  }

  void step() {
    steps(1);
  }

  void steps(int count) {
    stepsLeft -= count;
    if (stepsLeft < 0) {
      checkpoint();
    }
  }

  /** Notes memory that lasts as long as the term. The next checkpoint asks for it. */
  void hold(long bytes) {
    held += bytes;
  }

  /** Asks at once for what is held, and this much more. */
  void require(long bytes) {
    if (budget != null) {
      budget.require(held + bytes);
    }
  }

  void checkpoint() {
    stepsLeft = STEPS_A_CHECKPOINT;
    if (budget != null) {
      budget.checkpoint();
      budget.require(held);
    }
  }
}
