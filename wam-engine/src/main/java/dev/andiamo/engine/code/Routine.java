package dev.andiamo.engine.code;

import dev.andiamo.engine.Worker;
import dev.andiamo.engine.terms.HoldsConstants;
import dev.andiamo.stacksets.Constants;
import java.util.List;

/** Code, with what the machine needs to know of a task that stops at one of its labels. */
public abstract class Routine extends Code implements HoldsConstants {
  protected static final int[] NONE = {};

  @Override
  public final Routine routine() {
    return this;
  }

  /** In increasing order. */
  public abstract int[] liveRegisters(int label);

  /** The functor to name in an error raised here, or 0. */
  public abstract long culprit(int label);

  /** Whether the environment is this code's own, and not that of its continuation. */
  public boolean isFramed(int label) {
    return false;
  }

  public int frameCells(int label) {
    return 0;
  }

  public int[] liveSlots(int label) {
    return NONE;
  }

  /** The forks whose left goal the label is in, innermost first. */
  public List<ForkSite> forksAround(int label) {
    return List.of();
  }

  /** The instruction here has thrown. Undoes what it must, and returns where to start again. */
  public int abandon(Worker w, int label) {
    return label;
  }

  /** Where a CGE's test goes if it cannot be decided; negative for any other instruction. */
  public int whenUndecided(int label) {
    return -1;
  }

  /** Whether running it again, after it has run out of memory, repeats no side effect. */
  public boolean isRepeatable(int label) {
    return true;
  }

  /** Whether a choice point with this alternative owns a Java object. */
  public boolean attaches(int label) {
    return false;
  }

  /** Whether running from here counts a call. */
  public boolean countsCall(int label) {
    return false;
  }

  @Override
  public void markConstants(Constants.Marks marks) {}

  protected static int[] firstRegisters(int count) {
    int[] registers = new int[count];
    for (int i = 0; i < count; i++) {
      registers[i] = i;
    }
    return registers;
  }
}
