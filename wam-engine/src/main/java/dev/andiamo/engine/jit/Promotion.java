package dev.andiamo.engine.jit;

import dev.andiamo.engine.program.Unit;

/**
 * Decides which units get a class. Until HotSpot has optimised it, a class is no faster than the
 * interpreter, and optimising one instruction takes as long as interpreting thousands. So beyond a
 * start that suits a small program, classes are paid for by the time that the interpreter has
 * taken. A unit asks as often as it runs for its size, so the hottest tend to come first.
 */
final class Promotion {
  /** What a class costs beyond its instructions. */
  private static final long OVERHEAD = 20;

  /** A unit asks once in so many runs for each instruction. */
  private static final long PERIOD = 4000;

  /** So many interpreted runs pay for one instruction. */
  private static final long PRICE = 5000;

  /** The instructions that are paid for from the start, and the most that can be saved up. */
  private static final long FREE = 2500;

  /** In runs. It may be overdrawn by one unit. */
  private long credit = FREE * PRICE;

  /** Whether a unit that has run so often is to be compiled. If not, it will ask again. */
  boolean admits(Unit unit, long runs) {
    long size = unit.size() + OVERHEAD;
    boolean hasRun = runs >= PERIOD * size;
    credit = Math.min(FREE * PRICE, credit + (hasRun ? PERIOD * size : 0));
    if (!hasRun || credit <= 0) {
      unit.askAgainAt(hasRun ? runs + PERIOD * size : PERIOD * size);
      return false;
    }
    credit -= size * PRICE;
    return true;
  }
}
