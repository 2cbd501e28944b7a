package dev.andiamo.engine.program;

import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Cpu;

/** The code that interprets a unit. */
public abstract class UnitCode extends Code {
  /** Runs from any of its instructions, without counting towards compiling it. */
  public abstract int runFrom(Cpu w, int label);

  /** Its labels have gone to other code, or have come back from it. */
  public abstract void withdraw();

  /** Tells the unit's patterns what they have been matched with. */
  public abstract void reportModes();
}
