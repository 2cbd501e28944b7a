package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.ClauseRest;

/** For how long an agent has kept finding the same thing to hand over. */
final class Sighting {
  /**
   * The calls for which a left side must last to be worth dropping compiled code, and how often.
   */
  static final int LASTING = 500;

  private static final int TIMES = 3;

  private long hash;
  private long work;
  private boolean isAgain;

  /** When it was first found. */
  long since;

  void note(Cpu w, long found) {
    isAgain = found == hash;
    if (!isAgain) {
      hash = found;
      since = w.agent.now();
      work = w.calls + w.steps();
    }
  }

  boolean isPromising(Cpu w, ClauseRest rest) {
    return isAgain && w.calls + w.steps() - work >= LASTING && ++rest.sightings >= TIMES;
  }
}
