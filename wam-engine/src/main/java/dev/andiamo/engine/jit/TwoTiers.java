package dev.andiamo.engine.jit;

import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.interpreter.Interpreter;
import dev.andiamo.engine.program.Tiers;
import dev.andiamo.engine.program.Unit;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter, and the present generation of JVM code. The back end is loaded when first
 * needed.
 */
public final class TwoTiers implements Tiers {
  private final boolean countsTicks;
  private @Nullable Jit jit;

  public TwoTiers(boolean countsTicks) {
    this.countsTicks = countsTicks;
  }

  @Override
  public Code interpreted(Unit unit) {
    return new Interpreter(unit);
  }

  @Override
  public boolean compile(Unit unit) {
    if (jit == null) {
      jit = new Jit(unit.module.program(), countsTicks);
    }
    return jit.compile(unit);
  }

  @Override
  public void discard() {
    if (jit != null) {
      jit.discard();
      jit = null;
    }
  }
}
