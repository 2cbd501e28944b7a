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
 * A comma that can be a fork, found in code that has none. Its right side is all the rest of a
 * clause from one instruction, the <em>meeting point</em>, and runs in a copy of the environment.
 * Its left side goes on in a <em>twin</em> of the unit, which has a MEET there.
 */
public final class ClauseRest extends AutomaticSite {
  /**
   * How a clause divides.
   *
   * @param start the left side is the instructions after this one and before the meeting point
   * @param call the call that makes the right side worth having
   * @param inputs the slots that the right side takes from the environment
   * @param slice instructions of the left side that the right side repeats for itself
   * @param futures what else it needs, and is given when the left side has an answer
   * @param areNumbers which of those are sure to be numbers
   * @param cuts whether it may cut through the fork
   * @param passedToBoth the inputs that both sides are called with, one of which may be the left's
   *     result
   */
  public record Plan(
      int start,
      int meet,
      int call,
      int[] inputs,
      List<Op> slice,
      List<Operand.Reg> futures,
      boolean[] areNumbers,
      boolean cuts,
      int[] passedToBoth) {}

  public final Unit unit;
  public final Plan plan;

  /** Names the two sides. */
  public final String text;

  /** Whether the right side would only wait for the left, so that only stress hands it over. */
  public final boolean isDependent;

  /** How often its left side has been seen to last. Agents race on it. */
  public int sightings;

  private volatile @Nullable Unit twin;

  ClauseRest(Unit unit, Plan plan, boolean isDependent, String text) {

    this.unit = unit;
    this.plan = plan;
    this.text = text;
    this.isDependent = isDependent;
  }

  /** Where the right side starts. */
  public int label() {
    return unit.entry + plan.meet();
  }

  /** Whether a label is in the left side. */
  public boolean isLeft(int label) {
    return label > unit.entry + plan.start() && label <= label();
  }

  @Nullable Unit madeTwin() {
    Unit known = twin;
    return known == null || known.isFreed() ? null : known;
  }

  public Unit twin() {
    Unit known = madeTwin();
    return known != null ? known : makeTwin();
  }

  private Unit makeTwin() {
    synchronized (unit.module.program()) {
      Unit known = madeTwin();
      if (known == null) {
        known = new Unit(codeOfTwin(), unit.module, unit.name, false);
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

  /** The MEET reads all that is live there, so the two have the same maps up to it. */
  private WamCode codeOfTwin() {
    List<Operand> live = new ArrayList<>();
    for (int register : unit.liveRegisters(label())) {
      live.add(Operand.Reg.x(register));
    }
    for (int slot : unit.liveSlots(label())) {
      live.add(Operand.Reg.y(slot));
    }
    WamCode wam = unit.wam;
    List<Instruction> code = new ArrayList<>(wam.instructions());
    code.set(
        plan.meet(),
        new Instruction(
            Opcode.MEET,
            live,
            null,
            Instruction.BACKTRACK,
            -1,
            true,
            code.get(plan.meet()).origin()));
    return new WamCode(wam.arity(), wam.registers(), code, wam.wakes());
  }
}
