package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Instruction;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.scheduler.AutomaticSite;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a unit whose left side goes on in a <em>twin</em>: a copy of the code, with the same
 * labels but for an offset, that has a MEET where the right side's work begins.
 */
public abstract class Twinned extends AutomaticSite {
  public final Unit unit;

  /** Names the two sides. */
  public final String text;

  /**
   * How often its left side has been seen to last, in how many calls of it, since when, and for how
   * long. Agents race on them.
   */
  public int sightings;

  public int activations;
  public long firstSeen;
  public long timeSeen;

  private volatile @Nullable Unit twin;

  Twinned(Unit unit, String text) {
    this.unit = unit;
    this.text = text;
  }

  /** Whether its right side may come to it again. */
  public boolean isRecursive() {
    return true;
  }

  /** The instructions that a MEET takes the place of. */
  abstract List<Integer> meetings();

  @Nullable Unit madeTwin() {
    Unit known = twin;
    return known == null || known.isFreed() ? null : known;
  }

  public final Unit twin() {
    Unit known = madeTwin();
    return known != null ? known : makeTwin();
  }

  private Unit makeTwin() {
    synchronized (unit.module.program()) {
      Unit known = madeTwin();
      if (known == null) {
        WamCode wam = unit.wam;
        List<Instruction> code = new ArrayList<>(wam.instructions());
        meetings().forEach(pc -> code.set(pc, meetAt(pc)));
        known =
            new Unit(
                new WamCode(wam.arity(), wam.registers(), code, wam.wakes()),
                unit.module,
                unit.name,
                false);
        known.handedOver = this;
        known.rightGoalOf = unit.rightGoalOf;
        known.interpret();
        if (unit.isRetired()) {
          known.retire();
        }
        twin = known;
      }
      return known;
    }
  }

  /** It reads all that is live there, so the two units have the same maps up to it. */
  private Instruction meetAt(int pc) {
    List<Operand> live = new ArrayList<>();
    for (int register : unit.liveRegisters(unit.entry + pc)) {
      live.add(Operand.Reg.x(register));
    }
    for (int slot : unit.liveSlots(unit.entry + pc)) {
      live.add(Operand.Reg.y(slot));
    }
    Instruction old = unit.wam.instructions().get(pc);
    return new Instruction(
        Opcode.MEET, live, null, Instruction.BACKTRACK, -1, old.framed(), old.origin());
  }
}
