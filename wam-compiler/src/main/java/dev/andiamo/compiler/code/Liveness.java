package dev.andiamo.compiler.code;

import dev.andiamo.compiler.code.Opcode.Flow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which registers and slots hold a value that is still needed, before each instruction. These are
 * the collector's maps, and what a task saves when it suspends.
 */
public final class Liveness {
  private final IntSet[] registers;
  private final IntSet[] slots;

  /** The registers and slots that are live at the point that the backward pass has come to. */
  private IntSet x = IntSet.EMPTY;

  private IntSet y = IntSet.EMPTY;

  /**
   * The slots of the right goals that wait at that point. They may be handed over, and so are live,
   * even where the left goal can only fail.
   */
  private record Waiting(int forkPc, IntSet slots, @Nullable Waiting outer) {}

  private @Nullable Waiting waiting;

  public Liveness(WamCode code) {
    List<Instruction> instructions = code.instructions();
    registers = new IntSet[instructions.size()];
    slots = new IntSet[instructions.size()];
    for (int pc = instructions.size() - 1; pc >= 0; pc--) {
      step(code, pc);
    }
    // A suspension inside a guard goes back to its start, so what is live there stays live.
    for (int pc = 0; pc < instructions.size(); pc++) {
      int guard = instructions.get(pc).guard();
      if (guard >= 0) {
        registers[pc] = registers[pc].union(registers[guard]);
      }
    }
  }

  public int[] registers(int pc) {
    return registers[pc].members();
  }

  public int[] slots(int pc) {
    return slots[pc].members();
  }

  private void step(WamCode code, int pc) {
    Instruction instruction = code.instructions().get(pc);
    Opcode opcode = instruction.opcode();
    noteWaiting(instruction, pc);
    if (opcode.flow != Flow.NEXT && opcode.flow != Flow.TEST) {
      x = IntSet.EMPTY;
      y = waiting == null ? IntSet.EMPTY : waiting.slots;
    }
    List<Operand> operands = instruction.operands();
    for (int i = 0; i < opcode.outputs; i++) {
      Operand.Reg output = (Operand.Reg) operands.get(i);
      if (output.permanent()) {
        y = y.without(output.index());
      } else {
        x = x.without(output.index());
      }
    }
    for (int i = operands.size() - 1; i >= opcode.outputs; i--) {
      read(operands.get(i));
    }
    if (instruction.target() >= 0) {
      x = x.union(registers[instruction.target()]);
      y = y.union(slots[instruction.target()]);
    }
    if (instruction.target() == Instruction.NEXT_CLAUSE || opcode == Opcode.TRY) {
      for (int register = 0; register <= code.arity(); register++) {
        x = x.with(register);
      }
    }
    registers[pc] = x;
    slots[pc] = y;
  }

  private void noteWaiting(Instruction instruction, int pc) {
    if (waiting != null && waiting.forkPc == pc) {
      waiting = waiting.outer;
    } else if (instruction.detail() instanceof Detail.Fork fork) {
      IntSet needed = waiting == null ? IntSet.EMPTY : waiting.slots;
      for (Operand operand : instruction.operands()) {
        needed = needed.with(((Operand.Reg) operand).index());
      }
      waiting = new Waiting(fork.start(), needed, waiting);
    }
  }

  private void read(Operand operand) {
    if (operand instanceof Operand.Reg reg && reg.permanent()) {
      y = y.with(reg.index());
    } else if (operand instanceof Operand.Reg reg) {
      x = x.with(reg.index());
    } else if (operand instanceof Operand.Fresh fresh) {
      x = x.without(fresh.register());
    } else if (operand instanceof Operand.Compound compound) {
      for (int i = compound.args().size() - 1; i >= 0; i--) {
        read(compound.args().get(i));
      }
    }
  }
}
