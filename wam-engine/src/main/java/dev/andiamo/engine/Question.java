package dev.andiamo.engine;

import dev.andiamo.engine.cpu.Cpu;

/** What a query calls, and what it takes from each answer. */
interface Question {
  /** Puts the goal in the first register, and returns the term that {@link #read} is given. */
  long load(Cpu w);

  void read(Cpu w, long answer);
}
