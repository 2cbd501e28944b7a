package dev.andiamo.engine.cpu;

import dev.andiamo.scheduler.Costs;
import dev.andiamo.scheduler.Joins;

/** The code of the simplest fixed labels, and the description of those that the trampoline runs. */
final class BasicCode extends JavaRoutine {
  @Override
  public int run(Cpu w, int label) {
    if (label == Label.PROCEED) {
      return w.cp;
    }
    w.ticks += Costs.BUILTIN;
    if (label == Label.UNIFY) {
      return w.unify(w.x[0], w.x[1]) ? w.proceed() : Label.FAIL;
    } else if (label != Label.DISABLED) {
      throw new IllegalStateException("label " + label + " has no code");
    }
    ChoicePoints.popChoice(w, 0);
    return Label.FAIL;
  }

  @Override
  public int[] liveRegisters(int label) {
    return Routine.first(label == Label.THROW ? 1 : label == Label.UNIFY ? 2 : 0);
  }

  /** A goal's base frame holds a number, and a query's holds its variables. */
  @Override
  public int frameCells(int label) {
    return label == Label.GOAL_END || label == Label.QUERY_END ? Joins.BASE_FRAME : 0;
  }

  @Override
  public int[] liveSlots(int label) {
    return Routine.first(label == Label.QUERY_END ? 1 : 0);
  }

  @Override
  public boolean isRepeatable(int label) {
    return label != Label.STOP && label != Label.GOAL_START;
  }

  @Override
  public long culprit(int label) {
    return 0;
  }
}
