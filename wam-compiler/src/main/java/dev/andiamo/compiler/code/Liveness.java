package dev.andiamo.compiler.code;

import dev.andiamo.compiler.code.Opcode.Flow;
import java.util.BitSet;
import java.util.List;

/**
 * Which registers and slots hold a value that is still needed, before each instruction. These are
 * the collector's maps, and what a task saves when it suspends.
 */
public final class Liveness {
  private final BitSet[] registers;
  private final BitSet[] slots;

  public Liveness(WamCode code) {
    List<Instruction> instructions = code.instructions();
    registers = new BitSet[instructions.size()];
    slots = new BitSet[instructions.size()];
    for (int pc = instructions.size() - 1; pc >= 0; pc--) {
      step(code, pc);
    }
    // A suspension inside a guard goes back to its start, so what is live there stays live.
    for (int pc = 0; pc < instructions.size(); pc++) {
      int guard = instructions.get(pc).guard();
      if (guard >= 0) {
        registers[pc].or(registers[guard]);
      }
    }
  }

  public int[] registers(int pc) {
    return members(registers[pc]);
  }

  public int[] slots(int pc) {
    return members(slots[pc]);
  }

  private void step(WamCode code, int pc) {
    Instruction instruction = code.instructions().get(pc);
    Opcode opcode = instruction.opcode();
    BitSet x = new BitSet();
    BitSet y = new BitSet();
    if (opcode.flow == Flow.NEXT || opcode.flow == Flow.TEST) {
      x.or(registers[pc + 1]);
      y.or(slots[pc + 1]);
    }
    List<Operand> operands = instruction.operands();
    for (int i = 0; i < opcode.outputs; i++) {
      Operand.Reg output = (Operand.Reg) operands.get(i);
      (output.permanent() ? y : x).clear(output.index());
    }
    for (int i = operands.size() - 1; i >= opcode.outputs; i--) {
      read(operands.get(i), x, y);
    }
    if (instruction.target() >= 0) {
      x.or(registers[instruction.target()]);
      y.or(slots[instruction.target()]);
    }
    if (instruction.target() == Instruction.NEXT_CLAUSE || opcode == Opcode.TRY) {
      x.set(0, code.arity() + 1);
    }
    registers[pc] = x;
    slots[pc] = y;
  }

  private static void read(Operand operand, BitSet x, BitSet y) {
    if (operand instanceof Operand.Reg reg) {
      (reg.permanent() ? y : x).set(reg.index());
    } else if (operand instanceof Operand.Fresh fresh) {
      x.clear(fresh.register());
    } else if (operand instanceof Operand.Compound compound) {
      for (int i = compound.args().size() - 1; i >= 0; i--) {
        read(compound.args().get(i), x, y);
      }
    }
  }

  private static int[] members(BitSet set) {
    int[] members = new int[set.cardinality()];
    int count = 0;
    for (int i = set.nextSetBit(0); i >= 0; i = set.nextSetBit(i + 1)) {
      members[count++] = i;
    }
    return members;
  }
}
