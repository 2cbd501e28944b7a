package dev.andiamo.engine.control;

import dev.andiamo.engine.cpu.Cpu;

/** A control routine whose environment may be part of a continuation that tabling captures. */
public interface Reopens {
  /** The terms that it takes to open the environment at this address again. */
  long[] terms(Cpu w, int frame);

  /** Pushes such an environment, with any choice point that it needs, as the continuation. */
  void reopen(Cpu w, long[] terms);
}
