package dev.andiamo.engine.cpu;

import dev.andiamo.scheduler.Site;

/** What an agent's instructions ask of the layers above them. */
public interface Supervisor {
  /** From inside long work, which may have to be abandoned. */
  void checkpoint();

  /**
   * The machine is about to have its first variable with attributes. The task is alone, and may be
   * suspended.
   */
  void expectAttributes();

  /**
   * A left goal whose goal frame is flagged has an answer. Returns a label, or a negative to go on.
   */
  int join(Site site);

  /** The places that a cell at this offset in a shared search's copy of a structure stands for. */
  int[] originalsOf(long image, int offset);

  /** Counts a fork for the timeline. */
  void countFork(int site);
}
