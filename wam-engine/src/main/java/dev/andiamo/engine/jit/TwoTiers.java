package dev.andiamo.engine.jit;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.interpreter.CodeSpace;
import dev.andiamo.engine.interpreter.InterpretedUnit;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Tiers;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.program.UnitCode;
import org.jspecify.annotations.Nullable;

/**
 * The interpreter, and the present generation of JVM code. The back end is loaded when first
 * needed.
 */
public final class TwoTiers implements Tiers {
  /**
   * Under a lower threshold than this, a unit is compiled at once by the agent that finds it has
   * passed it.
   */
  private static final int EAGER = 256;

  private final boolean countsTicks;
  private Promotion promotion = new Promotion();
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
    Promotion.Verdict verdict =
        isEager(unit.module.program()) ? Promotion.Verdict.AT_ONCE : promotion.judge(unit, runs);
    if (verdict == Promotion.Verdict.NOT_YET) {
      return;
    } else if (verdict == Promotion.Verdict.AT_ONCE && !isEager(unit.module.program())) {
      promoteCallees(unit);
    }
    if (jit == null) {
      jit = new Jit(unit.module.program(), countsTicks);
    }
    jit.promote(unit, verdict == Promotion.Verdict.AT_ONCE);
  }

  /**
   * Those that are getting hot too go first, so that they are called directly and not by a gate.
   */
  private static void promoteCallees(Unit unit) {
    for (Op op : unit.ops) {
      Procedure callee = op.opcode.role() == Opcode.Role.CALLS ? op.link().assume() : null;
      Unit code = callee == null ? null : callee.assumeUnit();
      if (code != null) {
        code.hurry();
      }
    }
  }

  static boolean isEager(Program program) {
    return program.compileThreshold() < EAGER;
  }

  @Override
  public long compiledSize() {
    return promotion.promoted;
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
    promotion = new Promotion();
    discardCompiled();
  }

  private void discardCompiled() {
    if (jit != null) {
      jit.discard();
      jit = null;
    }
  }
}
