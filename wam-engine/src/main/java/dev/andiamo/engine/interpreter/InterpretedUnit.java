package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Arg;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.program.UnitCode;
import dev.andiamo.stacksets.OutOfCells;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way into the interpreter for one unit's labels. From there it goes from unit to unit by
 * itself.
 */
public final class InterpretedUnit extends UnitCode {
  final Unit unit;
  private final CodeSpace space;
  private final int registers;

  /** The one that has all there is to have of the unit, if that is still the current one. */
  volatile @Nullable Interpreter interpreter;

  // Guarded by the space.
  int epoch;
  int words;
  List<Arg> patterns = List.of();
  long[] patternAddresses = {};

  public InterpretedUnit(Unit unit, CodeSpace space) {
    this.unit = unit;
    this.space = space;
    this.registers = unit.wam.registers();
  }

  @Override
  public Routine routine() {
    return unit;
  }

  @Override
  public int run(Cpu w, int label) {
    boolean isHot = countsEachRun() ? unit.warm(1) : Interpreter.count(w, label);
    return isHot ? label : runFrom(w, label);
  }

  @Override
  public int runFrom(Cpu w, int label) {
    Interpreter known = interpreter;
    if (known == null || !known.equals(space.current())) {
      try {
        known = space.admit(this);
      } catch (OutOfCells | OutOfMemoryError e) {
        return w.interruptedAt(label, e);
      }
    }
    w.needRegisters(registers);
    return known.run(w, known.addresses[label]);
  }

  /** The interpreter itself counts in large steps. */
  private boolean countsEachRun() {
    int threshold = space.program.compileThreshold();
    return threshold >= 0 && threshold < Interpreter.HEAT_STEP;
  }

  /** Whether other units may jump straight into it. */
  boolean mayBeEntered() {
    return !countsEachRun() && !unit.isCompiled() && !unit.isFreed() && registers <= Cpu.REGISTERS;
  }

  @Override
  public void withdraw() {
    space.withdraw(this);
  }

  @Override
  public void reportModes() {
    space.reportModes(this);
  }
}
