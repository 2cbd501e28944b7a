package dev.andiamo.engine.cpu;

import dev.andiamo.scheduler.Resource;

/** What tabling has to be told. A machine has one from its first {@code table} declaration on. */
public interface TableWatch {
  /**
   * Any task is about to read these clauses, for a call with so many arguments in the registers.
   */
  void willRead(Cpu w, Resource resource, int arity);

  /** The leftmost task has changed them. */
  void hasWritten(Cpu w, Resource resource);

  /** The leftmost task is about to do what no other task may. */
  void willAct(Cpu w);

  /** There is no other task, and this one may be about to change anything. */
  void isAlone(Cpu w);

  /** A turn ends. Readers may come next, who can neither drop tables nor tidy. */
  void endTurn(Cpu w);

  /** An argument at this address is about to be replaced. */
  void willUpdate(Cpu w, int address);

  /** The link to what follows the outermost tabled call that the task is evaluating. */
  long outerContinuation(Cpu w);

  /** The alternative of the choice point that a tabled call leaves while its clauses run. */
  int generatorAlternative();
}
