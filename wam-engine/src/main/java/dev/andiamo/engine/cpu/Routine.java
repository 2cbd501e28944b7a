package dev.andiamo.engine.cpu;

import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.stacksets.Constants;

/** What the machine needs to know of a task that stops at one of some labels. */
public interface Routine extends HoldsConstants {
  /** In increasing order. */
  int[] liveRegisters(int label);

  /** The functor to name in an error raised here, or 0. */
  long culprit(int label);

  /** Whether the environment is this code's own, and not that of its continuation. */
  default boolean isFramed(int label) {
    return frameCells(label) > 0;
  }

  default int frameCells(int label) {
    return 0;
  }

  default int[] liveSlots(int label) {
    return first(0);
  }

  /** The instruction here has thrown. Undoes what it must, and returns where to start again. */
  default int abandon(Cpu w, int label) {
    return label;
  }

  /** Where a CGE's test goes if it cannot be decided; negative for any other instruction. */
  default int whenUndecided(int label) {
    return -1;
  }

  /** Whether running it again, after it has run out of memory, repeats no side effect. */
  default boolean isRepeatable(int label) {
    return true;
  }

  /** Whether running from here counts a call. */
  default boolean countsCall(int label) {
    return false;
  }

  /** Whether its environment stands for a call that a run on one agent would have made too. */
  default boolean showsInBacktraces() {
    return true;
  }

  /** Whether a choice point with this alternative owns a Java object. */
  default boolean attaches(int label) {
    return false;
  }

  /** Whether the first slot of its environment, or register of its choice point, holds a label. */
  default boolean holdsLabel(int label) {
    return false;
  }

  /** Whether another agent may run a copy of a choice point with this alternative. */
  default boolean isShareable(int label) {
    return false;
  }

  /** Whether a cut of a choice point with this alternative must make a {@link Levels.Detour}. */
  default boolean watchesCuts(int label) {
    return false;
  }

  /** Whether an exception stops at this choice point, whose alternative is the routine's. */
  default boolean takesBall(Cpu w, long[] control, int top, boolean catchable) {
    return false;
  }

  @Override
  default void markConstants(Constants.Marks marks) {}

  /** The numbers of so many leading registers or slots. */
  static int[] first(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }
}
