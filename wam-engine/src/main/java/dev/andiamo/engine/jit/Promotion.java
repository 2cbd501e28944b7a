package dev.andiamo.engine.jit;

import dev.andiamo.engine.program.Unit;

/** Decides when a unit has run often enough to be worth a class. */
final class Promotion {
  static final long FREE = Long.getLong("p.free", 1500);
  static final long SLOPE = Long.getLong("p.slope", 10);
  static final long MAX = Long.getLong("p.max", 2000);

  private long instructions;

  /** If not, the unit will ask again when it might be. */
  boolean admits(Unit unit, long runs) {
    long price = Math.min(MAX, Math.max(0, instructions - FREE) / SLOPE);
    long needed = price * (unit.size() + 20);
    if (runs < needed) {
      unit.askAgainAt(needed);
      return false;
    }
    instructions += unit.size() + 20;
    return true;
  }
}
