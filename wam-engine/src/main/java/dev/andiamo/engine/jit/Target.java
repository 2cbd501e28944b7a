package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Cpu;

/** What is behind a {@link Gate}. */
public interface Target {
  /** So many arguments are passed, whatever the arity; any others are in the registers. */
  int PARAMETERS = 6;

  /** Returns the label of what runs next. */
  int call(Cpu w, int depth, long a, long b, long c, long d, long e, long f);
}
