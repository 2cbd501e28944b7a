package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;

/** For how long an agent has kept finding the same thing to hand over. */
final class Sighting {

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

  boolean hasLasted(Cpu w, int calls) {
    return isAgain && w.calls + w.steps() - work >= calls;
  }
}
