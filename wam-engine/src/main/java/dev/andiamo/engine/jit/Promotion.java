package dev.andiamo.engine.jit;

import dev.andiamo.engine.program.Unit;

/**
 * Decides which units get a class, and when. A small program gets its classes at once, before
 * HotSpot spends half a second on the interpreter. Beyond that a class is no faster than the
 * interpreter until HotSpot has optimised it, and optimising one instruction takes as long as
 * interpreting thousands. So further classes are paid for by the time that the interpreter has
 * taken. A unit asks as often as it runs for its size, so the hottest tend to come first.
 */
final class Promotion {
  enum Verdict {
    /** It will ask again. */
    NOT_YET,

    /** By the agent that has found it hot. */
    AT_ONCE,
    MEANWHILE
  }

  /** What a class costs beyond its instructions. */
  private static final long OVERHEAD = 20;

  /** The instructions of a small program, and the most that can be saved up later. */
  private static final long SMALL = 2500;

  /** Loading a program runs the library, and is soon over. So a unit of that needs so many runs. */
  private static final long LIBRARY_RUNS = 8000;

  /** A unit asks once in so many runs for each instruction. */
  private static final long PERIOD = 4000;

  /** So many interpreted runs pay for one instruction. */
  private static final long PRICE = 5000;

  private long atOnce;

  /** The size of all that has been let through. Read without the lock. */
  long promoted;

  /** In runs. It may be overdrawn by one unit. */
  private long credit;

  Verdict judge(Unit unit, long runs) {
    long size = unit.size() + OVERHEAD;
    boolean isSmall = atOnce + size <= SMALL;
    long needed = !isSmall ? PERIOD * size : unit.module.isLibrary() ? LIBRARY_RUNS : 0;
    if (runs < needed) {
      unit.askAgainAt(needed);
      return Verdict.NOT_YET;
    } else if (isSmall) {
      atOnce += size;
      promoted += size;
      return Verdict.AT_ONCE;
    }
    credit = Math.min(SMALL * PRICE, credit + needed);
    if (credit <= 0) {
      unit.askAgainAt(runs + needed);
      return Verdict.NOT_YET;
    }
    credit -= size * PRICE;
    promoted += size;
    return Verdict.MEANWHILE;
  }
}
