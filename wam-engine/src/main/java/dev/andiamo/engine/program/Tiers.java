package dev.andiamo.engine.program;

import dev.andiamo.engine.cpu.Code;

/** The two ways to run a unit. Called under the program's lock. */
public interface Tiers {
  /** The code that interprets it. */
  Code interpreted(Unit unit);

  /** Sends its labels to JVM code, if it can have any. */
  boolean compile(Unit unit);

  /** Drops all JVM code. */
  void discard();
}
