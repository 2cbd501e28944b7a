package dev.andiamo.engine.cpu;

import dev.andiamo.stacksets.OutOfCells;

/**
 * The memory limit, as an agent meets it. Each method throws {@link OutOfCells} if there is no
 * room.
 */
public interface Allowance {
  /** Before an agent takes memory. It will collect at its next poll if that is due. */
  void beforeTaking(Cpu w, long cells);

  /** The same after it has entered big integers of so many cells. */
  void afterEntering(Cpu w, long cells);

  void requireRoom(Cpu w, long cells);

  /** How much to add to a control stack or trail of this length. */
  int growthOf(Cpu w, int length, int needed);

  /** Counts the growth, or the end, of the answers that a findall/3 holds. */
  void countAnswers(Cpu w, long held, long more);
}
