package dev.andiamo.engine.jit;

import dev.andiamo.engine.interpreter.CodeSpace;
import dev.andiamo.engine.interpreter.InterpretedUnit;
import dev.andiamo.engine.program.Tiers;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.program.UnitCode;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter, and the present generation of JVM code. The back end is loaded when first
 * needed.
 */
public final class TwoTiers implements Tiers {
  private final boolean countsTicks;
  private @Nullable CodeSpace space;
  private @Nullable Jit jit;

  public TwoTiers(boolean countsTicks) {
    this.countsTicks = countsTicks;
  }

  @Override
  public UnitCode interpreted(Unit unit) {
    if (space == null) {
      space = new CodeSpace(unit.module.program(), countsTicks);
    }
    return new InterpretedUnit(unit, space);
  }

  @Override
  public void promote(Unit unit, long runs) {
    if (jit == null) {
      jit = new Jit(unit.module.program(), countsTicks);
    }
    jit.promote(unit, runs);
  }

  @Override
  public void unlink() {
    if (space != null) {
      space.unlink();
    }
    if (jit != null) {
      jit.closeGates();
    }
  }

  @Override
  public void drop(Object assumption) {
    if (jit != null && !jit.drop(assumption)) {
      discardCompiled();
    }
  }

  @Override
  public void discard() {
    if (space != null) {
      space.clear();
    }
    discardCompiled();
  }

  private void discardCompiled() {
    if (jit != null) {
      jit.discard();
      jit = null;
    }
  }
}
