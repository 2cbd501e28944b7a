package dev.andiamo.engine.program;

/**
 * Decides which of the library's procedures a module gets. It is asked under the program's lock.
 */
public interface Gatekeeper {
  /** The procedure that a call from the module runs in place of the one that its name has found. */
  Procedure admit(PrologModule from, Procedure found);
}
