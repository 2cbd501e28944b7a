package dev.andiamo.engine.jit;

import dev.andiamo.engine.program.Unit;

/**
 * Decides which units get JVM code. Generated code is slower than the interpreter until HotSpot has
 * optimised it, and HotSpot has one queue for all of it. A small program gets through that at once.
 * In a large one, each further unit must first have run often enough to win the wait back.
 */
final class Promotion {
  /** So many instructions are compiled as soon as they are warm. */
  private static final int AT_ONCE = 600;

  /** Beyond them, the runs asked for grow with the cube of the code, up to this factor. */
  private static final int MAX_FACTOR = 500;

  /** A callee is compiled for its caller's sake after this part of the runs. */
  private static final int CALLEE_PART = 8;

  private final long threshold;
  private long instructions;

  Promotion(int threshold) {
    this.threshold = threshold;
  }

  void compiled(Unit unit) {
    instructions += unit.size();
  }

  /** The runs after which a unit is compiled now. */
  long runsWanted() {
    double excess = Math.max(1, (double) instructions / AT_ONCE);
    return (long) (threshold * Math.min(excess * excess * excess, MAX_FACTOR));
  }

  boolean isWorthCalling(Unit callee) {
    return instructions <= AT_ONCE || callee.runs() >= runsWanted() / CALLEE_PART;
  }
}
