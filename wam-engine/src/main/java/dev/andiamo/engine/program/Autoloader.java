package dev.andiamo.engine.program;

import org.jspecify.annotations.Nullable;

/** Finds library procedures. It is asked on any agent, under the program's lock. */
public interface Autoloader {
  /** A procedure that {@code from} neither defines nor imports, defined now if need be. */
  @Nullable Procedure load(PrologModule from, String name, int arity);
}
